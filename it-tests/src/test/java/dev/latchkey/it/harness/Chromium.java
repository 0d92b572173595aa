package dev.latchkey.it.harness;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import dev.latchkey.it.server.Programs;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The one installed Chromium that all devices share. It resolves loopback names only. */
final class Chromium implements AutoCloseable {
    static final int TIMEOUT_MILLIS = 20_000;

    /** Chromium heeds only the last {@code --disable-features}, so ours has to name what Playwright's does. */
    private static final String OFF_FOR_PLAYWRIGHT = "AimEnabled,AvoidCorsURLLoaderRestartOnRedirect,"
            + "AvoidUnnecessaryBeforeUnloadCheckSync,BlockOriginHeaderModificationOnRedirect,"
            + "DestroyProfileOnBrowserClose,DialMediaRouteProvider,GlobalMediaControls,HttpsUpgrades,LensOverlay,"
            + "MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PaintHolding,ThirdPartyStoragePartitioning,"
            + "Translate";

    /** Pages that each profile loads ahead of need, for its address bar above all: three quarters of its cost. */
    private static final String PRELOADING =
            "PreloadTopChromeWebUI,SpareRendererForSitePerProcess,WebUIOmniboxAimPopup,WebUIOmniboxPopup";

    private static final List<String> FLAGS = List.of(
            "--disable-features=" + OFF_FOR_PLAYWRIGHT + "," + PRELOADING,
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--no-proxy-server",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--host-resolver-rules=MAP localhost 127.0.0.1, MAP *.localhost 127.0.0.1, MAP *.test 127.0.0.1,"
                    + " MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");

    private final Playwright playwright;
    private final Browser browser;

    private Chromium() {
        Path program = Path.of(Programs.require("chromium", "chromium-browser", "google-chrome"));
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        browser = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(program)
                        .setHeadless(!Boolean.getBoolean("it.headed"))
                        .setArgs(FLAGS));
        PlaywrightAssertions.setDefaultAssertionTimeout(TIMEOUT_MILLIS);
    }

    static Browser browser() {
        return Shared.once("chromium", Chromium.class, Chromium::new).browser;
    }

    @Override
    public void close() {
        playwright.close();
    }
}
