package dev.latchkey.core.passkeys;

import dev.latchkey.core.store.Backlog;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycloak.common.util.Time;
import org.keycloak.models.KeycloakSession;

/** When a passkey was last used, and last used with a fingerprint, face or PIN, in epoch milliseconds. */
record LastUse(long at, @Nullable Long verifiedAt) {
    static final Backlog<LastUse> BACKLOG = new Backlog<>(PasskeyEntity.class, LastUse::latest, LastUse::save);

    static LastUse now(boolean userVerified) {
        long now = Time.currentTimeMillis();
        return new LastUse(now, userVerified ? now : null);
    }

    LastUse latest(LastUse other) {
        Long verified = Stream.concat(Stream.ofNullable(verifiedAt), Stream.ofNullable(other.verifiedAt))
                .max(Long::compare)
                .orElse(null);
        return new LastUse(Math.max(at, other.at), verified);
    }

    static Optional<LastUse> in(@Nullable PasskeyEntity row) {
        return row == null || row.lastUsed == null
                ? Optional.empty()
                : Optional.of(new LastUse(row.lastUsed, row.lastVerified));
    }

    /** Another node may have saved a later use already. */
    private static void save(KeycloakSession session, String passkeyId, @Nullable PasskeyEntity row, LastUse use) {
        if (row != null) {
            LastUse last = in(row).map(use::latest).orElse(use);
            row.lastUsed = last.at;
            row.lastVerified = last.verifiedAt;
        }
    }
}
