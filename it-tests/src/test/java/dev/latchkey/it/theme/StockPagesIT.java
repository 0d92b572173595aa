package dev.latchkey.it.theme;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.latchkey.it.client.Api;
import dev.latchkey.it.client.Browser;
import dev.latchkey.it.client.Json;
import dev.latchkey.it.client.Reply;
import dev.latchkey.it.harness.Client;
import dev.latchkey.it.harness.CodeFlow;
import dev.latchkey.it.harness.Device;
import dev.latchkey.it.harness.TestRealm;
import dev.latchkey.it.harness.User;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Keycloak's own flows and pages under the latchkey theme. */
class StockPagesIT {
    @RegisterExtension
    static final TestRealm realm = TestRealm.stock();

    @BeforeAll
    static void useTheTheme() {
        realm.update(
                "loginTheme",
                "latchkey",
                "displayName",
                "Acme",
                "registrationAllowed",
                true,
                "resetPasswordAllowed",
                true,
                "rememberMe",
                true);
        JsonNode github = Json.object(
                "alias",
                "github",
                "providerId",
                "github",
                "displayName",
                "GitHub",
                "config",
                Json.object("clientId", "id", "clientSecret", "secret"));
        realm.admin().post("/identity-provider/instances", github).ok();
    }

    @Test
    void thePagesBeforeSignInAreAccessible() {
        Device device = realm.device().open(realm.app().authorize().url());
        device.locator("#kc-login").click();
        check(device, "login", "#input-error").dark(true).assertAccessible().dark(false);
        device.locator("[data-password-toggle]").click();
        assertThat(device.locator("#password")).hasAttribute("type", "text");

        device.locator("a[href*=reset-credentials]").click();
        check(device, "reset", "#kc-reset-password-form");
        device.open(realm.app().authorize("prompt", "create").url());
        device.locator("[type=submit]").click();
        check(device, "register", "#input-error-username");
        check(device.open(realm.app().authorize("client_id", "unknown").url()), "error", "#kc-error-message");
    }

    @Test
    void thePagesAfterSignInAreAccessible() {
        Client asking = realm.client("asking", "consentRequired", true);
        Device device = realm.device().open(asking.authorize().url());
        Passwords.signIn(device.page(), realm.user());
        check(device, "consent", "#kc-oauth");

        device.locator("#kc-login").click();
        device.page().waitForURL("**/callback*");
        check(act(device, "CONFIGURE_TOTP"), "otp-setup", "#kc-totp-settings");
        check(act(device, "UPDATE_PASSWORD"), "password", "#password-new");
        check(act(device, "UPDATE_PROFILE"), "profile", "#firstName");
        check(act(device, "CONFIGURE_RECOVERY_AUTHN_CODES"), "recovery-codes", "#kc-recovery-codes-list");
        check(device.open(realm.url() + "/protocol/openid-connect/logout"), "logout", "#kc-logout");
        device.locator("#kc-logout").click();
        check(device, "info", "h1:has-text('logged out')");
    }

    @Test
    void theRarerPagesAreAccessible() {
        realm.mail();
        for (String action : List.of("TERMS_AND_CONDITIONS", "delete_account")) {
            Api registered = realm.admin().at("/authentication/required-actions/" + action);
            registered
                    .put("", ((ObjectNode) registered.get("").json()).put("enabled", true))
                    .ok();
        }
        User user = realm.user().grantOf("account", "delete-account");
        Device device = realm.device();
        check(device.open(realm.url() + "/device"), "device-code", "#device-user-code");

        user.update("requiredActions", List.of("TERMS_AND_CONDITIONS"));
        Passwords.signIn(device.open(realm.app().authorize().url()).page(), user);
        check(device, "terms", "#kc-accept").locator("#kc-accept").click();
        device.page().waitForURL("**/callback*");

        // Keycloak asks a session that is a second old to sign in again for this action.
        Device leaving = act(realm.device(), "delete_account");
        Passwords.signIn(leaving.page(), user);
        check(leaving, "delete-account", "[name=cancel-aia]");

        user.update("emailVerified", false, "requiredActions", List.of("VERIFY_EMAIL"));
        check(device.open(realm.app().authorize().url()), "verify-email", "#kc-info");
    }

    @Test
    void aSecondFactorCanBeChosen() {
        User user = realm.user();
        for (String label : List.of("Phone", "Tablet")) {
            user.update(
                    "credentials",
                    List.of(Json.object(
                            "type",
                            "otp",
                            "userLabel",
                            label,
                            "secretData",
                            "{\"value\":\"secret\"}",
                            "credentialData",
                            "{\"subType\":\"totp\",\"digits\":6,\"period\":30,\"algorithm\":\"HmacSHA1\"}")));
        }
        user.update(
                "credentials",
                List.of(Json.object(
                        "type",
                        "recovery-authn-codes",
                        "secretData",
                        "{\"codes\":[{\"number\":1,\"encodedHashedValue\":\"AA==\"}]}",
                        "credentialData",
                        "{\"algorithm\":\"SHA-512\",\"totalCodes\":1,\"remainingCodes\":1}")));
        Api executions = realm.admin().at("/authentication/flows/browser/executions");
        Json.list(executions.get("").json()).stream()
                .filter(execution -> execution.path("providerId").asText().equals("auth-recovery-authn-code-form"))
                .forEach(execution -> executions
                        .put("", ((ObjectNode) execution).put("requirement", "ALTERNATIVE"))
                        .ok());
        Device device = realm.device().open(realm.app().authorize().url());

        Passwords.signIn(device.page(), user);
        check(device, "otp", "#otp");
        device.locator("#try-another-way").click();
        check(device, "choose", "#kc-select-credential-form");
        device.locator(".lk-choice").last().click();

        assertThat(device.locator("#recoveryCodeInput")).isVisible();
    }

    @Test
    void keycloaksOwnPasskeyPageStillRuns() {
        User user = realm.user();
        Device device = realm.device();
        device.page().onDialog(prompt -> prompt.accept("Named"));
        CodeFlow flow = realm.app().authorize("kc_action", "webauthn-register-passwordless");
        Passwords.signIn(device.open(flow.url()).page(), user);

        check(device, "webauthn", "#registerWebAuthn")
                .locator("#registerWebAuthn")
                .click();

        flow.tokens(device);
        assertThat(user.passkeys()).hasSize(1);
    }

    @Test
    void thePasswordPageHasNoInlineScriptAndKeepsItsTabOrder() {
        Reply page = new Browser().open(realm.app().authorize().url());

        assertThat(page.html().select("script:not([src]), [^on], [tabindex]")).isEmpty();
        assertThat(page.has("form[data-submit-once]")).isTrue();
    }

    private static Device act(Device device, String action) {
        return device.open(realm.app().authorize("kc_action", action).url());
    }

    private static Device check(Device device, String name, String landmark) {
        device.locator(landmark).waitFor();
        device.page().waitForLoadState();
        device.phone().screenshot("stock-" + name);
        assertThat(device.page().evaluate("document.documentElement.scrollWidth <= innerWidth"))
                .as("%s fits a phone", name)
                .isEqualTo(true);
        return device.assertAccessible();
    }
}
