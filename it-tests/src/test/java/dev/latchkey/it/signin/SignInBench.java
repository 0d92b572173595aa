package dev.latchkey.it.signin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.latchkey.it.bench.Report;
import dev.latchkey.it.client.Json;
import dev.latchkey.it.client.Passkey;
import dev.latchkey.it.harness.Race;
import dev.latchkey.it.harness.Realm;
import dev.latchkey.it.harness.TestRealm;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Whole sign-ins per second on one server: the page, the answer and the token request. */
class SignInBench {
    private static final int AT_ONCE = 8;

    /** So many that nobody signs in twice within one of Latchkey's batches of writes. */
    private static final int PEOPLE = 200;

    private static final int CROWD = 10_000;
    private static final int IMPORT_BATCH = 200;
    private static final Duration WARM_UP = Duration.ofSeconds(Long.getLong("bench.warm", 120));
    private static final int ROUNDS = Integer.getInteger("bench.rounds", 9);
    private static final Duration TURN = Duration.ofSeconds(3);

    /** Not counted, so that each turn pays for its own deferred writes and for no other's. */
    private static final Duration LEAD_IN = Duration.ofMillis(1200);

    @RegisterExtension
    static final TestRealm latchkey = TestRealm.withSetup();

    @RegisterExtension
    static final TestRealm crowded = TestRealm.withSetup();

    @RegisterExtension
    static final TestRealm stock = TestRealm.stock();

    @Test
    void signInsPerSecond() {
        stock.update("webAuthnPolicyPasswordlessPasskeysEnabled", true);

        addCrowd();
        List<BareSignIn> ofStock = people(stock);
        Map<String, Flow> flows = new LinkedHashMap<>();
        flows.put("Stock, passkey", new Flow(ofStock, BareSignIn::stockPasskey));
        flows.put("Latchkey, passkey", new Flow(people(latchkey), BareSignIn::latchkeyPasskey));
        flows.put(
                String.format(Locale.ROOT, "Latchkey, passkey, %,d users", CROWD),
                new Flow(people(crowded), BareSignIn::latchkeyPasskey));
        flows.put(
                "Latchkey, passkey, known device",
                new Flow(people(latchkey), BareSignIn::latchkeyPasskeyOnKnownDevice));
        warmUp(List.copyOf(flows.values()));
        flows.put("Stock, password", new Flow(ofStock, BareSignIn::stockPassword));

        // The flows take turns, forwards and backwards, so that the JIT compiler and growing tables treat them alike.
        Map<String, List<Double>> rates = new LinkedHashMap<>();
        List<String> order = new ArrayList<>(flows.keySet());
        for (int round = 0; round < ROUNDS; round++) {
            order.forEach(name -> rates.computeIfAbsent(name, unused -> new ArrayList<>())
                    .add(flows.get(name).perSecond()));
            Collections.reverse(order);
        }

        var report =
                new Report("sign-in", "Flow", "Sign-ins/s", "Against stock passkey", "Lowest round", "Highest round");
        List<Double> baseline = rates.values().iterator().next();
        rates.forEach((name, all) -> {
            List<Double> ratios = sorted(round -> all.get(round) / baseline.get(round));
            report.row(
                    name,
                    sorted(all::get).get(ROUNDS / 2),
                    ratios.get(ROUNDS / 2),
                    ratios.get(0),
                    ratios.get(ROUNDS - 1));
        });
    }

    private static List<Double> sorted(IntFunction<Double> ofRound) {
        return IntStream.range(0, ROUNDS).mapToObj(ofRound).sorted().toList();
    }

    private static List<BareSignIn> people(Realm realm) {
        realm.update("eventsEnabled", false);
        return Stream.generate(() -> new BareSignIn(realm.user())).limit(PEOPLE).toList();
    }

    /** One at a time, which leaves a core to the JIT compiler. */
    private static void warmUp(List<Flow> flows) {
        long end = System.nanoTime() + WARM_UP.toNanos();
        for (int done = 0; done < PEOPLE || System.nanoTime() < end; done++) {
            flows.forEach(Flow::signInNext);
        }
    }

    private static void addCrowd() {
        crowded.update("adminEventsEnabled", false);
        for (int added = 0; added < CROWD; added += IMPORT_BATCH) {
            ObjectNode passkey = Passkey.generate("localhost", "").representation("Passkey");
            List<ObjectNode> users = Stream.generate(
                            () -> Json.object("username", Realm.unique("crowd"), "credentials", List.of(passkey)))
                    .limit(IMPORT_BATCH)
                    .toList();
            crowded.admin().post("/partialImport", Json.object("users", users)).ok();
        }
    }

    /** People who sign in one after the other. A sign-in that fails ends the benchmark. */
    private static final class Flow {
        private final Queue<BareSignIn> people;
        private final Consumer<BareSignIn> signIn;

        Flow(List<BareSignIn> people, Consumer<BareSignIn> signIn) {
            this.people = new ConcurrentLinkedQueue<>(people);
            this.signIn = signIn;
        }

        void signInNext() {
            BareSignIn person = people.remove();
            signIn.accept(person);
            people.add(person);
        }

        double perSecond() {
            long start = System.nanoTime() + LEAD_IN.toNanos();
            int total = Race.of(AT_ONCE, worker -> () -> countBetween(start, start + TURN.toNanos())).stream()
                    .mapToInt(Integer::intValue)
                    .sum();
            return total / (double) TURN.toSeconds();
        }

        private int countBetween(long start, long end) {
            int count = 0;
            for (long now = System.nanoTime(); now < end; now = System.nanoTime()) {
                count += now >= start ? 1 : 0;
                signInNext();
            }
            return count;
        }
    }
}
