package dev.latchkey.it.signin;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.latchkey.it.client.Api;
import dev.latchkey.it.client.Browser;
import dev.latchkey.it.client.Json;
import dev.latchkey.it.client.SoftAuthenticator;
import dev.latchkey.it.harness.Client;
import dev.latchkey.it.harness.Realm;
import dev.latchkey.it.harness.TestRealm;
import dev.latchkey.it.harness.Totp;
import dev.latchkey.it.harness.User;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A realm with organizations keeps its passkey-first page. */
class OrganizationIT {
    @RegisterExtension
    static final TestRealm realm = TestRealm.withSetup();

    private static Api north;
    private static Api south;

    private final User user = realm.user();
    private final SoftAuthenticator authenticator = user.addAuthenticator();

    @BeforeAll
    static void addOrganizations() {
        realm.update("organizationsEnabled", true);
        north = organization("north");
        south = organization("south");
    }

    @Test
    void aPasskeySignsInWithAnOrganizationScope() {
        join(north);

        assertThat(organizations(
                        Attempt.at(realm, "scope", "openid organization:north").passkey(authenticator)))
                .containsExactly("north");
    }

    @Test
    void aMemberOfTwoChoosesAfterSigningInAndNotBefore() {
        join(north, south);

        Attempt named = Attempt.at(realm, "scope", "openid organization").username(user.username());

        assertThat(named.page().body()).doesNotContain("north", "south");
        assertThat(organizations(choose(named.password(user), "south"))).containsExactly("south");
        assertThat(organizations(
                        choose(Attempt.at(realm, "scope", "openid organization").passkey(authenticator), "north")))
                .containsExactly("north");
    }

    @Test
    void choosingAnOrganizationIsNoWayIn() {
        join(north, south);

        Attempt posted = Attempt.at(realm, "scope", "openid organization")
                .username(user.username())
                .then(page -> page.ceremony().set("kc.org", "north").submit());

        assertThat(posted.succeeded()).isFalse();
    }

    @Test
    void anExistingSessionChoosesWithoutSigningInAgain() {
        join(north, south);
        Browser browser = user.signIn(authenticator);
        Totp.addTo(user);

        assertThat(organizations(choose(Attempt.in(browser, realm.app(), "scope", "openid organization"), "south")))
                .containsExactly("south");
    }

    @Test
    void anAddressOfAnOrganizationsDomainLeadsToItsProvider() {
        Api east = organization("east");
        try (Upstream provider = Upstream.of(realm)) {
            east.request("POST", "/identity-providers")
                    .json(provider.alias())
                    .send()
                    .ok();
            Api instance = realm.admin().at("/identity-provider/instances/" + provider.alias());
            JsonNode linked = instance.get("").json();
            linked.withObject("/config")
                    .put("kc.org.domain", "east.test")
                    .put("kc.org.broker.redirect.mode.email-matches", "true");
            instance.put("", linked).ok();

            assertThat(Attempt.at(realm).username("new@east.test").page().url())
                    .startsWith(provider.realm().url());
            assertThat(Attempt.at(realm, "login_hint", "new@east.test").page().url())
                    .startsWith(provider.realm().url());
        }
    }

    @Test
    void aNameGivesNoAccountAway() {
        User member = realm.user(Realm.unique("member"), "email", "member@north.test");
        User disabled = realm.user(Realm.unique("disabled"), "email", "disabled@north.test", "enabled", false);
        north.request("POST", "/members").json(member.id()).send().ok();

        assertThat(Stream.of(member.email(), disabled.email(), "nobody@north.test")
                        .map(name -> Attempt.at(realm)
                                .username(name)
                                .page()
                                .expect(200)
                                .text()
                                .replace(name, ""))
                        .distinct())
                .hasSize(1);
    }

    @Test
    void aLoginHintStillLeadsToThePasskey() {
        Attempt attempt = Attempt.at(realm, "login_hint", user.username());

        assertThat(attempt.page().element("#username").val()).isEqualTo(user.username());
        assertThat(attempt.passkey(authenticator).userId()).isEqualTo(user.id());
    }

    @Test
    void aStepThatRequiresMembershipRefusesAnOutsider() {
        Client client = HandMadeFlow.in(realm)
                .step("latchkey-sign-in", "REQUIRED", "requiresUserMembership", "true")
                .client();
        String[] scope = {"scope", "openid organization:north"};

        realm.update("bruteForceProtected", true, "failureFactor", 2);

        Attempt.in(new Browser(), client, scope).passkey(authenticator).page().expect(403);
        Lockout.cause(realm.user());
        assertThat(Lockout.status(user).path("numFailures").asInt()).isZero();
        join(north);
        assertThat(Attempt.in(new Browser(), client, scope)
                        .passkey(authenticator)
                        .userId())
                .isEqualTo(user.id());
    }

    private static Api organization(String name) {
        ObjectNode organization =
                Json.object("name", name, "alias", name, "domains", List.of(Json.object("name", name + ".test")));
        return realm.admin().at("/organizations/" + realm.admin().create("/organizations", organization));
    }

    private void join(Api... organizations) {
        Stream.of(organizations)
                .forEach(organization -> organization
                        .request("POST", "/members")
                        .json(user.id())
                        .send()
                        .ok());
    }

    private static Attempt choose(Attempt attempt, String alias) {
        return attempt.then(
                page -> page.form("[name=kc.org]").set("kc.org", alias).submit());
    }

    private static List<String> organizations(Attempt attempt) {
        return Json.list(attempt.tokens().claims().path("organization")).stream()
                .map(JsonNode::asText)
                .toList();
    }
}
