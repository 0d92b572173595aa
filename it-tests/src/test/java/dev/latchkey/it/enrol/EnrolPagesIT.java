package dev.latchkey.it.enrol;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.it.harness.CodeFlow;
import dev.latchkey.it.harness.Device;
import dev.latchkey.it.harness.TestRealm;
import dev.latchkey.it.harness.User;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The enrolment pages in Chromium. */
class EnrolPagesIT {
    @RegisterExtension
    static final TestRealm realm = TestRealm.withSetup();

    private final User user = realm.user();
    private final CodeFlow flow = realm.app().authorize();

    @Test
    void theOfferMakesAPasskeyEvenWithAManagerWhoseHelpersThrow() {
        PolicyIT.policy(realm, "encouraged");
        Device device = signIn("""
                const broken = () => { throw new TypeError("Illegal invocation"); };
                PublicKeyCredential.prototype.toJSON = broken;
                AuthenticatorAttestationResponse.prototype.getPublicKey = broken;
                """);
        assertThat(device.locator(Arrival.CREATE)).isEnabled();

        flow.tokens(device.assertAccessible().screenshots("enrol-offer").createPasskey());

        assertThat(user.passkeys()).hasSize(1);
    }

    @Test
    void theReminderWorksUnderKeycloaksOwnTheme() {
        PolicyIT.policy(realm, "passkey-only");
        realm.update("loginTheme", "keycloak.v2");
        try {
            Device device = signIn("");
            assertThat(device.locator(Arrival.CREATE)).isEnabled();
            device.screenshot("enrol-reminder-stock");
            device.locator(Arrival.LATER).click();
            assertThat(flow.tokens(device).userId()).isEqualTo(user.id());
        } finally {
            realm.update("loginTheme", "latchkey");
        }
    }

    /** A virtual authenticator has no password manager behind it, so the script turns the request into a plain one. */
    @Test
    void conditionalCreateNeedsNoClick() {
        PolicyIT.policy(realm, "optional", "conditional_create", "true");

        flow.tokens(signIn("""
                PublicKeyCredential.getClientCapabilities = async () => ({ conditionalCreate: true });
                const create = navigator.credentials.create.bind(navigator.credentials);
                navigator.credentials.create = ({ mediation, publicKey }) =>
                  mediation === "conditional" ? create({ publicKey }) : Promise.reject(new Error());
                """));

        assertThat(user.passkeys()).hasSize(1);
    }

    @Test
    void aBrowserWithoutConditionalCreateMovesOnByItself() {
        PolicyIT.policy(realm, "optional", "conditional_create", "true");
        flow.tokens(signIn("PublicKeyCredential.getClientCapabilities = async () => ({});"));
        assertThat(user.passkeys()).isEmpty();
    }

    @Test
    void aBrowserThatStallsTheSilentUpgradeCanBeMovedOnByHand() {
        PolicyIT.policy(realm, "optional", "conditional_create", "true");
        Device device = signIn("""
        PublicKeyCredential.getClientCapabilities = () => new Promise(() => {});
        if (location.pathname.endsWith("/required-action")) window.setTimeout = () => 0;
        """);

        device.locator("[data-ceremony-skip]").waitFor();
        device.screenshot("enrol-silent");
        device.locator("[data-ceremony-skip]").click();

        assertThat(flow.tokens(device).userId()).isEqualTo(user.id());
    }

    @Test
    void aPasskeyThatNeedsTheUsernameSaysSo() {
        PolicyIT.policy(realm, "encouraged");
        Device device = signIn(
                "PublicKeyCredential.prototype.getClientExtensionResults = () => ({ credProps: { rk: false } });");

        assertThat(device.createPasskey().locator("main")).containsText("your username, which is " + user.username());
        device.assertAccessible().screenshot("enrol-needs-username");
        device.locator("[value=continue]").click();

        assertThat(flow.tokens(device).userId()).isEqualTo(user.id());
    }

    private Device signIn(String script) {
        Device device = realm.device();
        device.page().addInitScript(script);
        device.open(flow.url()).page().fill("#username", user.username());
        device.page().press("#username", "Enter");
        device.locator("#password:not([aria-hidden])").fill(User.PASSWORD);
        device.page().press("#password", "Enter");
        return device;
    }
}
