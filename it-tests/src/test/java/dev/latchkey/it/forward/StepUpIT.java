package dev.latchkey.it.forward;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.latchkey.it.client.Browser;
import dev.latchkey.it.client.Reply;
import dev.latchkey.it.client.SoftAuthenticator;
import dev.latchkey.it.harness.TestRealm;
import dev.latchkey.it.harness.User;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class StepUpIT {
    @RegisterExtension
    static final TestRealm realm = TestRealm.withSetup();

    @RegisterExtension
    static final TestRealm stock = TestRealm.stock();

    private static final String RULES =
            "{'rules': [{'path': '/keys/**', 'passkey': true}, {'path': '/recent', 'max_age': '5s'},"
                    + " {'path': '/vault', 'passkey': true, 'max_age': '5s'}, {'path': '/form', 'methods': ['POST'], 'passkey': true}]}";

    private static Site site;

    @BeforeAll
    static void makeSite() {
        site = Site.create(realm, RULES);
    }

    @Test
    void aPasswordSessionIsSteppedUpAndReturnsToItsPage() {
        User user = realm.user();
        SoftAuthenticator passkey = user.addAuthenticator();
        Browser browser = signInWithPassword(user);
        assertThat(site.ask(browser, "/").twice().header("Remote-Auth-Method")).isEqualTo("password");
        site.ask(browser, "/keys/1").twice().expect(401);

        Reply back = answer(browser, site.open(browser, "/keys/1?a=b"), passkey);

        assertThat(back.location()).isEqualTo(site.origin() + "/keys/1?a=b");
        assertThat(site.ask(browser, "/keys/1").twice().expect(204).header("Remote-Auth-Method"))
                .isEqualTo("passkey");
    }

    @Test
    void aScriptsLoginUrlCarriesWhatItsRequestNeeded() {
        User user = realm.user();
        SoftAuthenticator passkey = user.addAuthenticator();
        Browser browser = signInWithPassword(user);
        String loginUrl = site.ask(browser, "/form")
                .method("POST")
                .twice()
                .expect(401)
                .json()
                .path("login_url")
                .asText();

        answer(browser, site.follow(browser, site.step(browser, loginUrl)), passkey);

        site.ask(browser, "/form").method("POST").twice().expect(204);
    }

    @Test
    void aStaleSessionIsSteppedUpAndMakesNoOtherSessionFresh() {
        SoftAuthenticator passkey = realm.user().addAuthenticator();
        Browser laptop = new Browser();
        Browser phone = new Browser();
        Stream.of(phone, laptop).forEach(browser -> answer(browser, site.open(browser, "/"), passkey));
        await().until(() -> site.ask(laptop, "/vault").send().status() == 401);

        Reply back = answer(laptop, site.open(laptop, "/vault"), passkey);

        assertThat(back.location()).isEqualTo(site.origin() + "/vault");
        site.ask(laptop, "/vault").send().expect(204);
        site.ask(phone, "/vault").twice().expect(401);
        site.ask(phone, "/recent").twice().expect(401);
        site.ask(phone, "/keys/1").twice().expect(204);
    }

    @Test
    void aStockFlowRenewsAStaleSignInToo() {
        Site plain = Site.create(stock, RULES);
        User user = stock.user();
        Browser browser = plain.signIn(user);
        await().until(() -> plain.ask(browser, "/recent").send().status() == 401);

        plain.follow(browser, Site.password(plain.open(browser, "/recent"), user))
                .expect(204);
    }

    @Test
    void aFlowThatCannotAskForAPasskeyEndsOnAPage() {
        Site plain = Site.create(stock, RULES);
        User user = stock.user();
        Browser browser = plain.signIn(user);

        Reply page = plain.follow(browser, Site.password(plain.open(browser, "/keys/1"), user));

        assertThat(page.expect(403).text()).contains("This page needs a passkey");
    }

    @Test
    void aVisitorWhoStripsTheDemandFromTheUrlGetsNoFurther() {
        Browser browser = signInWithPassword(realm.user());
        String stepUp = site.ask(browser, "/keys/1").navigation().send().location();

        Reply page = site.follow(browser, site.step(browser, stepUp.replace("&acr_values=passkey", "")));

        assertThat(page.has("[data-notice=no-passkey]")).isTrue();
        site.ask(browser, "/keys/1").twice().expect(401);
    }

    @Test
    void anAgeThatNoSignInCanMeetEndsOnAPage() {
        Site plain = Site.create(stock, RULES);
        User user = stock.user();
        Browser browser = new Browser();
        Reply again = plain.follow(browser, Site.password(plain.open(browser, "/_latchkey/login?max_age=0"), user));

        assertThat(plain.follow(browser, Site.password(again, user)).has("[data-notice=stale]"))
                .isTrue();
    }

    private static Browser signInWithPassword(User user) {
        Browser browser = new Browser();
        site.follow(browser, Site.password(site.open(browser, "/"), user)).expect(204);
        return browser;
    }

    /** Uses the passkey, and returns the callback's answer. */
    private static Reply answer(Browser browser, Reply page, SoftAuthenticator passkey) {
        return site.step(
                browser, page.ceremony().answer(passkey).request().send().location());
    }
}
