package dev.latchkey.it.signin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.BrowserContext.ClearCookiesOptions;
import dev.latchkey.it.client.Browser;
import dev.latchkey.it.client.Reply;
import dev.latchkey.it.client.Request;
import dev.latchkey.it.client.SoftAuthenticator;
import dev.latchkey.it.client.Urls;
import dev.latchkey.it.harness.CodeFlow;
import dev.latchkey.it.harness.Device;
import dev.latchkey.it.harness.Realm;
import dev.latchkey.it.harness.TestRealm;
import dev.latchkey.it.harness.Totp;
import dev.latchkey.it.harness.User;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A sign-in page that has been open for longer than its ceremony or its flow lives. */
class IdleTabIT {
    private static final String FLOW_COOKIE = "AUTH_SESSION_ID";

    @RegisterExtension
    static final TestRealm realm = TestRealm.withSetup();

    private final User user = realm.user();
    private final SoftAuthenticator authenticator = user.addAuthenticator();

    @Test
    void freshOptionsSignInToTheSameFlow() {
        Attempt attempt = Attempt.at(realm);
        JsonNode fresh = refresh(attempt).sameOrigin().send().expect(200).json();

        assertThat(fresh.has("action")).isFalse();
        assertThat(answer(attempt, fresh, authenticator).userId()).isEqualTo(user.id());
    }

    @Test
    void anExpiredFlowIsRestartedWithTheClientsRequest() {
        realm.update("accessCodeLifespanLogin", 1, "accessCodeLifespanUserAction", 1, "accessCodeLifespan", 1);
        Attempt attempt = Attempt.at(realm, "acr_values", "passkey");
        Instant expiry = Instant.now().plusSeconds(2);
        await().until(() -> Instant.now().isAfter(expiry));
        realm.update("accessCodeLifespanLogin", 1800, "accessCodeLifespanUserAction", 300, "accessCodeLifespan", 60);

        JsonNode fresh = refresh(attempt).sameOrigin().send().expect(200).json();

        assertThat(fresh.has("action")).isTrue();
        assertThat(answer(attempt, fresh, authenticator).acr()).isEqualTo("passkey");
    }

    @Test
    void aRestartedFlowKeepsTheTypedName() {
        Attempt named = Attempt.at(realm).username(user.username());
        named.browser().cookies().remove(FLOW_COOKIE);

        JsonNode fresh = refresh(named).sameOrigin().send().json();

        assertThat(answer(named, fresh, authenticator.userHandle("")).userId()).isEqualTo(user.id());
    }

    @Test
    void aRestartedReauthenticationRefusesAnotherUser() {
        Attempt again = Attempt.in(user.signIn(), realm.app(), "prompt", "login");
        User other = realm.user();
        SoftAuthenticator theirs = other.addAuthenticator();
        String url = realm.latchkey("/sign-in/options?client_id=app&tab_id=gone&username=" + other.username());

        JsonNode fresh =
                again.browser().post(url).sameOrigin().send().expect(200).json();

        answer(again, fresh, theirs).assertRefused("another account");
    }

    @Test
    void anotherSiteGetsNoOptions() {
        refresh(Attempt.at(realm)).from("http://evil.test/").send().expect(403);
    }

    @Test
    void aBrowserWithoutTheFlowsCookiesGetsNoOptions() {
        Attempt attempt = Attempt.at(realm);
        attempt.browser().cookies().clear();

        refresh(attempt).sameOrigin().send().expect(410);
    }

    @Test
    void aFlowThatHasMovedOnGetsNoOptions() {
        Totp.addTo(user);
        Attempt attempt = Attempt.at(realm);
        attempt.password(user);

        refresh(attempt).sameOrigin().send().expect(409);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "?client_id=app",
                "?client_id=unknown&tab_id=x",
                "?client_id=%00&tab_id=x",
                "?client_id=app&client_id=app&tab_id=x"
            })
    void aMalformedRequestIsRefused(String query) {
        new Browser()
                .post(realm.latchkey("/sign-in/options" + query))
                .sameOrigin()
                .send()
                .expect(400);
    }

    @Test
    void anAddressGetsOnlySoManyOptions() {
        try (Realm own = Realm.create(realm.server())) {
            Request request =
                    new Browser().post(own.latchkey("/sign-in/options")).sameOrigin();

            // Twice the limit, since a new minute may begin meanwhile.
            Optional<Reply> limited = Stream.generate(request::send)
                    .limit(601)
                    .filter(reply -> reply.status() == 429)
                    .findFirst();

            assertThat(limited.map(reply -> reply.header("Retry-After"))).isPresent();
        }
    }

    @Test
    void theButtonStillSignsInAfterAnHour() {
        CodeFlow flow = realm.app().authorize();
        Device device = SignInPageIT.withoutAutofill(realm.device(authenticator.passkey()));
        device.page().clock().install();
        device.open(flow.url()).locator("[data-action=use-passkey]:enabled").waitFor();

        device.page().clock().fastForward("01:00:00");
        device.context().clearCookies(new ClearCookiesOptions().setName(FLOW_COOKIE));

        assertThat(flow.tokens(device.usePasskey()).userId()).isEqualTo(user.id());
    }

    private static Request refresh(Attempt attempt) {
        return attempt.browser()
                .post(attempt.page().element("form[data-refresh]").attr("data-refresh"));
    }

    private static Attempt answer(Attempt attempt, JsonNode fresh, SoftAuthenticator answering) {
        return attempt.then(page -> page.ceremony()
                .action(fresh.path("action").asText(page.ceremony().action()))
                .set("ceremony", fresh.path("ceremony").asText())
                .set(
                        "credential",
                        answering
                                .get(fresh.path("options"), Urls.origin(page.url()))
                                .toString())
                .submit());
    }
}
