package dev.latchkey.it.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.latchkey.it.client.Json;
import dev.latchkey.it.client.Reply;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** An authenticator app, with Keycloak's default policy (RFC 6238). Keycloak takes each code once. */
public record Totp(String secret) {
    private static final String HMAC = "HmacSHA1";
    private static final int PERIOD_SECONDS = 30;

    public static Totp addTo(User user) {
        String secret = UUID.randomUUID().toString();
        ObjectNode data = Json.object("subType", "totp", "digits", 6, "period", PERIOD_SECONDS, "algorithm", HMAC);
        ObjectNode credential = Json.object("type", "otp", "userLabel", "App", "credentialData", data.toString())
                .put("secretData", Json.object("value", secret).toString());
        user.update("credentials", List.of(credential));
        return new Totp(secret);
    }

    /** Completes Keycloak's one-time code page. */
    public Reply answer(Reply page) {
        return page.form("input[name=otp]").set("otp", code()).submit();
    }

    public String code() {
        try {
            Mac mac = Mac.getInstance(HMAC);
            mac.init(new SecretKeySpec(secret.getBytes(UTF_8), HMAC));
            long step = Instant.now().getEpochSecond() / PERIOD_SECONDS;
            byte[] hash =
                    mac.doFinal(ByteBuffer.allocate(Long.BYTES).putLong(step).array());
            int number = ByteBuffer.wrap(hash).getInt(hash[hash.length - 1] & 0xf) & Integer.MAX_VALUE;
            return String.format(Locale.ROOT, "%06d", number % 1_000_000);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
