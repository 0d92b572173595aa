package dev.latchkey.it.cluster;

import static dev.latchkey.it.cluster.Cluster.pin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.latchkey.it.apps.HeadlessApp;
import dev.latchkey.it.client.Browser;
import dev.latchkey.it.client.Form;
import dev.latchkey.it.client.Reply;
import dev.latchkey.it.client.Request;
import dev.latchkey.it.client.SoftAuthenticator;
import dev.latchkey.it.harness.CodeFlow;
import dev.latchkey.it.harness.Deployment;
import dev.latchkey.it.harness.Race;
import dev.latchkey.it.harness.Realm;
import dev.latchkey.it.harness.TestRealm;
import dev.latchkey.it.harness.User;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Ceremonies, links and limits across two nodes. */
class ClusterIT {
    private static final int RUNNERS = 8;

    @RegisterExtension
    static final TestRealm realm = TestRealm.stock().on(Cluster::shared);

    private static Deployment deployment;

    @BeforeAll
    static void deploy() {
        deployment = new Deployment(realm);
    }

    @AfterAll
    static void undeploy() {
        deployment.close();
    }

    @Test
    void withEachRequestOnTheOtherNodeTwoDevicesReachTheWiki() {
        SoftAuthenticator laptop = deployment.enrol(deployment.invite("roaming"));
        SoftAuthenticator phone = deployment.enrol(deployment.addDevice(deployment.signIn(laptop)));

        assertThat(deployment.wikiUser(deployment.signIn(phone))).isEqualTo("roaming");
    }

    @Test
    void aLinkOpenedOnOneNodeEnrolsOnTheOtherAndSignsInOnTheFirst() {
        Browser browser = pin(new Browser(), 0);
        Form form = browser.open(deployment.invite("invited")).ceremony().answer(new SoftAuthenticator());

        pin(form.request(), 1).send().follow().ok();

        assertThat(browser.open(deployment.wiki()).element("#remote-user").text())
                .isEqualTo("invited");
    }

    @Test
    void aSignInStartedOnOneNodeEndsOnTheOther() {
        User user = realm.user();
        CodeFlow flow = realm.app().authorize();
        Browser browser = pin(new Browser(), 0);
        Reply page = browser.open(flow.url());

        pin(browser, 1);

        assertThat(flow.tokens(page.ceremony(user.addAuthenticator())).userId()).isEqualTo(user.id());
    }

    @Test
    void anEnrolmentStartedOnOneNodeEndsOnTheOther() {
        User user = realm.user();
        CodeFlow flow = realm.app().authorize("kc_action", "latchkey-enrol");
        Browser browser = pin(user.signIn(user.addAuthenticator()), 0);
        Reply page = browser.open(flow.url());

        pin(browser, 1);
        flow.tokens(page.ceremony(new SoftAuthenticator()));

        assertThat(user.passkeys()).hasSize(2);
    }

    @RepeatedTest(3)
    void aLinkRacedAcrossNodesEnrolsOnePasskey() {
        String username = Realm.unique("raced");
        String link = deployment.invite(username);

        List<Integer> statuses = Race.of(RUNNERS, runner -> {
            Reply page = pin(new Browser(), runner % 2).open(link);
            Request answer = page.ceremony().answer(new SoftAuthenticator()).request();
            return () -> answer.send().status();
        });

        assertThat(statuses).filteredOn(status -> status != 404).containsExactly(303);
        assertThat(realm.findUser(username).passkeys()).hasSize(1);
    }

    @RepeatedTest(3)
    void aChallengeRacedAcrossNodesGivesTokensOnce() {
        HeadlessApp app = HeadlessApp.in(realm);
        // With a counter of 0, only the challenge stands between an assertion and its replay.
        SoftAuthenticator synced = realm.user().addAuthenticator().counter(0);
        String[] grant = app.answer(
                synced,
                "grant_type",
                HeadlessApp.GRANT,
                "client_id",
                app.client().clientId());

        List<Integer> statuses = Race.of(
                RUNNERS,
                runner -> () -> pin(new Browser(), runner % 2)
                        .post(realm.url() + "/protocol/openid-connect/token")
                        .form(grant)
                        .send()
                        .status());

        assertThat(statuses).filteredOn(status -> status != 400).containsExactly(200);
    }

    @Test
    void aPasskeyDeletedOnOneNodeIsRefusedOnTheOther() {
        User user = realm.user();
        SoftAuthenticator authenticator = user.addAuthenticator();
        Browser browser = pin(new Browser(), 1);
        browser.open(deployment.wiki()).ceremony(authenticator).ok();
        String passkey = "/latchkey/users/%s/passkeys/%s"
                .formatted(user.id(), user.passkeys().get(0).path("id").asText());

        pin(realm.admin().request("DELETE", passkey), 0).send().ok();

        await().atMost(Duration.ofSeconds(10))
                .until(() -> browser.get(deployment.wiki()).send().status() == 401);
        assertThat(browser.open(deployment.wiki()).ceremony(authenticator).url())
                .startsWith(realm.url());
    }

    @Test
    void whereRiskIsEnforcedADeviceIsKnownOnTheOtherNodeAtOnce() {
        User user = realm.user();
        realm.attribute("latchkey.risk.mode", "enforce");
        try {
            pin(new Browser(), 0)
                    .open(realm.app().authorize().url())
                    .ceremony(user.addAuthenticator())
                    .ok();

            Request devices = realm.admin().request("GET", "/latchkey/risk/users/" + user.id() + "/devices");
            assertThat(pin(devices, 1).send().ok().json().path("devices")).hasSize(1);
        } finally {
            realm.attribute("latchkey.risk.mode", null);
        }
    }

    @Test
    void guessesOnOneNodeCountOnTheOther() {
        Browser guesser = pin(new Browser(), 0).header("X-Forwarded-For", "10.0.0.1");
        String wrong = realm.latchkey("/a.b.c.d.e.f");

        // Guess until the limit is spent with some of its minute still to run.
        await().atMost(Duration.ofSeconds(30))
                .pollInterval(Duration.ofMillis(10))
                .until(() -> {
                    Reply reply = guesser.open(wrong);
                    return reply.status() == 429 && Integer.parseInt(reply.header("Retry-After")) > 5;
                });

        pin(guesser, 1).open(wrong).expect(429);
        guesser.header("X-Forwarded-For", "10.0.0.2").open(wrong).expect(404);
    }
}
