package dev.latchkey.core.passkeys;

import com.google.auto.service.AutoService;
import dev.latchkey.core.audit.UserChange;
import dev.latchkey.core.mail.Mail;
import dev.latchkey.core.provider.GlobalListener;
import org.keycloak.events.Event;
import org.keycloak.events.EventListenerProviderFactory;
import org.keycloak.events.EventType;
import org.keycloak.events.admin.AdminEvent;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;

/** Follows up on passkeys that are deleted through Keycloak's own consoles and APIs. */
@AutoService(EventListenerProviderFactory.class)
public final class RemovalListener extends GlobalListener {

    @Override
    public String getId() {
        return "latchkey-passkey-removal";
    }

    @Override
    protected void onEvent(KeycloakSession session, Event event) {
        if (event.getType() == EventType.REMOVE_CREDENTIAL && event.getUserId() != null) {
            followUp(session, event.getRealmId(), event.getUserId());
        }
    }

    @Override
    protected void onAdminEvent(KeycloakSession session, AdminEvent event) {
        UserChange.of(event)
                .filter(UserChange::removesCredential)
                .ifPresent(change -> followUp(session, event.getRealmId(), change.userId()));
    }

    private static void followUp(KeycloakSession session, String realmId, String userId) {
        RealmModel realm = session.realms().getRealm(realmId);
        UserModel user = session.users().getUserById(realm, userId);
        if (user != null && new PasskeyDetails(session, realm).prune(user)) {
            Passkeys.tellOwner(session, user, Mail.of("latchkey.mail.passkeyRemovedElsewhere", user.getUsername()));
        }
    }
}
