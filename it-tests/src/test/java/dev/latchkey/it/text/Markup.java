package dev.latchkey.it.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.it.client.Reply;
import org.jsoup.nodes.Document;

/** Texts that would break out of an element, an attribute, a message, a header or a cell. */
final class Markup {
    /** What any of these texts makes if it is read as markup. */
    static final String INJECTED = "[data-injected]";

    private Markup() {}

    /** In lower case, as Keycloak stores a username, and without a slash, which parts a group's path. */
    static String line(String label) {
        return "=" + label + "\"'data-injected=\"1\"><b data-injected>&amp;${username}{0}";
    }

    static String lines(String label) {
        return line(label) + "\r\nX-Injected: 1\r\n\r\n<b data-injected>";
    }

    /** Fails unless the page shows each text just as it was written, as words or as a field's value. */
    static Reply assertShows(Reply page, String... texts) {
        assertShows(page.html(), texts);
        return page;
    }

    static void assertShows(Document page, String... texts) {
        assertThat(page.select(INJECTED)).isEmpty();
        assertThat(page.text() + page.select("input").eachAttr("value")).contains(texts);
    }

    static String oneLine(String text) {
        return text.replaceAll("\\s+", " ");
    }
}
