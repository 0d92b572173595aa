package dev.latchkey.it.signup;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.latchkey.it.client.Api;
import dev.latchkey.it.client.Browser;
import dev.latchkey.it.client.Json;
import dev.latchkey.it.client.Reply;
import dev.latchkey.it.client.SoftAuthenticator;
import dev.latchkey.it.enrol.Mails;
import dev.latchkey.it.harness.CodeFlow;
import dev.latchkey.it.harness.Realm;
import dev.latchkey.it.harness.Smtp;
import dev.latchkey.it.harness.StockPages;
import dev.latchkey.it.harness.TestRealm;
import dev.latchkey.it.harness.User;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The profile form, then a passkey, and only then an account. */
class SignUpIT {
    @RegisterExtension
    static final TestRealm realm = TestRealm.withSetup();

    private final Applicant applicant = Applicant.in(realm);

    @BeforeAll
    static void openSignUp() {
        realm.update("registrationAllowed", true);
    }

    @Test
    void theAccountHasTheProfileAndNoPasswordAndItsPasskeyWorksInStockKeycloak() {
        realm.admin()
                .put("/default-groups/" + realm.group("/everyone"), Json.object())
                .ok();

        User user =
                applicant.finish(applicant.form().set("emailVerified", "true").submit());

        JsonNode stored = user.admin().get("").json();
        assertThat(stored.path("firstName").asText() + stored.path("lastName").asText())
                .isEqualTo("Zoë李");
        assertThat(stored.path("emailVerified").asBoolean()).isFalse();
        assertThat(Json.pluck(user.admin().get("/groups").json(), "path")).containsExactly("/everyone");
        assertThat(user.credentials()).isEqualTo(user.passkeys()).hasSize(1);
        assertThat(user.events("REGISTER")).hasSize(1);
        assertThat(user.events("LOGIN")).hasSize(1);

        realm.update("browserFlow", "browser", "webAuthnPolicyPasswordlessPasskeysEnabled", true);
        CodeFlow stock = realm.app().authorize();
        Reply landed = StockPages.signIn(new Browser().open(stock.url()), applicant.authenticator());
        realm.update("browserFlow", "latchkey browser");
        assertThat(stock.tokens(landed).userId()).isEqualTo(user.id());
    }

    @Test
    void anAbandonedOrRefusedAttemptLeavesNothingAndReservesNoName() {
        Reply refused = applicant.form().submit().ceremony(new SoftAuthenticator().userPresent(false));
        refused = refused.ceremony().submit();
        assertThat(applicant.hasAccount()).isFalse();

        Applicant quicker = Applicant.named(realm, applicant.username());
        User winner = quicker.finish(quicker.form().submit());

        assertThat(refused.ceremony(applicant.authenticator()).text()).contains("Username already exists");
        assertThat(winner.passkeys()).hasSize(1);
    }

    @Test
    void theProfilesValidationAppliesAndKeepsWhatWasTyped() {
        Reply again =
                applicant.form().set("email", "no address").set("lastName", "").submit();

        assertThat(again.text()).contains("Invalid email address", "Please specify");
        assertThat(again.element("#firstName").val()).isEqualTo("Zoë");
        assertThat(again.has("input[type=password]")).isFalse();
    }

    @Test
    void aDraftHasALimitedSize() {
        assertThat(applicant
                        .form()
                        .set("firstName", "x".repeat(17_000))
                        .submit()
                        .text())
                .contains("details are too long");
    }

    @Test
    void detailsCanBeChangedBeforeThePasskey() {
        Reply form = applicant.form().submit().click("button[name=change]");
        assertThat(form.element("#email").val()).isEqualTo(applicant.email());

        User user = applicant.finish(
                form.form("#kc-register-form").set("firstName", "Zora").submit());

        assertThat(user.admin().get("").json().path("firstName").asText()).isEqualTo("Zora");
    }

