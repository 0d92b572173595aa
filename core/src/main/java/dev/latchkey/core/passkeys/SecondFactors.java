package dev.latchkey.core.passkeys;

import java.util.List;
import org.keycloak.models.UserModel;
import org.keycloak.models.credential.OTPCredentialModel;
import org.keycloak.models.credential.RecoveryAuthnCodesCredentialModel;
import org.keycloak.models.credential.WebAuthnCredentialModel;

/** The credentials that only ever follow a first step: one-time codes, recovery codes and security keys. */
public final class SecondFactors {
    private static final List<String> TYPES = List.of(
            OTPCredentialModel.TYPE, RecoveryAuthnCodesCredentialModel.TYPE, WebAuthnCredentialModel.TYPE_TWOFACTOR);

    private SecondFactors() {}

    public static boolean any(UserModel user) {
        return TYPES.stream().anyMatch(user.credentialManager()::isConfiguredFor);
    }

    public static boolean anyAmong(List<String> credentialTypes) {
        return TYPES.stream().anyMatch(credentialTypes::contains);
    }
}
