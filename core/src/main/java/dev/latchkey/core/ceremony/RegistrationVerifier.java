package dev.latchkey.core.ceremony;

import com.webauthn4j.WebAuthnRegistrationManager;
import com.webauthn4j.anchor.TrustAnchorRepository;
import com.webauthn4j.converter.util.ObjectConverter;
import com.webauthn4j.data.PublicKeyCredentialParameters;
import com.webauthn4j.data.PublicKeyCredentialType;
import com.webauthn4j.data.RegistrationParameters;
import com.webauthn4j.data.RegistrationRequest;
import com.webauthn4j.data.attestation.AttestationObject;
import com.webauthn4j.data.attestation.authenticator.AttestedCredentialData;
import com.webauthn4j.data.attestation.statement.COSEAlgorithmIdentifier;
import com.webauthn4j.verifier.attestation.statement.AttestationStatementVerifier;
import com.webauthn4j.verifier.attestation.statement.androidkey.AndroidKeyAttestationStatementVerifier;
import com.webauthn4j.verifier.attestation.statement.androidkey.NullAndroidKeyAttestationStatementVerifier;
import com.webauthn4j.verifier.attestation.statement.androidsafetynet.AndroidSafetyNetAttestationStatementVerifier;
import com.webauthn4j.verifier.attestation.statement.apple.AppleAnonymousAttestationStatementVerifier;
import com.webauthn4j.verifier.attestation.statement.none.NoneAttestationStatementVerifier;
import com.webauthn4j.verifier.attestation.statement.packed.PackedAttestationStatementVerifier;
import com.webauthn4j.verifier.attestation.statement.tpm.TPMAttestationStatementVerifier;
import com.webauthn4j.verifier.attestation.statement.u2f.FIDOU2FAttestationStatementVerifier;
import com.webauthn4j.verifier.attestation.trustworthiness.certpath.CertPathTrustworthinessVerifier;
import com.webauthn4j.verifier.attestation.trustworthiness.certpath.DefaultCertPathTrustworthinessVerifier;
import com.webauthn4j.verifier.attestation.trustworthiness.certpath.NullCertPathTrustworthinessVerifier;
import com.webauthn4j.verifier.attestation.trustworthiness.self.DefaultSelfAttestationTrustworthinessVerifier;
import dev.latchkey.core.ceremony.Refusal.Reason;
import dev.latchkey.core.passkeys.NewPasskey;
import dev.latchkey.core.passkeys.Use;
import dev.latchkey.core.secrets.Secrets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** <a href="https://www.w3.org/TR/webauthn-3/#sctn-registering-a-new-credential">Registering a new credential</a>. */
final class RegistrationVerifier {
    private static final ObjectConverter CONVERTER = new ObjectConverter();

    private final Supplier<TrustAnchorRepository> trustAnchors;

    /** @param trustAnchors asked only under a policy that requires attestation */
    RegistrationVerifier(Supplier<TrustAnchorRepository> trustAnchors) {
        this.trustAnchors = trustAnchors;
    }

    NewPasskey verify(Answer answer, Expectation expected, String ownerId) throws Refusal {
        RelyingParty party = expected.party();
        var request = new RegistrationRequest(answer.response("attestationObject"), answer.response("clientDataJSON"));
        AttestationObject attestation;
        try {
            answer.requireUnframed();
            attestation = manager(party).verify(request, parameters(expected)).getAttestationObject();
        } catch (RuntimeException e) {
            throw LibraryFailures.refusal(e);
        }
        AttestedCredentialData key = attestation.getAuthenticatorData().getAttestedCredentialData();
        if (!Secrets.encode(key.getCredentialId()).equals(answer.credentialId())) {
            throw new Refusal(Reason.MALFORMED);
        }
        if (!party.aaguids().isEmpty()
                && !party.aaguids().contains(key.getAaguid().toString())) {
            throw new Refusal(Reason.NOT_ALLOWED);
        }
        // Only the browser vouches for the attachment, here as in stock Keycloak.
        if (party.attachment() != null && !party.attachment().equals(answer.attachment())) {
            throw new Refusal(Reason.NOT_ALLOWED);
        }
        return new NewPasskey(
                ownerId,
                key,
                attestation.getFormat(),
                answer.transports(),
                Use.of(attestation.getAuthenticatorData()),
                answer.extensionFlag("credProps", "rk"),
                answer.extensionFlag("prf", "enabled"));
    }

    private static RegistrationParameters parameters(Expectation expected) {
        List<PublicKeyCredentialParameters> algorithms = expected.party().algorithms().stream()
                .map(alg -> new PublicKeyCredentialParameters(
                        PublicKeyCredentialType.PUBLIC_KEY, COSEAlgorithmIdentifier.create(alg)))
                .toList();
        return new RegistrationParameters(
                expected.serverProperty(), algorithms, expected.verification(), expected.presence());
    }

    /**
     * Where the policy asks for no attestation, one that is sent anyway must be sound but need not be trusted: leaving
     * it out would have passed too.
     */
    private WebAuthnRegistrationManager manager(RelyingParty party) {
        List<AttestationStatementVerifier> formats = new ArrayList<>(List.of(
                new PackedAttestationStatementVerifier(),
                new TPMAttestationStatementVerifier(),
                new AndroidSafetyNetAttestationStatementVerifier(),
                new AppleAnonymousAttestationStatementVerifier(),
                new FIDOU2FAttestationStatementVerifier()));
        CertPathTrustworthinessVerifier chains;
        if (party.requiresAttestation()) {
            formats.add(new AndroidKeyAttestationStatementVerifier());
            chains = new DefaultCertPathTrustworthinessVerifier(trustAnchors.get());
        } else {
            formats.add(new NoneAttestationStatementVerifier());
            // The strict verifier also judges where the key was generated, which is a question of trust.
            formats.add(new NullAndroidKeyAttestationStatementVerifier());
            chains = new NullCertPathTrustworthinessVerifier();
        }
        var selfAttestation = new DefaultSelfAttestationTrustworthinessVerifier();
        selfAttestation.setSelfAttestationAllowed(party.aaguids().isEmpty());
        return new WebAuthnRegistrationManager(formats, chains, selfAttestation, List.of(), CONVERTER);
    }
}