    @Test
    void aPasskeyThatIsNotDiscoverableIsSaidToNeedTheUsername() {
        Reply notice =
                applicant.form().submit().ceremony(applicant.authenticator().discoverable(false));
        assertThat(notice.text()).contains("your username, which is " + applicant.username());
        assertThat(applicant.flow().succeeded(notice.click("button[value=continue]")))
                .isTrue();
    }

    @Test
    void theRealmsTermsAreAcceptedBeforeThereIsAnAccount() {
        try (Realm strict = Realm.create(realm.server()).setup().update("registrationAllowed", true)) {
            Api terms = strict.admin().at("/authentication/required-actions/TERMS_AND_CONDITIONS");
            terms.put(
                            "",
                            ((ObjectNode) terms.get("").json())
                                    .put("enabled", true)
                                    .put("defaultAction", true))
                    .ok();
            Applicant reader = Applicant.in(strict);

            Reply refused = reader.form().submit();

            assertThat(refused.text()).contains("You must agree to our terms");
            User user = reader.finish(
                    reader.fill(refused).set("termsAccepted", "on").submit());
            assertThat(user.admin().get("").json().path("requiredActions")).isEmpty();
        }
    }

    @Test
    void theEmailAddressCanBeTheUsername() {
        try (Realm byEmail = Realm.create(realm.server()).setup()) {
            byEmail.update("registrationAllowed", true, "registrationEmailAsUsername", true);
            Applicant mailer = Applicant.in(byEmail);

            User user = mailer.finish(mailer.form().remove("username").submit());

            assertThat(user.admin().get("").json().path("username").asText()).isEqualTo(mailer.email());
        }
    }

    @Test
    void keycloaksOwnFormActionsCanComeFirst() {
        try (Realm guarded = Realm.create(realm.server()).setup()) {
            Api flows = guarded.admin().at("/authentication/flows");
            flows.post("", Json.object("alias", "own", "providerId", "basic-flow", "topLevel", true))
                    .ok();
            flows.post(
                            "/own/executions/flow",
                            Json.object("alias", "form", "type", "form-flow", "provider", "registration-page-form"))
                    .ok();
            flows.post("/form/executions/execution", Json.object("provider", "latchkey-sign-up-form"))
                    .ok();
            flows.post("/form/executions/execution", Json.object("provider", "registration-terms-and-conditions"))
                    .ok();
            flows.post("/own/executions/execution", Json.object("provider", "latchkey-sign-up"))
                    .ok();
            flows.get("/own/executions")
                    .json()
                    .forEach(step -> flows.put("/own/executions", ((ObjectNode) step).put("requirement", "REQUIRED"))
                            .ok());
            Applicant careful = Applicant.in(guarded.update("registrationAllowed", true, "registrationFlow", "own"));

            Reply refused = careful.form().submit();
            assertThat(refused.text()).contains("You must agree to our terms");
            Reply passkeyPage = careful.fill(refused).set("termsAccepted", "on").submit();

            assertThat(careful.hasAccount()).isFalse();
            assertThat(careful.finish(passkeyPage).passkeys()).hasSize(1);
        }
    }

    @Test
    void anInvitationToAnOrganizationOpensSignUpForItsAddressAlone() {
        try (Realm closed = Realm.create(realm.server()).setup().update("organizationsEnabled", true)) {
            Smtp smtp = closed.mail();
            Applicant invited = Applicant.in(closed);
            Api organization = closed.admin()
                    .at("/organizations/" + closed.admin().create("/organizations", Json.object("name", "acme")));
            organization
                    .request("POST", "/members/invite-user")
                    .form("email", invited.email())
                    .send()
                    .ok();
            Reply form = invited.browser().open(Mails.link(smtp.awaitMail(invited.email())));

            Reply refused =
                    invited.fill(form).set("email", "other@example.test").submit();
            assertThat(refused.text()).contains("the invitation was sent to");
            invited.fill(refused).submit().ceremony(invited.authenticator());

            assertThat(Json.pluck(organization.get("/members").json(), "username"))
                    .containsExactly(invited.username());
            assertThat(organization.get("/invitations").json()).isEmpty();
        }
    }
}
