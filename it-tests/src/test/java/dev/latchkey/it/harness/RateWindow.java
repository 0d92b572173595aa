package dev.latchkey.it.harness;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.time.Instant;

/** Rate limits count in windows that are fixed to the clock, so a test that counts uses must fit into one. */
public final class RateWindow {
    private static final int SECONDS_NEEDED = 20;

    private RateWindow() {}

    /** Lets a window of this length pass if it is about to end. */
    public static void awaitRoomIn(Duration window) {
        long length = window.toSeconds();
        await().until(() -> Instant.now().getEpochSecond() % length < length - SECONDS_NEEDED);
    }
}
