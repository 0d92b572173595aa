package dev.latchkey.it.signin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.latchkey.it.client.Form;
import dev.latchkey.it.client.Json;
import dev.latchkey.it.client.Passkey;
import dev.latchkey.it.client.Reply;
import dev.latchkey.it.client.SoftAuthenticator;
import dev.latchkey.it.harness.TestRealm;
import dev.latchkey.it.harness.User;
import java.time.Instant;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Answers that get nobody in. Each leaves a page with a new ceremony, and an event that names the reason. */
class RefusedPasskeyIT {
    @RegisterExtension
    static final TestRealm realm = TestRealm.withSetup();

    private final User user = realm.user();
    private final SoftAuthenticator authenticator = user.addAuthenticator();

    @BeforeAll
    static void lockAfterTwoFailures() {
        realm.update("bruteForceProtected", true, "failureFactor", 2);
    }

    @Test
    void aReplayedAnswerIsRefusedUnderEitherCeremony() {
        Form recorded = Attempt.at(realm).page().ceremony().answer(authenticator.counter(0));
        recorded.submit();
        String credential = recorded.value("credential");

        assertRefused(
                Attempt.at(realm)
                        .then(page ->
                                page.ceremony().set("credential", credential).submit()),
                "wrong_challenge");
        assertRefused(
                Attempt.at(realm)
                        .then(page -> page.ceremony()
                                .set("ceremony", recorded.value("ceremony"))
                                .set("credential", credential)
                                .submit()),
                "expired");
    }

    @Test
    void aFailedAnswerSpendsItsChallenge() {
        Attempt attempt = Attempt.at(realm);
        Form first = attempt.page().ceremony().answer(authenticator);
        String good = first.value("credential");
        Reply retry = first.set("credential", "{}").submit();

        assertRefused(
                attempt.then(unused -> first.action(retry.ceremony().action())
                        .set("credential", good)
                        .submit()),
                "expired");
    }

    @Test
    void anAnswerFromAnotherBrowsersPageIsRefused() {
        Form theirs = Attempt.at(realm).page().ceremony().answer(authenticator);

        assertRefused(
                Attempt.at(realm)
                        .then(page -> page.ceremony()
                                .set("ceremony", theirs.value("ceremony"))
                                .set("credential", theirs.value("credential"))
                                .submit()),
                "expired");
    }

    @Test
    void anExpiredChallengeIsRefusedAndTheNextOneWorks() {
        realm.attribute("latchkey.passkeys.challenge_lifetime", "1s");
        Attempt attempt = Attempt.at(realm);
        realm.attribute("latchkey.passkeys.challenge_lifetime", null);
        Instant expiry = Instant.now().plusSeconds(2);
        await().until(() -> Instant.now().isAfter(expiry));

        Attempt refused = assertRefused(attempt.passkey(authenticator), "expired");
        assertThat(refused.passkey(authenticator).userId()).isEqualTo(user.id());
    }

    @Test
    void anotherUsersPasskeyUnderThisUsersHandleIsRefused() {
        SoftAuthenticator other = realm.user().addAuthenticator().userHandle(user.id());

        assertRefused(Attempt.at(realm).passkey(other), "unknown_passkey");
        assertThat(user.sessions()).isEmpty();
    }

    @Test
    void anotherUsersPasskeyAfterATypedUsernameIsRefused() {
        SoftAuthenticator other = realm.user().addAuthenticator().ignoreLists();

        assertRefused(Attempt.at(realm).username(user.username()).passkey(other), "wrong_user");
    }

    @Test
    void aFallingCounterIsRefusedWithAnEvent() {
        user.signIn(authenticator.counter(10));

        Attempt.at(realm).passkey(authenticator.counter(5)).assertRefused("may have been copied");

        assertThat(user.events("LOGIN_ERROR"))
                .extracting(event -> event.at("/details/latchkey_action").asText())
                .contains("passkey_counter_fell");
    }

    @ParameterizedTest
    @ValueSource(strings = {"authenticatorData", "clientDataJSON", "signature"})
    void aTruncatedMemberIsRefused(String member) {
        Attempt refused = Attempt.at(realm).then(page -> {
            Form form = page.ceremony().answer(authenticator);
            JsonNode credential = Json.parse(form.value("credential"));
            ObjectNode response = credential.withObject("/response");
            response.put(member, response.path(member).asText().substring(0, 20));
            return form.set("credential", credential.toString()).submit();
        });

        refused.assertRefused("was not accepted");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"id\":", "null", "[]", "{\"id\":7,\"response\":\"x\"}"})
    void aCredentialThatIsNotOneIsRefused(String credential) {
        Attempt refused = Attempt.at(realm)
                .then(page -> page.ceremony().set("credential", credential).submit());

        assertThat(refused.page().expect(200).has(".lk-error")).isTrue();
    }

    @Test
    void aDisabledUserIsRefusedAfterAValidAnswer() {
        user.update("enabled", false);

        assertRefused(Attempt.at(realm).passkey(authenticator), "disabled").assertRefused("Account is disabled");
    }

    @Test
    void aLockedUserIsRefusedAfterAValidAnswer() {
        Lockout.cause(user);

        assertRefused(Attempt.at(realm).passkey(authenticator), "locked").assertRefused("is locked");
    }

    @Test
    void failingAnswersLockNobodyOut() {
        SoftAuthenticator forger = new SoftAuthenticator(
                        Passkey.generate("localhost", authenticator.passkey().userHandle()))
                .ignoreLists();
        Attempt attempt = Attempt.at(realm).passkey(forger).passkey(forger).username(user.username());
        for (int i = 0; i < 4; i++) {
            attempt = attempt.passkey(forger).assertRefused("was not accepted");
        }
        // Keycloak counts in the background; by the time it has counted these, it would have counted the earlier ones.
        Lockout.cause(realm.user());

        assertThat(Lockout.status(user).path("numFailures").asInt()).isZero();
        assertThat(attempt.passkey(authenticator).userId()).isEqualTo(user.id());
    }

    private static Attempt assertRefused(Attempt attempt, String reason) {
        assertThat(attempt.page().expect(200).has(".lk-error"))
                .as("an error on %s", attempt.page())
                .isTrue();
        assertThat(realm.events("LOGIN_ERROR").get(0).at("/details/reason").asText())
                .isEqualTo(reason);
        return attempt;
    }
}
