package dev.latchkey.it.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.latchkey.it.client.Json;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/**
 * An app that shows what it received. A navigation gets a page in which each header's value has the header's name, in
 * lower case, as its id. Anything else gets {@code {"method", "uri", "body_bytes", "headers": {name: value}}}.
 */
public final class EchoApp implements AutoCloseable {
    private static final Pattern INITIAL = Pattern.compile("\\b[a-z]");

    static {
        // The JDK's server sends head and body apart, and would wait 40 ms for the first to be acknowledged.
        System.setProperty("sun.net.httpserver.nodelay", "true");
    }

    private final HttpServer server;
    private final Map<String, String> links;

    public EchoApp() {
        this(Map.of());
    }

    /** An app whose page also has these links, by label. */
    public EchoApp(Map<String, String> links) {
        this.links = new TreeMap<>(links);
        server = Workspace.io(() -> HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0));
        server.createContext("/", this::echo);
        server.start();
    }

    public int port() {
        return server.getAddress().getPort();
    }

    public String url() {
        return "http://localhost:" + port();
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void echo(HttpExchange exchange) throws IOException {
        try (exchange) {
            ObjectNode seen = Json.object()
                    .put("method", exchange.getRequestMethod())
                    .put("uri", exchange.getRequestURI().toString())
                    .put("body_bytes", exchange.getRequestBody().transferTo(OutputStream.nullOutputStream()));
            ObjectNode headers = seen.putObject("headers");
            new TreeMap<>(exchange.getRequestHeaders())
                    .forEach((name, values) -> headers.put(name.toLowerCase(Locale.ROOT), String.join(", ", values)));
            boolean navigation = headers.path("accept").asText().contains("text/html");
            byte[] body = (navigation ? page(seen) : seen.toString()).getBytes(UTF_8);
            boolean head = exchange.getRequestMethod().equals("HEAD");
            exchange.getResponseHeaders()
                    .set("Content-Type", navigation ? "text/html; charset=utf-8" : "application/json");
            exchange.getResponseHeaders().set("Cache-Control", "no-store");
            exchange.sendResponseHeaders(200, head ? -1 : body.length);
            if (!head) {
                exchange.getResponseBody().write(body);
            }
        }
    }

    private String page(ObjectNode seen) {
        Document page = Workspace.io(() -> Jsoup.parse(EchoApp.class.getResourceAsStream("echo.html"), "UTF-8", ""));
        page.expectFirst("h1").text(seen.at("/headers/host").asText());
        page.expectFirst("#uri").text(seen.path("uri").asText());
        links.forEach((label, url) ->
                page.expectFirst("nav").appendElement("a").attr("href", url).text(label));
        seen.path("headers").forEachEntry((name, value) -> {
            Element list = page.expectFirst(name.matches("(remote|x-auth).*") ? "#identity" : "#others");
            list.appendElement("dt")
                    .text(INITIAL.matcher(name).replaceAll(c -> c.group().toUpperCase(Locale.ROOT)));
            list.appendElement("dd").id(name).text(value.asText());
        });
        return page.outerHtml();
    }
}
