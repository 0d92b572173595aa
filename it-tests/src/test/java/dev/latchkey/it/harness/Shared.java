package dev.latchkey.it.harness;

import dev.latchkey.it.server.Distribution;
import dev.latchkey.it.server.EchoApp;
import dev.latchkey.it.server.Keycloak;
import dev.latchkey.it.server.Launch;
import dev.latchkey.it.server.Workspace;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;

/** What all test classes share. Each thing starts when it is first asked for, and ends with the run. */
public final class Shared implements LauncherSessionListener {
    private static final Map<String, AutoCloseable> STARTED = new LinkedHashMap<>();
    private static final Set<String> FAILED = new HashSet<>();

    /** The server, with the options in {@code resources/keycloak/shared/*.options}. Never restart it. */
    public static Keycloak keycloak() {
        return once("keycloak", Keycloak.class, () -> start("shared", options("shared")));
    }

    /** A second server, which also has the options in {@code resources/keycloak/behind-proxy/*.options}. */
    public static Keycloak behindProxy() {
        return once("behind-proxy", Keycloak.class, () -> start("behind-proxy", options("shared", "behind-proxy")));
    }

    public static EchoApp echo() {
        return once("echo", EchoApp.class, EchoApp::new);
    }

    public static Smtp smtp() {
        return once("smtp", Smtp.class, Smtp::new);
    }

    /** A server for one test class to restart or kill. It has the shared server's options, and so its build. */
    public static Launch ownKeycloak(String name) {
        return launch(name, options("shared"));
    }

    /** Shares anything else that is slow to start. A start that failed is not tried again. */
    public static synchronized <T extends AutoCloseable> T once(String name, Class<T> type, Supplier<T> start) {
        if (FAILED.contains(name)) {
            throw new IllegalStateException(name + " failed to start earlier in this run");
        }
        if (!STARTED.containsKey(name)) {
            try {
                STARTED.put(name, start.get());
            } catch (RuntimeException e) {
                FAILED.add(name);
                throw e;
            }
        }
        return type.cast(STARTED.get(name));
    }

    /** Prepares the shared server's installation, for {@code ./dev build}. */
    public static void main(String[] arguments) {
        ownKeycloak("shared").prepare();
    }

    /** A wait ends as soon as its condition holds. This limit only leaves room for a busy machine. */
    @Override
    public void launcherSessionOpened(LauncherSession session) {
        Awaitility.setDefaultTimeout(Duration.ofSeconds(30));
    }

    @Override
    public void launcherSessionClosed(LauncherSession session) {
        List<String> names = new ArrayList<>(STARTED.keySet());
        Collections.reverse(names);
        names.forEach(Shared::close);
    }

    /** Ends a shared thing early. */
    public static synchronized void close(String name) {
        AutoCloseable started = STARTED.remove(name);
        try {
            if (started != null) {
                started.close();
            }
        } catch (Exception e) {
            System.err.println(name + " did not close: " + e);
        }
    }

    private static Keycloak start(String name, List<String> options) {
        return Boolean.getBoolean("it.container")
                ? new Container(options)
                : launch(name, options).start();
    }

    private static Launch launch(String name, List<String> options) {
        Launch launch = Distribution.named(name).options(options);
        Stream.of(System.getProperty("it.options", "").split(" +"))
                .filter(option -> !option.isEmpty())
                .forEach(launch::options);
        String kind = System.getProperty("it.db");
        if (kind != null) {
            String database = name + "-" + kind;
            launch.options(once(database, Database.class, () -> Database.start(kind, database))
                    .options());
        }
        return launch;
    }

    private static List<String> options(String... folders) {
        List<String> options = new ArrayList<>();
        for (String name : folders) {
            Path folder = Workspace.TARGET.resolveSibling("src/test/resources/keycloak/" + name);
            Workspace.walk(folder).stream()
                    .filter(file -> file.toString().endsWith(".options"))
                    .flatMap(file -> Workspace.read(file).lines())
                    .filter(line -> line.startsWith("--"))
                    .forEach(line -> options.add(line.strip()));
        }
        return options;
    }
}
