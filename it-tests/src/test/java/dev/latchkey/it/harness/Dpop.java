package dev.latchkey.it.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latchkey.it.client.Json;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.interfaces.RSAPublicKey;
import java.time.Instant;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Proofs of possession, after RFC 9449. */
public final class Dpop {
    private Dpop() {}

    /** For a POST, by a new key. */
    public static String proofFor(String url) throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
        generator.initialize(2048);
        KeyPair keys = generator.generateKeyPair();
        byte[] signedModulus = ((RSAPublicKey) keys.getPublic()).getModulus().toByteArray();
        String modulus = Json.base64Url(Arrays.copyOfRange(signedModulus, 1, signedModulus.length));
        String signed = Stream.of(
                        Json.object(
                                "typ",
                                "dpop+jwt",
                                "alg",
                                "RS256",
                                "jwk",
                                Json.object("kty", "RSA", "n", modulus, "e", "AQAB")),
                        Json.object(
                                "jti",
                                Realm.unique("proof"),
                                "htm",
                                "POST",
                                "htu",
                                url,
                                "iat",
                                Instant.now().getEpochSecond()))
                .map(part -> Json.base64Url(part.toString().getBytes(UTF_8)))
                .collect(Collectors.joining("."));
        Signature signature = Signature.getInstance("SHA256withRSA");
        signature.initSign(keys.getPrivate());
        signature.update(signed.getBytes(UTF_8));
        return signed + "." + Json.base64Url(signature.sign());
    }
}
