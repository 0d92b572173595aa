package dev.latchkey.admin.adoption;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latchkey.core.store.Backlog;
import dev.latchkey.core.store.Tables;
import jakarta.persistence.EntityManager;
import java.time.Duration;
import java.util.UUID;
import org.keycloak.common.util.Time;
import org.keycloak.models.KeycloakSession;

/** Sign-ins on one day. */
record SignInCounts(long withPasskey, long withoutPasskey) {
    private static final String THIS_RUN = UUID.randomUUID().toString();
    private static final Backlog<SignInCounts> BY_DAY =
            new Backlog<>("the count of sign-ins", SignInCounts::plus, SignInCounts::save);

    static long today() {
        return Duration.ofMillis(Time.currentTimeMillis()).toDays();
    }

    static void countOne(KeycloakSession session, boolean withPasskey) {
        BY_DAY.add(session, String.valueOf(today()), withPasskey ? new SignInCounts(1, 0) : new SignInCounts(0, 1));
    }

    private SignInCounts plus(SignInCounts other) {
        return new SignInCounts(withPasskey + other.withPasskey, withoutPasskey + other.withoutPasskey);
    }

    private static void save(KeycloakSession session, String day, SignInCounts counts) {
        EntityManager em = Tables.entityManager(session);
        String realmId = session.getContext().getRealm().getId();
        String id = UUID.nameUUIDFromBytes((THIS_RUN + realmId + day).getBytes(UTF_8))
                .toString();
        SignInDay row = em.find(SignInDay.class, id);
        if (row == null) {
            row = new SignInDay();
            row.id = id;
            row.realmId = realmId;
            row.epochDay = Long.parseLong(day);
            em.persist(row);
        }
        row.withPasskey += counts.withPasskey;
        row.withoutPasskey += counts.withoutPasskey;
    }
}
