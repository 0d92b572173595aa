package dev.latchkey.admin.adoption;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latchkey.core.store.Backlog;
import dev.latchkey.core.store.Tables;
import java.time.Duration;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.keycloak.common.util.Time;
import org.keycloak.models.KeycloakSession;

/** Sign-ins on one day. */
record SignInCounts(long day, long withPasskey, long withoutPasskey) {
    private static final String THIS_RUN = UUID.randomUUID().toString();
    private static final Backlog<SignInCounts> BACKLOG =
            new Backlog<>(SignInDay.class, SignInCounts::plus, SignInCounts::save);

    static long today() {
        return Duration.ofMillis(Time.currentTimeMillis()).toDays();
    }

    static void countOne(KeycloakSession session, boolean withPasskey) {
        long day = today();
        UUID rowId = UUID.nameUUIDFromBytes(
                (THIS_RUN + session.getContext().getRealm().getId() + day).getBytes(UTF_8));
        BACKLOG.add(session, rowId.toString(), new SignInCounts(day, withPasskey ? 1 : 0, withPasskey ? 0 : 1));
    }

    private SignInCounts plus(SignInCounts other) {
        return new SignInCounts(day, withPasskey + other.withPasskey, withoutPasskey + other.withoutPasskey);
    }

    private static void save(KeycloakSession session, String id, @Nullable SignInDay saved, SignInCounts counts) {
        SignInDay row = saved;
        if (row == null) {
            row = new SignInDay();
            row.id = id;
            row.realmId = session.getContext().getRealm().getId();
            row.epochDay = counts.day;
            Tables.entityManager(session).persist(row);
        }
        row.withPasskey += counts.withPasskey;
        row.withoutPasskey += counts.withoutPasskey;
    }
}
