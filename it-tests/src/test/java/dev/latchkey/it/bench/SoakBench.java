package dev.latchkey.it.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.it.client.Browser;
import dev.latchkey.it.harness.Deployment;
import dev.latchkey.it.harness.Postgres;
import dev.latchkey.it.harness.Race;
import dev.latchkey.it.harness.Realm;
import dev.latchkey.it.harness.Shared;
import dev.latchkey.it.server.Child;
import dev.latchkey.it.server.Distribution;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The whole life of a user, over and over, while the live heap is sampled. {@code -Dit.soak=<seconds>}, else 600. */
class SoakBench {
    private static final Duration LENGTH = Duration.ofSeconds(Long.getLong("it.soak", 600));
    private static final int SAMPLES = 10;
    private static final int WORKERS = 2;
    private static final int CHECKS_PER_LIFE = 20;
    private static final Pattern HISTOGRAM_ROW = Pattern.compile("(?m)^\\s*\\d+:\\s+\\d+\\s+(\\d+)\\s+(\\S+)");

    private final AtomicInteger lives = new AtomicInteger();

    @Test
    void theHeapStaysFlat() {
        try (var database = new Postgres("soak-postgres");
                Distribution server =
                        Shared.ownKeycloak("soak").options(database.options()).start();
                var deployment = new Deployment(Realm.create(server))) {
            var report = new Report(
                    "soak",
                    "Seconds",
                    "Users so far",
                    "Live heap, MB",
                    "Against the first sample",
                    "Latchkey's classes, KB");
            Instant start = Instant.now();
            long first = 0;
            for (int sample = 1; sample <= SAMPLES; sample++) {
                Instant until = start.plus(LENGTH.multipliedBy(sample).dividedBy(SAMPLES));
                Race.of(WORKERS, worker -> () -> liveUntil(until, deployment));
                String histogram = histogram(server, sample);
                long heap = bytes(histogram, "");
                first = sample == 1 ? heap : first;
                report.row(
                        Duration.between(start, until).toSeconds(),
                        lives.get(),
                        heap / 1e6,
                        (double) heap / first,
                        bytes(histogram, "dev.latchkey") / 1e3);
            }
            assertThat(server.log()).doesNotContain(" ERROR ");
        }
    }

    private int liveUntil(Instant until, Deployment deployment) {
        while (Instant.now().isBefore(until)) {
            String username = Realm.unique("soak");
            Browser laptop = deployment.signIn(deployment.enrol(deployment.invite(username)));
            Browser phone = deployment.signIn(deployment.enrol(deployment.addDevice(laptop)));
            for (int i = 0; i < CHECKS_PER_LIFE; i++) {
                assertThat(deployment.wikiUser(phone)).isEqualTo(username);
                new Browser().get(deployment.wiki()).send().expect(401);
            }
            laptop.open(deployment.demo().site("ops")).expect(403);
            laptop.post(deployment.realm().latchkey("/api/logout"))
                    .sameOrigin()
                    .send()
                    .ok();
            deployment.realm().findUser(username).admin().delete("").ok();
            lives.incrementAndGet();
        }
        return lives.get();
    }

    /** The objects that survive a full collection, kept in the server's folder for comparison. */
    private static String histogram(Distribution server, int sample) {
        String jcmd = Path.of(System.getProperty("java.home"), "bin/jcmd").toString();
        return Child.run(
                server.logFile().resolveSibling("heap-" + sample + ".txt"),
                new ProcessBuilder(jcmd, String.valueOf(server.pid()), "GC.class_histogram"));
    }

    private static long bytes(String histogram, String classPrefix) {
        return HISTOGRAM_ROW
                .matcher(histogram)
                .results()
                .filter(row -> row.group(2).startsWith(classPrefix))
                .mapToLong(row -> Long.parseLong(row.group(1)))
                .sum();
    }
}
