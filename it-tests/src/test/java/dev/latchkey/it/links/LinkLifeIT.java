package dev.latchkey.it.links;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.latchkey.it.client.Browser;
import dev.latchkey.it.client.Form;
import dev.latchkey.it.client.Json;
import dev.latchkey.it.client.Reply;
import dev.latchkey.it.client.SoftAuthenticator;
import dev.latchkey.it.harness.Race;
import dev.latchkey.it.harness.TestRealm;
import dev.latchkey.it.harness.User;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class LinkLifeIT {
    @RegisterExtension
    static final TestRealm realm = TestRealm.withSetup();

    private final User user = realm.userWithoutPassword();

    @BeforeAll
    static void allowManyWrongLinks() {
        realm.attribute("latchkey.links.guesses_per_address", 1000);
    }

    @Test
    void eachPurposeHasItsLifetime() {
        Made invitation = Made.byAdmin(user);
        Made device = Made.byOwner(realm, user.signIn(user.addAuthenticator()));
        Made recovery = Made.byAdmin(user);

        Map.of(invitation, Duration.ofDays(14), device, Duration.ofHours(24), recovery, Duration.ofHours(1))
                .forEach((link, lifetime) -> assertThat(
                                Instant.parse(link.json().path("expires_at").asText()))
                        .isCloseTo(Instant.now().plus(lifetime), within(1, ChronoUnit.MINUTES)));
    }

    @Test
    void anExpiredLinkRefusesACeremonyThatWasUnderWayAndIsSwept() {
        realm.attribute("latchkey.links.invitation_lifetime", "6s");
        Made link = Made.byAdmin(user);
        Form answered = link.open().ceremony().answer(new SoftAuthenticator());
        realm.attribute("latchkey.links.invitation_lifetime", null);

        // Not until the link is refused: the sweep would see to that a little later, whatever a look-up does.
        Instant expiry = Instant.parse(link.json().path("expires_at").asText());
        await().until(() -> Instant.now().isAfter(expiry));
        assertThat(link.status()).isEqualTo(404);
        answered.submit().expect(404);
        assertThat(user.passkeys()).isEmpty();

        // Only words that are in no row count as a guess.
        int guesses = realm.events("CUSTOM_REQUIRED_ACTION_ERROR").size();
        await().atMost(Duration.ofSeconds(20))
                .pollInterval(Duration.ofMillis(500))
                .until(() -> link.status() == 404
                        && realm.events("CUSTOM_REQUIRED_ACTION_ERROR").size() > guesses);
    }

    @Test
    void aLinkDiesForGoodWhenItsUserIsDisabled() {
        Made link = Made.byAdmin(user);
        user.update("firstName", "Changed");
        assertThat(link.status()).isEqualTo(200);

        user.update("enabled", false);
        assertThat(link.status()).isEqualTo(404);
        realm.admin().post("/latchkey/users/" + user.id() + "/links").expect(409);

        user.update("enabled", true);
        assertThat(link.status()).isEqualTo(404);
    }

    @Test
    void aLinkDiesWithItsUser() {
        Made link = Made.byAdmin(user);
        user.admin().delete("").ok();

        assertThat(link.status()).isEqualTo(404);
        assertThat(realm.admin().get("/latchkey/links").ok().body()).doesNotContain(link.id());
    }

    @Test
    void aSelfMadeLinkDiesWithThePasskeyThatMadeIt() {
        Made doomed = Made.byOwner(realm, user.signIn(user.addAuthenticator()));
        String first = user.passkeys().get(0).path("id").asText();
        Made other = Made.byOwner(realm, user.signIn(user.addAuthenticator()));

        user.admin().delete("/credentials/" + first).ok();

        assertThat(doomed.status()).isEqualTo(404);
        assertThat(other.status()).isEqualTo(200);
    }

    @Test
    void aLinkMadeWithAPasswordDiesWhenAnAdminResetsIt() {
        User owner = realm.user();
        Made byPassword = Made.byOwner(realm, owner.signIn());
        Made byPasskey = Made.byOwner(realm, owner.signIn(owner.addAuthenticator()));
        Made admins = Made.byAdmin(owner);

        owner.admin()
                .put("/reset-password", Json.object("type", "password", "value", "a new one"))
                .ok();

        assertThat(Stream.of(byPassword, byPasskey, admins).map(Made::status)).containsExactly(404, 200, 200);
    }

    @Test
    void aLinkMadeWithAPasswordDiesWhenItsOwnerChangesIt() {
        User owner = realm.user();
        Made intruders = Made.byOwner(realm, owner.signIn());

        owner.signIn()
                .open(realm.app().authorize("kc_action", "UPDATE_PASSWORD").url())
                .form("#password-new")
                .set("password-new", "a new one")
                .set("password-confirm", "a new one")
                .submit()
                .ok();

        assertThat(intruders.status()).isEqualTo(404);
    }

    @Test
    void simultaneousRequestsDoNotPassTheCap() {
        Browser browser = user.signIn(user.addAuthenticator());

        List<Reply> replies = Race.of(
                20, runner -> browser.post(realm.latchkey("/api/create-link")).sameOrigin()::send);

        assertThat(replies)
                .extracting(Reply::status)
                .containsOnly(200, 409)
                .filteredOn(status -> status == 200)
                .hasSize(10);
    }

    @Test
    void signingOutEverywhereKillsSelfMadeLinksAndMerelyEndingSessionsDoesNot() {
        SoftAuthenticator key = user.addAuthenticator();
        Made admins = Made.byAdmin(user);
        Made own = Made.byOwner(realm, user.signIn(key));
        user.logout();
        assertThat(own.status()).isEqualTo(200);

        user.signIn(key)
                .post(realm.latchkey("/api/user/logout-all"))
                .sameOrigin()
                .send()
                .ok();

        assertThat(own.status()).isEqualTo(404);
        assertThat(admins.status()).isEqualTo(200);
    }

    @Test
    void linksAreCappedWithoutBlockingAnAdmin() {
        Browser browser = user.signIn(user.addAuthenticator());
        List<Made> made =
                Stream.generate(() -> Made.byOwner(realm, browser)).limit(10).toList();

        browser.post(realm.latchkey("/api/create-link")).sameOrigin().send().expect(409);
        assertThat(Made.byAdmin(user).status()).isEqualTo(200);

        made.get(0).open().ceremony(new SoftAuthenticator());
        assertThat(Made.byOwner(realm, browser).status()).isEqualTo(200);
    }
}
