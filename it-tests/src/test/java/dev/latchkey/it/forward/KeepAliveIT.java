package dev.latchkey.it.forward;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.latchkey.it.client.Browser;
import dev.latchkey.it.harness.TestRealm;
import dev.latchkey.it.harness.User;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class KeepAliveIT {
    @RegisterExtension
    static final TestRealm realm = TestRealm.stock();

    private static final int IDLE_SECONDS = 8;
    private static final int MAX_SECONDS = 15;

    @Test
    void onlyAllowsOnASiteWithKeepAliveOutlastTheIdleTimeAndNoneTheMaximum() {
        Site alive = Site.create(realm, "{'keep_alive': true, 'rules': [{'path': '/admin', 'require': ['admin']}]}");
        Site plain = Site.create(realm, "{}");
        User user = realm.user();
        realm.update("ssoSessionIdleTimeout", IDLE_SECONDS, "ssoSessionMaxLifespan", MAX_SECONDS);
        Browser active = alive.signIn(user);
        Instant started =
                Instant.ofEpochMilli(user.sessions().get(0).path("start").asLong());
        Browser elsewhere = plain.signIn(user);
        Browser refused = alive.signIn(user);
        Set<Instant> expiries = new HashSet<>();

        await().until(() -> {
            expiries.add(Instant.parse(alive.ask(active, "/").send().expect(204).header("Remote-Session-Expires")));
            return plain.ask(elsewhere, "/").send().status() == 401
                    && alive.ask(refused, "/admin").send().status() == 401;
        });
        await().until(() -> alive.ask(active, "/").send().status() == 401);

        assertThat(Instant.now()).isAfterOrEqualTo(started.plusSeconds(MAX_SECONDS));
        assertThat(expiries)
                .hasSizeBetween(2, MAX_SECONDS - IDLE_SECONDS + 1)
                .allMatch(expiry -> !expiry.isAfter(started.plusSeconds(MAX_SECONDS)));
    }
}
