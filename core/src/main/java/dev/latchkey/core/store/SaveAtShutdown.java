package dev.latchkey.core.store;

import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.Shutdown;

/** Empties each {@link Backlog}. By the time that Keycloak closes its providers, its caches may be gone. */
@ApplicationScoped
public class SaveAtShutdown {
    private static final int BEFORE_KEYCLOAK = 1;

    static void save(@Observes @Priority(BEFORE_KEYCLOAK) Shutdown event) {
        Backlog.saveAll();
    }
}
