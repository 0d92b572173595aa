package dev.latchkey.core.store;

import dev.latchkey.core.provider.AfterCommit;
import dev.latchkey.core.provider.RealmJob;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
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

/**
 * Bookkeeping that a request leaves to be saved a moment later, so that no sign-in waits or fails for it. A node saves
 * all that has gathered each second, and before it shuts down. A crash loses that last second.
 */
public final class Backlog<V> {
    private static final Logger LOG = Logger.getLogger(Backlog.class);
    private static final long INTERVAL_MILLIS = 1000;
    private static final int ROWS_PER_TRANSACTION = 500;
    private static final List<Backlog<?>> IN_USE = new CopyOnWriteArrayList<>();

    /** Not Keycloak's timer, whose one thread a directory sync can hold for minutes. */
    private static final ScheduledExecutorService TIMER = Executors.newSingleThreadScheduledExecutor(work -> {
        var thread = new Thread(work, "latchkey-backlog");
        thread.setDaemon(true);
        return thread;
    });

    /** Applies a value to its locked row. With no row it may insert one; the session has the realm. */
    public interface Change<E, V> {
        void apply(KeycloakSession session, String id, @Nullable E row, V value);
    }

    private record Key(String realmId, String id) {}

    private final BinaryOperator<V> merge;
    private final RowWriter<?, V> writer;
    private final Object oneSaveAtATime = new Object();
    private final AtomicReference<@Nullable KeycloakSessionFactory> factory = new AtomicReference<>();
    private final Map<Key, V> waiting = new HashMap<>();
    private final Map<Key, V> beingSaved = new HashMap<>();
    private boolean failing;

    /** @param merge joins an older and a newer value for one row */
    public <E> Backlog(Class<E> entity, BinaryOperator<V> merge, Change<E, V> change) {
        this.merge = merge;
        this.writer = new RowWriter<>(entity, change);
    }

    /** Saves every backlog of this node now, for a query that must see it all. */
    public static void saveAll() {
        IN_USE.forEach(Backlog::save);
    }

    /** For a deletion, before it locks any row: drops entries, so that no save brings a row back. */
    static void dropAll(String realmId, Predicate<String> id) {
        IN_USE.forEach(backlog -> backlog.drop(key -> key.realmId().equals(realmId) && id.test(key.id())));
    }

    /** Adds a value for a row of the current realm, if and when the current transaction commits. */
    public void add(KeycloakSession session, String id, V value) {
        if (factory.compareAndSet(null, session.getKeycloakSessionFactory())) {
            IN_USE.add(this);
            var unused =
                    TIMER.scheduleWithFixedDelay(this::save, INTERVAL_MILLIS, INTERVAL_MILLIS, TimeUnit.MILLISECONDS);
        }
        Key key = key(session, id);
        AfterCommit.run(session, () -> put(key, value));
    }

    /** What this node has yet to save. Ask before reading the row, or a save in between hides the value from both. */
    public synchronized Optional<V> unsaved(KeycloakSession session, String id) {
        Key key = key(session, id);
        return Stream.of(beingSaved, waiting)
                .flatMap(entries -> Stream.ofNullable(entries.get(key)))
                .reduce(merge);
    }

    /** What cannot be saved now, as when another node inserts the same row, is kept for the next time. */
    public void save() {
        synchronized (oneSaveAtATime) {
            try {
                takeBatches().forEach((realmId, batches) -> batches.forEach(batch -> save(realmId, batch)));
                failing = false;
            } catch (RuntimeException e) {
                if (!failing) {
                    LOG.warnf(
                            "Could not save changes to %s yet: %s",
                            writer.entity().getSimpleName(), e);
                }
                failing = true;
            } finally {
                keepUnsaved();
            }
        }
    }

    private void save(String realmId, Map<String, V> batch) {
        KeycloakSessionFactory sessions = Objects.requireNonNull(factory.get());
        Set<String> written = RealmJob.call(sessions, realmId, session -> writer.writeFree(session, batch))
                .orElse(batch.keySet());
        saved(realmId, written);
        batch.forEach((id, value) -> {
            if (!written.contains(id)) {
                RealmJob.run(sessions, realmId, session -> writer.writeOne(session, id, value));
                saved(realmId, Set.of(id));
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

    /** By realm. */
    private synchronized Map<String, List<Map<String, V>>> takeBatches() {
        Map<String, List<Map<String, V>>> byRealm = new HashMap<>();
        waiting.forEach((key, value) -> {
            List<Map<String, V>> batches = byRealm.computeIfAbsent(key.realmId(), unused -> new ArrayList<>());
            if (batches.isEmpty() || batches.get(0).size() == ROWS_PER_TRANSACTION) {
                batches.add(0, new HashMap<>());
            }
            batches.get(0).put(key.id(), value);
        });
        beingSaved.putAll(waiting);
        waiting.clear();
        return byRealm;
    }

    private synchronized void saved(String realmId, Set<String> ids) {
        ids.forEach(id -> beingSaved.remove(new Key(realmId, id)));
    }

    private synchronized void keepUnsaved() {
        beingSaved.forEach((key, older) -> waiting.merge(key, older, (newer, same) -> merge.apply(older, newer)));
        beingSaved.clear();
    }

    private static Key key(KeycloakSession session, String id) {
        return new Key(session.getContext().getRealm().getId(), id);
    }
}
