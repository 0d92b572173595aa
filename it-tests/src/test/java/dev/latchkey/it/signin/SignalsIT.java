package dev.latchkey.it.signin;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Route.FulfillOptions;
import dev.latchkey.it.client.Browser;
import dev.latchkey.it.client.Json;
import dev.latchkey.it.client.Passkey;
import dev.latchkey.it.client.SoftAuthenticator;
import dev.latchkey.it.harness.CodeFlow;
import dev.latchkey.it.harness.Device;
import dev.latchkey.it.harness.TestRealm;
import dev.latchkey.it.harness.User;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Chromium's password manager follows what happens on the server. */
class SignalsIT {
    @RegisterExtension
    static final TestRealm realm = TestRealm.withSetup();

    private final User user = realm.user();
    private final Passkey passkey = user.addPasskey();

    @Test
    void aDeletedPasskeyGetsAClearMessageAndIsDroppedFromTheDevice() {
        deleteFirstPasskey();

        Device device = realm.device(passkey).open(realm.app().authorize().url());

        assertThat(device.locator(".lk-error")).containsText("no longer belongs to an account here");
        assertThat(device.locator("#username")).isEditable();
        await().pollInSameThread()
                .until(() -> device.authenticator().credentials().isEmpty());
        device.screenshot("sign-in-deleted");
    }

    @Test
    void aPasskeyOfAnotherRealmOnThisHostIsNotDropped() {
        var foreign = new SoftAuthenticator(
                Passkey.generate("localhost", Json.base64Url("someone-elsewhere".getBytes(UTF_8))));

        assertThat(Attempt.at(realm)
                        .passkey(foreign)
                        .assertRefused("passkey")
                        .page()
                        .has("[data-signals]"))
                .isFalse();
    }

    @Test
    void aNewNameReachesTheDeviceAtTheNextSignIn() {
        user.update("firstName", "Zoë", "lastName", "李");
        CodeFlow flow = realm.app().authorize();

        Device device = realm.device(passkey).open(flow.url());
        flow.tokens(device);

        JsonNode held = device.authenticator().credentials().get(0);
        assertThat(held.path("userName").asText()).isEqualTo(user.username());
        assertThat(held.path("userDisplayName").asText()).isEqualTo("Zoë 李");
        assertThat(user.events("LOGIN").get(0).at("/details/passkey_id"))
                .isEqualTo(user.passkeys().get(0).path("id"));
    }

    @Test
    void thePageThatSendsThemCanBeLeftByHand() {
        CodeFlow flow = realm.app().authorize();
        Device device = realm.device(passkey);
        device.page()
                .route(
                        "**/signals*.js",
                        route -> route.fulfill(new FulfillOptions().setContentType("text/javascript")));

        device.open(flow.url()).locator("#signals").waitFor();
        device.assertAccessible().screenshot("sign-in-signals");
        device.locator("#signals button").click();

        assertThat(flow.tokens(device).userId()).isEqualTo(user.id());
    }

    @Test
    void aBrowserIsToldOnceAndAgainWhenAPasskeyIsDeleted() {
        SoftAuthenticator kept = user.addAuthenticator();
        var browser = new Browser();
        Attempt told = signIn(browser, kept);
        assertThat(accepted(told))
                .containsExactlyInAnyOrder(passkey.id(), kept.passkey().id());
        told.click("#signals button").tokens();

        assertThat(signIn(browser, kept).succeeded()).isTrue();

        deleteFirstPasskey();
        assertThat(accepted(signIn(browser, kept)))
                .containsExactly(kept.passkey().id());
    }

    @Test
    void theSignalsPageIsNoWayRoundAnotherRequiredAction() {
        user.update("requiredActions", List.of("UPDATE_PASSWORD"));

        Attempt next = signIn(new Browser(), new SoftAuthenticator(passkey)).click("#signals button");

        assertThat(next.then(page -> page.form("[name=password-new]")
                                .set("password-new", "new")
                                .set("password-confirm", "new")
                                .submit())
                        .userId())
                .isEqualTo(user.id());
    }

    private static Attempt signIn(Browser browser, SoftAuthenticator authenticator) {
        return Attempt.in(browser, realm.app(), "prompt", "login")
                .then(page -> page.ceremony()
                        .set("signals", "true")
                        .answer(authenticator)
                        .submit());
    }

    private static List<String> accepted(Attempt attempt) {
        JsonNode signals = Json.parse(attempt.page().element("[data-signals]").attr("data-signals"));
        return Json.list(signals.at("/allAcceptedCredentials/allAcceptedCredentialIds")).stream()
                .map(JsonNode::asText)
                .toList();
    }

    private void deleteFirstPasskey() {
        user.admin()
                .delete("/credentials/" + user.passkeys().get(0).path("id").asText())
                .ok();
    }
}
