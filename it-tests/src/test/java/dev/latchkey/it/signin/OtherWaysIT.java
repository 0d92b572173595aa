package dev.latchkey.it.signin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.it.client.Browser;
import dev.latchkey.it.client.SoftAuthenticator;
import dev.latchkey.it.client.Urls;
import dev.latchkey.it.harness.Client;
import dev.latchkey.it.harness.TestRealm;
import dev.latchkey.it.harness.Tokens;
import dev.latchkey.it.harness.Totp;
import dev.latchkey.it.harness.User;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Identity providers, consent and other first steps beside the sign-in step. */
class OtherWaysIT {
    @RegisterExtension
    static final TestRealm realm = TestRealm.withSetup();

    private static Upstream provider;

    private final User user = realm.user();

    @BeforeAll
    static void addProvider() {
        provider = Upstream.of(realm);
        realm.update("webAuthnPolicyPasswordlessUserVerificationRequirement", "preferred");
    }

    @AfterAll
    static void removeProvider() {
        provider.close();
    }

    @Test
    void anIdentityProviderSignsIn() {
        Tokens tokens = Attempt.at(realm)
                .click(provider.button())
                .password(provider.accountOf(user))
                .tokens();

        assertThat(tokens.userId()).isEqualTo(user.id());
        assertThat(Attempt.amr(tokens.claims())).containsExactly("fed");
    }

    @Test
    void reauthenticationThroughAProviderReplacesTheMethod() {
        User account = provider.accountOf(user);

        Attempt again = Attempt.in(user.signIn(user.addAuthenticator()), realm.app(), "prompt", "login");

        assertThat(again.click(provider.button()).password(account).amr()).containsExactly("fed");
    }

    @Test
    void anIdentityProviderIsNoWayRoundADemandedPasskey() {
        SoftAuthenticator authenticator = user.addAuthenticator();

        Attempt brokered = Attempt.at(realm, "acr_values", "passkey")
                .click(provider.button())
                .password(provider.accountOf(user));

        assertThat(brokered.assertRefused("A passkey is needed")
                        .passkey(authenticator)
                        .acr())
                .isEqualTo("passkey");
    }

    @Test
    void onePersonsPasskeyDoesNotCountForAnotherWhoFinishesTheFlow() {
        user.addPasskey();
        User first = realm.user();
        Totp.addTo(first);
        Attempt start = Attempt.at(realm, "acr_values", "passkey");
        String link = start.page().element(provider.button()).absUrl("href");
        Attempt halfway = start.passkey(first.addAuthenticator().userVerified(false));
        String code = Urls.parameter(halfway.page().form("input[name=otp]").action(), "session_code");

        halfway.then(page -> page.browser().open(link.replace(Urls.parameter(link, "session_code"), code)))
                .password(provider.accountOf(user))
                .assertRefused("To continue as " + user.username());
    }

    @Test
    void consentFollowsAPasskey() {
        Client client = realm.client("asking", "consentRequired", true);

        Attempt asked =
                Attempt.in(new Browser(), client, "acr_values", "passkey").passkey(user.addAuthenticator());

        assertThat(asked.succeeded()).isFalse();
        assertThat(asked.click("[name=accept]").acr()).isEqualTo("passkey");
    }

    @Test
    void consentFollowsAStepUp() {
        Client client = realm.client("asking-too", "consentRequired", true);

        SoftAuthenticator authenticator = user.addAuthenticator();

        Attempt asked =
                Attempt.in(user.signIn(), client, "acr_values", "passkey").passkey(authenticator);

        assertThat(asked.click("[name=accept]").acr()).isEqualTo("passkey");
    }

    @Test
    void tryAnotherWayLeadsToAnotherFirstStepAndBack() {
        Client client = HandMadeFlow.in(realm)
                .step("latchkey-sign-in", "ALTERNATIVE")
                .step("auth-username-password-form", "ALTERNATIVE")
                .client();

        assertThat(Attempt.in(new Browser(), client)
                        .anotherWay("Username and password")
                        .password(user)
                        .userId())
                .isEqualTo(user.id());
        assertThat(Attempt.in(new Browser(), client)
                        .anotherWay("Username and password")
                        .anotherWay("Passkey or password")
                        .passkey(user.addAuthenticator())
                        .userId())
                .isEqualTo(user.id());
    }
}
