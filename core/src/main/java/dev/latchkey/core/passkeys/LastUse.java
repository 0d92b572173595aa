package dev.latchkey.core.passkeys;

import dev.latchkey.core.store.Backlog;
import dev.latchkey.core.store.Tables;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.keycloak.common.util.Time;
import org.keycloak.models.KeycloakSession;

/** When a passkey was last used, and last used with a fingerprint, face or PIN, in epoch milliseconds. */
record LastUse(long at, @Nullable Long verifiedAt) {
    static final Backlog<LastUse> BACKLOG = new Backlog<>("the last use of passkeys", LastUse::then, LastUse::save);

    static LastUse now(boolean userVerified) {
        long now = Time.currentTimeMillis();
        return new LastUse(now, userVerified ? now : null);
    }

    LastUse then(LastUse next) {
        return next.at < at
                ? next.then(this)
                : new LastUse(next.at, next.verifiedAt == null ? verifiedAt : next.verifiedAt);
    }

    /** Another node may have saved a later use already. */
    private static void save(KeycloakSession session, String passkeyId, LastUse use) {
        Tables.entityManager(session)
                .createQuery("""
                        update LatchkeyPasskey p
                        set p.lastUsed = greatest(coalesce(p.lastUsed, 0), :at),
                            p.lastVerified = nullif(greatest(coalesce(p.lastVerified, 0), :verifiedAt), 0)
                        where p.id = :id
                        """)
                .setParameter("at", use.at)
                .setParameter("verifiedAt", Objects.requireNonNullElse(use.verifiedAt, 0L))
                .setParameter("id", passkeyId)
                .executeUpdate();
    }
}
