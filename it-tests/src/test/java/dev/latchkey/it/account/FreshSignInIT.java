package dev.latchkey.it.account;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.latchkey.it.client.Browser;
import dev.latchkey.it.client.Passkey;
import dev.latchkey.it.client.SoftAuthenticator;
import dev.latchkey.it.harness.Device;
import dev.latchkey.it.harness.Realm;
import dev.latchkey.it.harness.StockPages;
import dev.latchkey.it.harness.TestRealm;
import dev.latchkey.it.harness.User;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Changes to the ways in need a recent sign-in, in that very session. */
class FreshSignInIT {
    @RegisterExtension
    static final TestRealm realm = TestRealm.withSetup();

    private static final String RECENT = "latchkey.account.recent_sign_in";

    @AfterEach
    void restoreTheLimit() {
        realm.attribute(RECENT, null);
    }

    @Test
    void aStaleSessionMustSignInAgainItself() {
        User user = realm.user();
        Passkey spare = user.addPasskey();
        SoftAuthenticator authenticator = user.addAuthenticator();
        Me me = Me.byPasskey(user, authenticator);
        String delete = "credential/" + me.idOf(spare);
        realm.attribute(RECENT, "6s");
        await().until(() -> me.call("DELETE", "credential/none").status() == 401);

        user.signIn(authenticator);
        me.call("DELETE", delete).expect(401);
        JsonNode refusal = me.call("POST", "create-link").expect(401).json();
        assertThat(me.linkIds()).isEmpty();

        me.browser().open(refusal.path("login_url").asText()).ceremony(authenticator);
        me.call("DELETE", delete).expect(200);
        assertThat(user.passkeys()).hasSize(1);
    }

    @Test
    void anAdminWhoImpersonatesCannotMakeALink() {
        User user = realm.user();
        var browser = new Browser();
        browser.post(realm.server().url() + "/admin/realms/" + realm.name() + "/users/" + user.id() + "/impersonation")
                .bearer(realm.admin().token())
                .send()
                .ok();
        var admin = new Me(user, browser);

        assertThat(admin.isSignedIn()).isTrue();
        admin.call("POST", "create-link").expect(401);
    }

    @Test
    void thePageAsksForThePasskeyAndCarriesOn() {
        User user = realm.user();
        Device device = realm.device(user.addPasskey()).open(realm.latchkey("/"));
        device.locator("#account").waitFor();
        realm.attribute(RECENT, "1s");
        await().pollInSameThread()
                .until(() -> device.page()
                        .evaluate("fetch('api/credential/none', {method: 'DELETE'}).then(reply => reply.status)")
                        .equals(401));

        device.locator("[data-action=add-device]").click();
        device.locator("[data-action=use-passkey]").waitFor();
        realm.attribute(RECENT, null);
        device.usePasskey();

        assertThat(device.locator("#device-link .lk-words li")).hasCount(6);
    }

    @Test
    void aSessionBelowThePasskeysLevelMustStepUp() {
        try (Realm stepUp = Realm.create(realm.server()).setup()) {
            StepUpFlow.bind(stepUp);
            User user = stepUp.user();
            SoftAuthenticator authenticator = user.addAuthenticator();
            Me me = Me.byPassword(user);

            String loginUrl = me.call("POST", "create-link")
                    .expect(401)
                    .json()
                    .path("login_url")
                    .asText();
            StockPages.signIn(me.browser().open(loginUrl).password(user.username(), User.PASSWORD), authenticator);

            me.call("POST", "create-link").expect(200);
        }
    }
}
