package dev.latchkey.it.risk;

import static dev.latchkey.it.risk.Traveller.ELSEWHERE;
import static dev.latchkey.it.risk.Traveller.isSignedIn;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.it.client.Reply;
import dev.latchkey.it.client.SoftAuthenticator;
import dev.latchkey.it.harness.Device;
import dev.latchkey.it.harness.Smtp;
import dev.latchkey.it.harness.TestRealm;
import dev.latchkey.it.harness.Totp;
import dev.latchkey.it.harness.User;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What a score does once the realm enforces it. */
class RiskEnforcedIT {
    @RegisterExtension
    static final TestRealm realm = TestRealm.withSetup();

    private static final String DENIED = "looks unusual";

    private final Smtp smtp = realm.mail();
    private final Traveller home = Traveller.atHome(realm.user());

    @BeforeAll
    static void enforce() {
        realm.attribute("latchkey.risk.mode", "enforce").attribute("latchkey.risk.country_header", "X-Country");
    }

    @Test
    void aNewDeviceAtHomePassesAndItsOwnerIsMailed() {
        home.password();
        Traveller laptop = home.onNewDevice();
        laptop.browser().header("User-Agent", "Mozilla/5.0 (Windows NT 10.0; rv:140.0) Gecko/20100101 Firefox/140.0");

        assertThat(isSignedIn(laptop.password())).isTrue();

        smtp.awaitMail(home.user().email(), mail -> mail.text().contains("Firefox (Windows)"));
        assertThat(smtp.to(home.user().email()))
                .singleElement()
                .matches(mail -> mail.text().contains(Traveller.HOME));
    }

    @Test
    void aDoubtfulPasswordAsksForAFurtherFactorAndTeachesNothingUntilItIsGiven() {
        SoftAuthenticator authenticator = home.user().addAuthenticator();

        Reply asked = home.onNewDevice().from(ELSEWHERE, "NL").password();

        assertThat(isSignedIn(asked)).isFalse();
        assertThat(home.deviceIds()).hasSize(1);
        assertThat(isSignedIn(asked.ceremony(authenticator))).isTrue();
        assertThat(home.deviceIds()).hasSize(2);
    }

    @Test
    void aOneTimeCodeIsAFurtherFactorAndIsAskedForOnce() {
        Totp app = Totp.addTo(home.user());

        Reply landed = app.answer(home.onNewDevice().from(ELSEWHERE, "NL").password());

        assertThat(isSignedIn(landed)).isTrue();
        assertThat(home.scoreOn("LOGIN")).isEqualTo("40 unknown_device,new_network");
    }

    @Test
    void someoneWithoutAFurtherFactorIsDeniedUnlessTheRealmAllowsIt() {
        Traveller away = home.onNewDevice().from(ELSEWHERE, "NL");
        assertThat(away.password().text()).contains(DENIED);

        realm.attribute("latchkey.risk.allow_without_factor", true);
        Reply allowed = away.password();
        realm.attribute("latchkey.risk.allow_without_factor", null);

        assertThat(isSignedIn(allowed)).isTrue();
    }

    @Test
    void aTravellersPasswordIsDeniedAndTheirPasskeyIsNot() {
        SoftAuthenticator authenticator = home.user().addAuthenticator();
        Traveller abroad = home.onNewDevice().from(ELSEWHERE, "BR");

        Reply denied = abroad.password().expect(403);
        assertThat(abroad.browser()
                        .open(denied.url().replaceAll("(session_code|execution)=[^&]*&", ""))
                        .text())
                .contains(DENIED);
        assertThat(abroad.password().text()).as("trying again teaches nothing").contains(DENIED);
        assertThat(home.scoreOn("LOGIN_ERROR")).isEqualTo("75 unknown_device,new_network,new_country");

        assertThat(isSignedIn(abroad.signInPage().ceremony(authenticator))).isTrue();
        assertThat(home.scoreOn("LOGIN")).isEqualTo("25 unknown_device,new_network,new_country,verified_passkey");
    }

    @Test
    void weightsAreSettings() {
        realm.attribute("latchkey.risk.weight.new_network", 80);
        Reply denied = home.from(ELSEWHERE, "NL").password();
        realm.attribute("latchkey.risk.weight.new_network", null);

        assertThat(denied.text()).contains(DENIED);
    }

    @Test
    void theDeniedPageLeadsBackToSignIn() {
        Device device = realm.device().open(realm.app().authorize().url());
        device.page().fill("#username", home.user().username());
        device.page().press("#username", "Enter");
        device.locator("#password:not([aria-hidden])").fill(User.PASSWORD);
        device.page().press("#password", "Enter");
        device.page().getByText(DENIED).waitFor();
        device.assertAccessible().screenshot("risk-denied");

        device.locator("#sign-in-again").click();

        device.locator("[data-action=use-passkey]").waitFor();
    }
}
