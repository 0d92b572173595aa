package dev.latchkey.core.ceremony;

import com.webauthn4j.data.attestation.authenticator.AttestedCredentialData;
import com.webauthn4j.data.attestation.authenticator.EC2COSEKey;
import java.security.PublicKey;
import java.security.Security;
import java.util.Objects;

/**
 * An elliptic-curve key whose signatures Keycloak's Bouncy Castle verifies, in a quarter of the time that Java 17's own
 * provider takes. webauthn4j has no setting for the provider, but Java chooses one by the key, and of those two only
 * Bouncy Castle takes a key by its encoding alone. Where it is not installed, as in FIPS mode, nothing changes.
 */
final class BouncyCastleKey extends EC2COSEKey {
    private static final String PROVIDER = "BC";

    private BouncyCastleKey(EC2COSEKey key) {
        super(key.getKeyId(), key.getAlgorithm(), key.getKeyOps(), key.getCurve(), key.getX(), key.getY());
    }

    static AttestedCredentialData ifUsable(AttestedCredentialData credential) {
        return credential.getCOSEKey() instanceof EC2COSEKey key && Security.getProvider(PROVIDER) != null
                ? new AttestedCredentialData(
                        credential.getAaguid(), credential.getCredentialId(), new BouncyCastleKey(key))
                : credential;
    }

    @Override
    public PublicKey getPublicKey() {
        return new EncodedOnly(Objects.requireNonNull(super.getPublicKey()));
    }

    private record EncodedOnly(PublicKey key) implements PublicKey {
        @Override
        public String getAlgorithm() {
            return key.getAlgorithm();
        }

        @Override
        public String getFormat() {
            return key.getFormat();
        }

        @Override
        public byte[] getEncoded() {
            return key.getEncoded();
        }
    }
}
