package dev.latchkey.it.apps;

import static dev.latchkey.it.apps.HeadlessApp.GRANT;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.latchkey.it.client.Browser;
import dev.latchkey.it.client.Reply;
import dev.latchkey.it.client.SoftAuthenticator;
import dev.latchkey.it.harness.Client;
import dev.latchkey.it.harness.Dpop;
import dev.latchkey.it.harness.TestRealm;
import dev.latchkey.it.harness.Tokens;
import dev.latchkey.it.harness.User;
import java.security.GeneralSecurityException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What the passkey grant shares with Keycloak's own grants. */
class GrantOAuthIT {
    @RegisterExtension
    static final TestRealm realm = TestRealm.withSetup();

    private final User user = realm.user();
    private final SoftAuthenticator key = user.addAuthenticator();

    @Test
    void discoveryListsTheGrant() {
        JsonNode metadata = new Browser()
                .get(realm.url() + "/.well-known/openid-configuration")
                .send()
                .json();
        assertThat(metadata.path("grant_types_supported"))
                .extracting(JsonNode::asText)
                .contains(GRANT);
    }

    @Test
    void aConfidentialClientMustAuthenticate() {
        HeadlessApp app = HeadlessApp.in(realm, "secret", "right");
        new Client(realm, app.client().clientId(), "wrong")
                .grant(GRANT, app.answer(key))
                .expect(401);
        app.signIn(key).ok();
    }

    @Test
    void scopesApply() {
        HeadlessApp app = HeadlessApp.in(realm);
        assertThat(app.signIn(key, "scope", "unheard-of").json().path("error").asText())
                .isEqualTo("invalid_scope");
        assertThat(app.signIn(key).ok().json().has("id_token")).isFalse();

        Tokens offline = Tokens.of(app.signIn(key, "scope", "openid offline_access phone"));
        assertThat(offline.claims().path("scope").asText()).contains("phone", "offline_access");
        assertThat(user.sessions())
                .as("online sessions, of the earlier sign-in alone")
                .hasSize(1);
        app.client().grant("refresh_token", "refresh_token", offline.refresh()).ok();
    }

    @Test
    void aClientPolicyRefusesAndLeavesNoSession() {
        HeadlessApp open = HeadlessApp.in(realm);
        HeadlessApp confidential = HeadlessApp.in(realm, "secret", "right");
        realm.admin().put("/client-policies/profiles", """
                {"profiles": [{"name": "strict", "executors": [
                    {"executor": "confidential-client", "configuration": {}},
                    {"executor": "reject-ropc-grant", "configuration": {}}]}]}""").ok();
        realm.admin().put("/client-policies/policies", """
                {"policies": [{"name": "all", "enabled": true, "profiles": ["strict"],
                    "conditions": [{"condition": "any-client", "configuration": {}}]}]}""").ok();
        try {
            assertThat(open.signIn(key).expect(400).json().path("error").asText())
                    .isEqualTo("invalid_client");
            assertThat(user.sessions()).isEmpty();
            confidential.signIn(key).ok();
        } finally {
            realm.admin().put("/client-policies/policies", "{\"policies\": []}").ok();
        }
    }

    @Test
    void dpopBindsTheTokensAndCanBeRequired() throws GeneralSecurityException {
        HeadlessApp app = HeadlessApp.in(realm);
        app.client().attribute("dpop.bound.access.tokens", true);
        app.signIn(key).expect(400);

        String endpoint = realm.url() + "/protocol/openid-connect/token";
        Reply bound = new Browser()
                .post(endpoint)
                .header("DPoP", Dpop.proofFor(endpoint))
                .form(app.answer(
                        key, "grant_type", GRANT, "client_id", app.client().clientId()))
                .send();
        assertThat(bound.ok().json().path("token_type").asText()).isEqualTo("DPoP");
        assertThat(Tokens.of(bound).claims().at("/cnf/jkt").asText()).isNotEmpty();
    }
}
