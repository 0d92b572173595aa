package dev.latchkey.core.provider;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.models.utils.KeycloakModelUtils;

/** Work outside a request, in a transaction of its own whose session has the realm. A deleted realm's is skipped. */
public final class RealmJob {
    private RealmJob() {}

    public static void run(KeycloakSessionFactory factory, String realmId, Consumer<KeycloakSession> work) {
        call(factory, realmId, session -> {
            work.accept(session);
            return true;
        });
    }

    /** Empty if the realm is gone. */
    public static <T> Optional<T> call(
            KeycloakSessionFactory factory, String realmId, Function<KeycloakSession, T> work) {
        return KeycloakModelUtils.runJobInTransactionWithResult(
                factory,
                session -> Optional.ofNullable(session.realms().getRealm(realmId))
                        .map(realm -> {
                            session.getContext().setRealm(realm);
                            return work.apply(session);
                        }));
    }
}
