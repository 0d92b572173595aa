package dev.latchkey.authenticator.flows;

import dev.latchkey.core.audit.Audit;
import dev.latchkey.core.ceremony.Proof;
import dev.latchkey.core.passkeys.SecondFactors;
import dev.latchkey.core.session.SignIn;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.keycloak.authentication.AuthenticationProcessor;
import org.keycloak.authentication.AuthenticatorUtil;
import org.keycloak.events.Details;
import org.keycloak.events.EventBuilder;
import org.keycloak.models.UserModel;
import org.keycloak.models.credential.PasswordCredentialModel;
import org.keycloak.models.credential.WebAuthnCredentialModel;
import org.keycloak.services.managers.AuthenticationManager;
import org.keycloak.sessions.AuthenticationSessionModel;

/** What the person in a flow under way has proved so far. Keycloak's conditions and the tokens' claims read it. */
public record Evidence(AuthenticationSessionModel flow) {
    /** The credential type that {@code conditional-credential} takes for a whole sign-in. */
    public static final String VERIFIED_PASSKEY = WebAuthnCredentialModel.TYPE_PASSWORDLESS;

    /** A passkey without user verification proves possession alone. */
    public static final String UNVERIFIED_PASSKEY = "latchkey-unverified-passkey";

    public static final String SECURITY_KEY = WebAuthnCredentialModel.TYPE_TWOFACTOR;

    private static final String OWNER = "latchkey.evidence.user";
    private static final String OTHER_DEVICE = "latchkey.evidence.other-device";
    private static final String DOUBTED = "latchkey.evidence.doubted";

    /** A passkey of the flow's user, just used or just made. */
    public void addPasskey(String passkeyId, boolean userVerified) {
        add(userVerified ? VERIFIED_PASSKEY : UNVERIFIED_PASSKEY);
        SignIn.recordPasskey(flow, passkeyId);
    }

    public void add(Proof proof) {
        if (proof.passkey()) {
            addPasskey(proof.passkeyId(), proof.userVerified());
            flow.setAuthNote(OTHER_DEVICE, String.valueOf(proof.otherDevice()));
            flow.setAuthNote(DOUBTED, proof.doubted() ? proof.passkeyId() : null);
        } else {
            add(SECURITY_KEY);
        }
    }

    public void addPassword() {
        add(PasswordCredentialModel.TYPE);
        flow.setAuthNote(AuthenticationManager.PASSWORD_VALIDATED, "true");
        SignIn.record(flow, SignIn.PASSWORD);
    }

    public void addApproval() {
        bindToUser();
        SignIn.record(flow, SignIn.APPROVAL);
    }

    /** The types of credential that were accepted, by Keycloak's own steps too. */
    public List<String> credentials() {
        // The password reset reports a password, although nobody has shown one.
        return AuthenticatorUtil.getAuthnCredentials(flow).stream()
                .filter(type ->
                        !type.equals(PasswordCredentialModel.TYPE) || AuthenticatorUtil.isPasswordValidated(flow))
                .toList();
    }

    public boolean hasVerifiedPasskey() {
        return credentials().contains(VERIFIED_PASSKEY);
    }

    /** The passkey whose first verification a second factor has followed, if there is one. */
    public Optional<String> vouchedForPasskey() {
        return Optional.ofNullable(flow.getAuthNote(DOUBTED)).filter(unused -> SecondFactors.anyAmong(credentials()));
    }

    /** Whether the browser reached the passkey on a phone or a security key. */
    public boolean fromOtherDevice() {
        return Boolean.parseBoolean(flow.getAuthNote(OTHER_DEVICE));
    }

    /** Names the passkey, if there was one, in the event of the sign-in. */
    public void describeIn(EventBuilder event) {
        SignIn.passkeyIn(flow)
                .ifPresent(id -> event.detail(Details.CREDENTIAL_TYPE, WebAuthnCredentialModel.TYPE_PASSWORDLESS)
                        .detail(Audit.PASSKEY_ID, id));
    }

    /** Keycloak keeps a flow's notes when an identity provider or a password reset puts another user into it. */
    public void dropUnlessOf(UserModel user) {
        String owner = flow.getAuthNote(OWNER);
        if (owner != null && !owner.equals(user.getId())) {
            Stream.of(
                            OWNER,
                            OTHER_DEVICE,
                            DOUBTED,
                            AuthenticationProcessor.AUTHN_CREDENTIALS,
                            AuthenticationManager.PASSWORD_VALIDATED)
                    .forEach(flow::removeAuthNote);
            SignIn.forget(flow);
        }
    }

    private void add(String credentialType) {
        bindToUser();
        AuthenticatorUtil.addAuthCredential(flow, credentialType);
    }

    private void bindToUser() {
        UserModel user = flow.getAuthenticatedUser();
        dropUnlessOf(user);
        flow.setAuthNote(OWNER, user.getId());
    }
}
