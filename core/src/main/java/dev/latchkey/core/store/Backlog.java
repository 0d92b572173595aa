package dev.latchkey.core.store;

import dev.latchkey.core.provider.AfterCommit;
import jakarta.persistence.EntityManager;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.models.RealmModel;
import org.keycloak.models.utils.KeycloakModelUtils;

/**
 * Bookkeeping that a request leaves to be saved a moment later, so that no sign-in waits or fails for it. A node saves
 * all that has gathered in one transaction each second, and before it shuts down. A crash loses that last second.
 */
public final class Backlog<V> {
    private static final Logger LOG = Logger.getLogger(Backlog.class);
    private static final long INTERVAL_MILLIS = 1000;
    private static final List<Backlog<?>> IN_USE = new CopyOnWriteArrayList<>();

    /** Not Keycloak's timer, whose one thread a directory sync can hold for minutes. */
    private static final ScheduledExecutorService TIMER = Executors.newSingleThreadScheduledExecutor(work -> {
        var thread = new Thread(work, "latchkey-backlog");
        thread.setDaemon(true);
        return thread;
    });

    /** Saves one entry. Its realm exists, and is the session's. */
    public interface Writer<V> {
        void write(KeycloakSession session, String id, V value);
    }

    private record Key(String realmId, String id) {}

    /** The same on every node, so that two batches cannot deadlock. */
    private static final Comparator<Key> ORDER =
            Comparator.comparing(Key::realmId).thenComparing(Key::id);

    private final String name;
    private final BinaryOperator<V> merge;
    private final Writer<V> writer;
    private final Object oneSaveAtATime = new Object();
    private final AtomicReference<@Nullable KeycloakSessionFactory> factory = new AtomicReference<>();
    private Map<Key, V> waiting = new TreeMap<>(ORDER);
    private Map<Key, V> beingSaved = Map.of();
    private boolean failing;

    /**
     * @param name what it holds, for the log
     * @param merge joins an older and a newer value of one id
     */
    public Backlog(String name, BinaryOperator<V> merge, Writer<V> writer) {
        this.name = name;
        this.merge = merge;
        this.writer = writer;
    }

    /** Saves every backlog of this node now, for a query that must see it all. */
    public static void saveAll() {
        IN_USE.forEach(Backlog::save);
    }

    /**
     * For a deletion, before it locks any row: drops a realm's entries, or those of one id, so that no save brings a row back.
     */
    static void dropAll(String realmId, Predicate<String> id) {
        IN_USE.forEach(backlog -> backlog.drop(key -> key.realmId().equals(realmId) && id.test(key.id())));
    }

    /** Adds an entry for the current realm, if and when the current transaction commits. */
    public void add(KeycloakSession session, String id, V value) {
        if (factory.compareAndSet(null, session.getKeycloakSessionFactory())) {
            IN_USE.add(this);
            var unused =
                    TIMER.scheduleWithFixedDelay(this::save, INTERVAL_MILLIS, INTERVAL_MILLIS, TimeUnit.MILLISECONDS);
        }
        Key key = key(session, id);
        AfterCommit.run(session, () -> put(key, value));
    }

    /** What this node has yet to save. Ask before reading the row, or a save in between hides the entry from both. */
    public synchronized Optional<V> unsaved(KeycloakSession session, String id) {
        Key key = key(session, id);
        return Stream.of(beingSaved, waiting)
                .flatMap(entries -> Stream.ofNullable(entries.get(key)))
                .reduce(merge);
    }

    /** What cannot be saved now, as when another node inserts the same row, is kept for the next time. */
    public void save() {
        synchronized (oneSaveAtATime) {
            Map<Key, V> batch = takeBatch();
            if (batch.isEmpty()) {
                return;
            }
            try {
                KeycloakModelUtils.runJobInTransaction(factory.get(), session -> write(session, batch));
                settle(Map.of());
                failing = false;
            } catch (RuntimeException e) {
                settle(batch);
                if (!failing) {
                    LOG.warnf("Could not save %s yet: %s", name, e);
                }
                failing = true;
            }
        }
    }

    private void write(KeycloakSession session, Map<Key, V> batch) {
        EntityManager em = Tables.entityManager(session);
        batch.forEach((key, value) -> {
            RealmModel realm = session.realms().getRealm(key.realmId());
            if (realm != null) {
                session.getContext().setRealm(realm);
                writer.write(session, key.id(), value);
                // Before each statement, Hibernate checks all that the transaction still holds.
                em.flush();
                em.clear();
            }
        });
    }

    private void drop(Predicate<Key> doomed) {
        if (dropWaiting(doomed)) {
            synchronized (oneSaveAtATime) {
                dropWaiting(doomed);
            }
        }
    }

    /** True if a save that is under way has such an entry too. */
    private synchronized boolean dropWaiting(Predicate<Key> doomed) {
        waiting.keySet().removeIf(doomed);
        return beingSaved.keySet().stream().anyMatch(doomed);
    }

    private synchronized void put(Key key, V value) {
        waiting.merge(key, value, merge);
    }

    private synchronized Map<Key, V> takeBatch() {
        beingSaved = waiting;
        waiting = new TreeMap<>(ORDER);
        return beingSaved;
    }

    private synchronized void settle(Map<Key, V> failed) {
        failed.forEach((key, older) -> waiting.merge(key, older, (newer, same) -> merge.apply(older, newer)));
        beingSaved = Map.of();
    }

    private static Key key(KeycloakSession session, String id) {
        return new Key(session.getContext().getRealm().getId(), id);
    }
}
