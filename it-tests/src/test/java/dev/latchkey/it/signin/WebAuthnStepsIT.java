package dev.latchkey.it.signin;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.latchkey.it.client.Form;
import dev.latchkey.it.client.Json;
import dev.latchkey.it.client.Passkey;
import dev.latchkey.it.client.SoftAuthenticator;
import dev.latchkey.it.harness.TestRealm;
import dev.latchkey.it.harness.User;
import java.util.HexFormat;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** An answer that is right but for one step of WebAuthn's sections 7.1 and 7.2 is refused, for that step's reason. */
class WebAuthnStepsIT {
    @RegisterExtension
    static final TestRealm realm = TestRealm.withSetup();

    private final User user = realm.user();

    @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
    enum Fault {
        TYPE("malformed", key -> key.clientData("type", "payment.get")),
        CHALLENGE("wrong_challenge", key -> key.clientData("challenge", "AAAAAAAAAAAAAAAAAAAAAA")),
        ORIGIN("wrong_origin", key -> key.origin("http://localhost:1")),
        CROSS_ORIGIN("wrong_origin", key -> key.clientData("crossOrigin", true)),
        TOP_ORIGIN("wrong_origin", key -> key.clientData("topOrigin", "https://evil.test")),
        RP_ID("wrong_rp_id", key -> key.rpId("evil.test")),
        PRESENCE("not_present", key -> key.userPresent(false)),
        VERIFICATION("not_verified", key -> key.userVerified(false)),
        BACKED_UP_BUT_NOT_ELIGIBLE("malformed", key -> key.backup(false, true));

        private final String reason;
        private final UnaryOperator<SoftAuthenticator> cause;

        Fault(String reason, UnaryOperator<SoftAuthenticator> cause) {
            this.reason = reason;
            this.cause = cause;
        }
    }

    @ParameterizedTest
    @EnumSource
    void aFaultyRegistrationStoresNothing(Fault fault) {
        enrolment(user).passkey(fault.cause.apply(new SoftAuthenticator()));

        assertNotStored(fault.reason);
    }

    @ParameterizedTest
    @EnumSource
    void aFaultyAssertionSignsNobodyIn(Fault fault) {
        Attempt.at(realm).passkey(fault.cause.apply(user.addAuthenticator()));

        assertNotSignedIn(fault.reason);
    }

    @Test
    void anAlgorithmThatWasNotOfferedIsRefused() {
        String algorithms = "webAuthnPolicyPasswordlessSignatureAlgorithms";
        realm.update(algorithms, List.of("RS256"));
        enrolment(user).passkey(new SoftAuthenticator());
        realm.update(algorithms, List.of("ES256", "RS256"));

        assertNotStored("not_allowed");
    }

    @Test
    void anotherUsersCredentialCannotBeRegisteredAgain() {
        Form theirs = enrolment(realm.user()).page().ceremony().answer(new SoftAuthenticator());
        theirs.submit().ok();
        Form own = enrolment(user).page().ceremony().answer(new SoftAuthenticator());

        // Without attestation, nothing ties a public key to the client data.
        JsonNode copy = Json.parse(theirs.value("credential"));
        copy.withObject("/response")
                .set("clientDataJSON", Json.parse(own.value("credential")).at("/response/clientDataJSON"));
        own.set("credential", copy.toString()).submit();

        assertNotStored("duplicate");
    }

    @Test
    void aSignatureByAnotherKeyIsRefused() {
        Passkey genuine = user.addPasskey();
        Form form = Attempt.at(realm)
                .page()
                .ceremony()
                .answer(new SoftAuthenticator(Passkey.generate("localhost", genuine.userHandle())));

        ObjectNode forged = (ObjectNode) Json.parse(form.value("credential"));
        form.set(
                        "credential",
                        forged.put("id", genuine.id())
                                .put("rawId", genuine.id())
                                .toString())
                .submit();

        assertNotSignedIn("bad_signature");
    }

    @Test
    void aSignatureOfZeroesIsRefused() {
        Form form = Attempt.at(realm).page().ceremony().answer(user.addAuthenticator());

        JsonNode forged = Json.parse(form.value("credential"));
        forged.withObject("/response")
                .put("signature", Json.base64Url(HexFormat.of().parseHex("3006020100020100")));
        form.set("credential", forged.toString()).submit();

        assertNotSignedIn("bad_signature");
    }

    @Test
    void withNoUsernameAnAssertionNeedsAUserHandle() {
        SoftAuthenticator known = user.addAuthenticator();
        user.signIn(known);
        user.logout();

        Attempt.at(realm).passkey(known.userHandle(""));

        assertNotSignedIn("unknown_passkey");
    }

    private static Attempt enrolment(User owner) {
        return Attempt.at(realm, "kc_action", "latchkey-enrol").password(owner);
    }

    private void assertNotStored(String reason) {
        assertThat(user.passkeys()).isEmpty();
        assertThat(latestReason("UPDATE_CREDENTIAL_ERROR")).isEqualTo(reason);
    }

    private void assertNotSignedIn(String reason) {
        assertThat(user.sessions()).isEmpty();
        assertThat(latestReason("LOGIN_ERROR")).isEqualTo(reason);
    }

    private static String latestReason(String type) {
        return realm.events(type).get(0).at("/details/reason").asText();
    }
}
