package dev.latchkey.it.signup;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.it.client.Form;
import dev.latchkey.it.client.Reply;
import dev.latchkey.it.harness.Device;
import dev.latchkey.it.harness.RateWindow;
import dev.latchkey.it.harness.Smtp;
import dev.latchkey.it.harness.TestRealm;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** In a realm that verifies addresses, sign-up does so before the passkey. */
class EmailCodeIT {
    @RegisterExtension
    static final TestRealm realm = TestRealm.withSetup();

    private final Smtp smtp = realm.mail();
    private final Applicant applicant = Applicant.in(realm);

    @BeforeAll
    static void openSignUp() {
        realm.update("registrationAllowed", true, "verifyEmail", true);
    }

    @Test
    void formCodeAndPasskeyMakeAVerifiedAccountInChromium() {
        Device device = realm.device().open(applicant.flow().url());
        Map.of("username", applicant.username(), "email", applicant.email(), "firstName", "Zoë", "lastName", "李")
                .forEach((field, value) -> device.locator("#" + field).fill(value));
        device.screenshot("sign-up-form");
        device.locator("#lastName").press("Enter");

        device.locator("#code").fill(code(applicant.email()));
        device.assertAccessible().screenshot("sign-up-code");
        device.locator("#code").press("Enter");
        assertThat(device.locator("[data-action=create-passkey]")).isEnabled();
        device.assertAccessible().screenshot("sign-up-passkey");
        assertThat(applicant.hasAccount()).isFalse();
        applicant.flow().tokens(device.createPasskey());

        assertThat(realm.findUser(applicant.username())
                        .admin()
                        .get("")
                        .json()
                        .path("emailVerified")
                        .asBoolean())
                .isTrue();
    }

    @Test
    void aCodeConfirmsOnlyTheAddressThatItWasSentTo() {
        Reply page = applicant.form().submit();
        String own = code(applicant.email());
        Reply form = type(page, own).click("button[name=change]");

        Reply asked = form.form("#kc-register-form")
                .set("email", "victim-" + applicant.email())
                .submit();

        assertThat(type(asked, own).text()).contains("That is not the code");
    }

    @Test
    void aPasskeyThatWasStartedForOneAddressCannotFinishAnother() {
        Reply page = applicant.form().submit();
        Reply passkeyPage = type(page, code(applicant.email()));
        Form answer = passkeyPage.ceremony().answer(applicant.authenticator());
        Reply asked = passkeyPage
                .click("button[name=change]")
                .form("#kc-register-form")
                .set("email", "victim-" + applicant.email())
                .submit();

        Reply refused = answer.action(asked.form("#code").action()).submit();

        assertThat(refused.has("#code")).isTrue();
        assertThat(applicant.hasAccount()).isFalse();
    }

    @Test
    void guessingSpendsTheCodeAndANewOneWorks() {
        Reply page = applicant.form().submit();
        String first = code(applicant.email());
        // Five guesses an hour, and the hour may turn meanwhile.
        for (int guess = 0; guess < 11; guess++) {
            page = type(page, "0000");
        }
        page = type(page, first);
        assertThat(page.text()).contains("no longer works");

        page = page.click("button[name=resend]");
        String second = Applicant.code(
                smtp.awaitMail(applicant.email(), mail -> !mail.text().contains(first)));

        assertThat(applicant.finish(type(page, " " + second + " ")).passkeys()).hasSize(1);
    }

    @Test
    void reloadingSendsNothingAndAskingAgainIsLimited() {
        RateWindow.awaitRoomIn(Duration.ofHours(1));
        Reply page = applicant.form().submit();
        page = applicant.browser().open(page.url().replaceFirst("session_code=[^&]*&", ""));
        assertThat(smtp.to(applicant.email())).hasSize(1);

        for (int again = 0; again < 11; again++) {
            page = page.click("button[name=resend]");
        }

        assertThat(page.text()).contains("Too many codes");
    }

    @Test
    void aMailServerThatIsDownIsSaidAndCanBeTriedAgain() {
        try (var gone = new Smtp()) {
            realm.mail(gone);
        }
        Reply page = applicant.form().submit();
        assertThat(page.text()).contains("Failed to send email");

        realm.mail();

        assertThat(page.click("button[name=resend]").has("#code")).isTrue();
    }

    private String code(String address) {
        return Applicant.code(smtp.awaitMail(address));
    }

    private static Reply type(Reply page, String code) {
        return page.form("#code").set("code", code).submit();
    }
}
