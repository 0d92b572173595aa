package dev.latchkey.it.signin;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser.NewContextOptions;
import dev.latchkey.it.harness.Client;
import dev.latchkey.it.harness.CodeFlow;
import dev.latchkey.it.harness.Device;
import dev.latchkey.it.harness.TestRealm;
import dev.latchkey.it.harness.User;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The sign-in page in Chromium. */
class SignInPageIT {
    private static final String NO_AUTOFILL = "PublicKeyCredential.isConditionalMediationAvailable = async () => false";

    private static final String STATUS = "[data-ceremony-status]";

    /** Holds back autofill's answer, which comes if its request reaches the authenticator after that is turned on. */
    private static final String RECORD_CALLS = """
            const get = navigator.credentials.get.bind(navigator.credentials);
            navigator.credentials.get = (request) => {
              console.log(`get ${request.mediation ?? "prompt"}`);
              if (request.mediation !== "conditional") return get(request);
              const aborted = new Promise((resolve) => request.signal.addEventListener("abort", resolve));
              return get(request).then(() => aborted).then(() => request.signal.throwIfAborted());
            };""";

    @RegisterExtension
    static final TestRealm realm = TestRealm.withSetup();

    private final User user = realm.user();
    private final CodeFlow flow = realm.app().authorize();

    @Test
    void autofillSignsInWithNothingTyped() {
        Device device = realm.device(user.addPasskey()).open(flow.url());

        assertThat(flow.tokens(device).userId()).isEqualTo(user.id());
    }

    @Test
    void onlyTheButtonPromptsAndADoublePressPromptsOnce() {
        Device device = realm.device(user.addPasskey());
        List<String> calls = new ArrayList<>();
        device.page().onConsoleMessage(message -> {
            if (message.text().startsWith("get ")) {
                calls.add(message.text());
            }
        });
        device.context().addInitScript(RECORD_CALLS);
        device.authenticator().answers(false);
        device.open(flow.url()).page().waitForCondition(() -> !calls.isEmpty());
        assertThat(calls).containsExactly("get conditional");

        device.authenticator().answers(true);
        device.locator("[data-action=use-passkey]").evaluate("button => { button.click(); button.click(); }");

        assertThat(flow.tokens(device).userId()).isEqualTo(user.id());
        assertThat(calls).containsExactly("get conditional", "get prompt");
    }

    @Test
    void aUsernameLeadsToThePasswordByKeyboard() {
        Device device = realm.device();
        device.authenticator().answers(false);
        device.open(flow.url()).screenshots("sign-in").assertAccessible();

        device.page().keyboard().type(user.username());
        device.page().keyboard().press("Enter");
        assertThat(device.locator("#kc-attempted-username")).hasText(user.username());
        assertThat(device.locator("#password")).isFocused();
        device.page().keyboard().type("wrong");
        device.page().keyboard().press("Enter");
        assertThat(device.locator("#input-error-password")).hasText("Invalid username or password.");
        device.screenshots("sign-in-named").assertAccessible();
        device.page().keyboard().type(User.PASSWORD);
        device.page().keyboard().press("Enter");

        assertThat(flow.tokens(device).userId()).isEqualTo(user.id());
    }

    @Test
    void aCancelledPromptCanBeTriedAgain() {
        Device device = withoutAutofill(realm.device(user.addPasskey()));
        device.authenticator().verifies(false);

        assertThat(device.open(flow.url()).usePasskey().locator(STATUS)).containsText("No passkey was used");
        device.authenticator().verifies(true);

        assertThat(flow.tokens(device.usePasskey()).userId()).isEqualTo(user.id());
    }

    @Test
    void aDeviceWithoutAPasskeyIsToldWhatElseToTry() {
        Device device = withoutAutofill(realm.device()).open(flow.url()).usePasskey();

        assertThat(device.locator(STATUS)).containsText("choose your phone or security key");
        assertThat(device.locator("#type-link")).isVisible();
        device.screenshot("sign-in-no-passkey");
    }

    @Test
    void aTimeoutIsNamed() {
        realm.update("webAuthnPolicyPasswordlessCreateTimeout", 1);
        Device device = withoutAutofill(realm.device(user.addPasskey()));
        device.authenticator().answers(false);
        device.open(flow.url());
        realm.update("webAuthnPolicyPasswordlessCreateTimeout", 0);

        assertThat(device.usePasskey().locator(STATUS)).containsText("That took too long");
    }

    @Test
    void aBrowserWithoutWebAuthnIsToldAndUsesThePassword() {
        Device device = realm.device();
        device.context().addInitScript("delete window.PublicKeyCredential");

        assertThat(device.open(flow.url()).locator(STATUS)).containsText("open this page in your usual browser");
        assertThat(flow.tokens(typePassword(device)).userId()).isEqualTo(user.id());
    }

    @Test
    void aBrowserWithoutScriptsIsToldAndUsesThePassword() {
        Device device = realm.device(new NewContextOptions().setJavaScriptEnabled(false))
                .open(flow.url());

        assertThat(device.locator("noscript .lk-notice")).isVisible();
        assertThat(flow.tokens(typePassword(device)).userId()).isEqualTo(user.id());
    }

    @Test
    void thePagesWorkUnderKeycloaksOwnTheme() {
        Client client = realm.client("stock-theme").attribute("login_theme", "keycloak.v2");
        CodeFlow demanding = client.authorize("acr_values", "passkey");
        Device device = withoutAutofill(realm.device(user.addPasskey())).open(demanding.url());
        device.screenshot("sign-in-v2");

        typePassword(device).locator("#restart").waitFor();
        device.screenshot("step-up-v2");

        assertThat(demanding.tokens(device.usePasskey()).userId()).isEqualTo(user.id());
    }

    static Device withoutAutofill(Device device) {
        device.context().addInitScript(NO_AUTOFILL);
        return device;
    }

    private Device typePassword(Device device) {
        device.locator("#username").fill(user.username());
        device.locator("#kc-login").click();
        device.locator("#password:not([aria-hidden])").fill(User.PASSWORD);
        device.locator("#kc-login").click();
        return device;
    }
}
