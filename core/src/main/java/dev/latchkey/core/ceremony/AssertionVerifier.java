package dev.latchkey.core.ceremony;

import com.webauthn4j.WebAuthnAuthenticationManager;
import com.webauthn4j.credential.CredentialRecordImpl;
import com.webauthn4j.data.AuthenticationParameters;
import com.webauthn4j.data.AuthenticationRequest;
import com.webauthn4j.data.attestation.authenticator.AttestedCredentialData;
import dev.latchkey.core.passkeys.Use;

/**
 * <a href="https://www.w3.org/TR/webauthn-3/#sctn-verifying-assertion">Verifying an authentication assertion</a>, from
 * the point where its credential is known.
 */
final class AssertionVerifier {
    private static final WebAuthnAuthenticationManager MANAGER = new WebAuthnAuthenticationManager();

    private AssertionVerifier() {}

    static Use verify(Answer answer, Expectation expected, AttestedCredentialData key, long signCount) throws Refusal {
        var request = new AuthenticationRequest(
                key.getCredentialId(),
                answer.response("authenticatorData"),
                answer.response("clientDataJSON"),
                answer.response("signature"));
        // The record holds no backup flags, because providers do change "backup eligible" after enrolment.
        var record = new CredentialRecordImpl(
                null, null, null, null, signCount, BouncyCastleKey.ifUsable(key), null, null, null, null);
        try {
            var parameters = new AuthenticationParameters(
                    expected.serverProperty(), record, null, expected.verification(), expected.presence());
            answer.requireUnframed();
            return Use.of(MANAGER.verify(request, parameters).getAuthenticatorData());
        } catch (RuntimeException e) {
            throw LibraryFailures.refusal(e);
        }
    }
}
