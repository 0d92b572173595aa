package dev.latchkey.it.signin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.latchkey.it.bench.Report;
import dev.latchkey.it.client.Api;
import dev.latchkey.it.client.Json;
import dev.latchkey.it.client.Passkey;
import dev.latchkey.it.harness.Race;
import dev.latchkey.it.harness.Realm;
import dev.latchkey.it.harness.Shared;
import dev.latchkey.it.server.Distribution;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Whole sign-ins per second on one server: the page, the answer and the token request. docs/performance.md has the method. */
class SignInBench {
    private static final int AT_ONCE = 8;
    private static final int PEOPLE = 100;
    private static final int CROWD = 10_000;
    private static final int IMPORT_BATCH = 200;
    private static final Duration WARM_UP = Duration.ofSeconds(Long.getLong("bench.warm", 120));
    private static final int ROUNDS = Integer.getInteger("bench.rounds", 72);

    @Test
    void signInsPerSecond() {
        try (Distribution server = Shared.ownKeycloak("sign-in-bench")
                .options(
                        "--metrics-enabled=false",
                        "--proxy-headers=",
                        "--spi-realm-restapi-extension--latchkey--webhook-hosts=")
                .start()) {
            List<BareSignIn> stock =
                    people(Realm.create(server).update("webAuthnPolicyPasswordlessPasskeysEnabled", true));
            Realm latchkey = Realm.create(server).setup();
            List<Flow> flows = new ArrayList<>(List.of(
                    new Flow("Stock, passkey", stock, BareSignIn::stockPasskey),
                    new Flow("Latchkey, passkey", people(latchkey), BareSignIn::latchkeyPasskey),
                    new Flow(
                            String.format(Locale.ROOT, "Latchkey, passkey, %,d users", CROWD),
                            people(crowded(server)),
                            BareSignIn::latchkeyPasskey),
                    new Flow(
                            "Latchkey, passkey, known device",
                            people(latchkey),
                            BareSignIn::latchkeyPasskeyOnKnownDevice)));
            warmUp(flows);
            flows.add(new Flow("Stock, password", stock.subList(0, 2 * AT_ONCE), BareSignIn::stockPassword));
            measure(flows, server.admin().at("/master/latchkey/adoption?days=1"));
            report(flows);
        }
    }

    /** One at a time, which leaves a core to the JIT compiler. */
    private static void warmUp(List<Flow> flows) {
        long end = System.nanoTime() + WARM_UP.toNanos();
        for (int done = 0; done < PEOPLE || System.nanoTime() < end; done++) {
            flows.forEach(Flow::signInNext);
        }
    }

    /** Short turns in a shuffled order, so that the JIT compiler and the machine's other work treat all flows alike. */
    private static void measure(List<Flow> flows, Api adoption) {
        List<Flow> order = new ArrayList<>(flows);
        var random = new Random(0);
        for (int round = 0; round < ROUNDS; round++) {
            Collections.shuffle(order, random);
            // That report first saves what sign-ins have left for later, so each turn pays for its own writes.
            order.forEach(flow -> flow.takeTurn(() -> adoption.get("").ok()));
        }
    }

    private static void report(List<Flow> flows) {
        var report = new Report("sign-in", "Flow", "Sign-ins/s", "Against stock passkey", "Standard error");
        Flow stock = flows.get(0);
        for (Flow flow : flows) {
            double ratio = flow.perSecond() / stock.perSecond();
            double squares = IntStream.range(0, ROUNDS)
                    .mapToDouble(round -> stock.secondsEach.get(round) - ratio * flow.secondsEach.get(round))
                    .map(residual -> residual * residual)
                    .sum();
            report.row(
                    flow.name, flow.perSecond(), ratio, Math.sqrt(squares / (ROUNDS - 1) / ROUNDS) * flow.perSecond());
        }
    }

    private static List<BareSignIn> people(Realm realm) {
        realm.update("eventsEnabled", false);
        return Stream.generate(() -> new BareSignIn(realm.user())).limit(PEOPLE).toList();
    }

    private static Realm crowded(Distribution server) {
        Realm realm = Realm.create(server).setup().update("adminEventsEnabled", false);
        for (int added = 0; added < CROWD; added += IMPORT_BATCH) {
            ObjectNode passkey = Passkey.generate("localhost", "").representation("Passkey");
            List<ObjectNode> users = Stream.generate(
                            () -> Json.object("username", Realm.unique("crowd"), "credentials", List.of(passkey)))
                    .limit(IMPORT_BATCH)
                    .toList();
            realm.admin().post("/partialImport", Json.object("users", users)).ok();
        }
        return realm;
    }

    /** People who sign in one way. A sign-in that fails ends the benchmark. */
    private static final class Flow {
        private final String name;
        private final Queue<BareSignIn> people;
        private final Consumer<BareSignIn> signIn;
        private final List<Double> secondsEach = new ArrayList<>();

        Flow(String name, List<BareSignIn> people, Consumer<BareSignIn> signIn) {
            this.name = name;
            this.people = new ConcurrentLinkedQueue<>(people);
            this.signIn = signIn;
        }

        void signInNext() {
            BareSignIn person = people.remove();
            signIn.accept(person);
            people.add(person);
        }

        /** Everyone signs in once, so no two writes about one person can merge. */
        void takeTurn(Runnable finish) {
            int size = people.size();
            var left = new AtomicInteger(size);
            long start = System.nanoTime();
            Race.of(AT_ONCE, worker -> () -> {
                while (left.getAndDecrement() > 0) {
                    signInNext();
                }
                return worker;
            });
            finish.run();
            secondsEach.add((System.nanoTime() - start) / 1e9 / size);
        }

        double perSecond() {
            return ROUNDS
                    / secondsEach.stream().mapToDouble(Double::doubleValue).sum();
        }
    }
}
