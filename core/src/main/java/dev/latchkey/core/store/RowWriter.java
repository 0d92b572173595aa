package dev.latchkey.core.store;

import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.keycloak.models.KeycloakSession;

/**
 * Writes changes to many rows of one table without ever deadlocking with a request, as a deletion of a user or realm
 * would otherwise do: a transaction here either waits for no row, or has only one.
 */
record RowWriter<E, V>(Class<E> entity, Backlog.Change<E, V> change) {
    /** Hibernate's value of a lock timeout for {@code SKIP LOCKED}. */
    private static final int SKIP_LOCKED = -2;

    /** Changes the rows that exist and that nobody else holds, and returns their ids. */
    Set<String> writeFree(KeycloakSession session, Map<String, V> values) {
        EntityManager em = Tables.entityManager(session);
        List<E> rows = em.createQuery(
                        "select e from " + em.getMetamodel().entity(entity).getName() + " e where id(e) in :ids",
                        entity)
                .setParameter("ids", values.keySet())
                .setLockMode(LockModeType.PESSIMISTIC_WRITE)
                .setHint("jakarta.persistence.lock.timeout", SKIP_LOCKED)
                .getResultList();
        Set<String> written = new HashSet<>();
        for (E row : rows) {
            var id = (String)
                    em.getEntityManagerFactory().getPersistenceUnitUtil().getIdentifier(row);
            change.apply(session, id, row, Objects.requireNonNull(values.get(id)));
            written.add(id);
        }
        return written;
    }

    /** Waits for the row, or finds that there is none. */
    void writeOne(KeycloakSession session, String id, V value) {
        change.apply(
                session, id, Tables.entityManager(session).find(entity, id, LockModeType.PESSIMISTIC_WRITE), value);
    }
}
