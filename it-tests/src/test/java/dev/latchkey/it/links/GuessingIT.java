package dev.latchkey.it.links;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.it.client.Browser;
import dev.latchkey.it.client.Json;
import dev.latchkey.it.client.Reply;
import dev.latchkey.it.harness.RateWindow;
import dev.latchkey.it.harness.Realm;
import dev.latchkey.it.harness.Shared;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class GuessingIT {
    private final Realm realm = Realm.create(Shared.keycloak()).update("sslRequired", "none");
    private final Made link = Made.byAdmin(realm.userWithoutPassword());

    @BeforeEach
    void stayInsideOneMinute() {
        RateWindow.awaitRoomIn(Duration.ofMinutes(1));
    }

    @AfterEach
    void removeRealm() {
        realm.close();
    }

    @Test
    void anAddressThatGuessesIsRefusedOnEveryRouteAndOthersAreNot() {
        for (int i = 0; i < 10; i++) {
            open("192.0.2.1", link.words()).expect(200);
            open("192.0.2.1", Made.WRONG_WORDS).expect(404);
        }

        Reply page = open("192.0.2.1", link.words()).expect(429);
        assertThat(page.text()).contains("Too many attempts");
        assertThat(Integer.parseInt(page.header("Retry-After"))).isBetween(1, 60);
        Browser guesser = from("192.0.2.1");
        guesser.post(realm.latchkey("/link")).form("words", link.words()).send().expect(429);
        guesser.post(link.url()).sameOrigin().form("ceremony", "x").send().expect(429);
        guesser.post(link.url() + "/options").sameOrigin().send().expect(429);
        guesser.post(realm.latchkey("/api/validate-device-token"))
                .json(Json.object("token", link.words()))
                .send()
                .expect(429);

        open("192.0.2.2", link.words()).expect(200);
    }

    @Test
    void aBusyRealmTurnsAwayOnlyNetworksThatGuessedWrong() {
        realm.attribute("latchkey.links.guesses_per_realm", 20);
        open("192.0.2.1", Made.WRONG_WORDS).expect(404);
        open("192.0.2.1", link.words()).expect(200);
        open("2001:db8:1:1::1", Made.WRONG_WORDS).expect(404);

        open("192.0.2.1", link.words()).expect(429);
        for (int subnet = 2; subnet < 30; subnet++) {
            open("2001:db8:1:" + subnet + "::1", Made.WRONG_WORDS).expect(429);
        }

        open("192.0.2.2", link.words()).expect(200);
        open("2001:db8:2::1", link.words()).expect(200);
    }

    @Test
    void theRealmHasACeilingHoweverManyAddressesGuess() {
        realm.attribute("latchkey.links.guesses_per_realm", 10);
        for (int host = 1; host <= 10; host++) {
            open("192.0.2." + host, Made.WRONG_WORDS).expect(404);
        }

        open("192.0.2.11", link.words()).expect(429);
    }

    private Reply open(String address, String words) {
        return from(address).open(realm.latchkey("/" + words));
    }

    private static Browser from(String address) {
        return new Browser().header("X-Forwarded-For", address);
    }
}
