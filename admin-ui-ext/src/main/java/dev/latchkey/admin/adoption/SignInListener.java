package dev.latchkey.admin.adoption;

import com.google.auto.service.AutoService;
import dev.latchkey.core.provider.GlobalListener;
import dev.latchkey.core.session.SignIn;
import org.jboss.logging.Logger;
import org.keycloak.events.Details;
import org.keycloak.events.Event;
import org.keycloak.events.EventListenerProviderFactory;
import org.keycloak.events.EventType;
import org.keycloak.models.AuthenticatedClientSessionModel;
import org.keycloak.models.ClientModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserSessionModel;
import org.keycloak.models.credential.WebAuthnCredentialModel;
import org.keycloak.services.managers.AuthenticationManager;

/** Counts each sign-in at which someone proved who they are. Single sign-on into one more client is none. */
@AutoService(EventListenerProviderFactory.class)
public final class SignInListener extends GlobalListener {

    private static final Logger LOG = Logger.getLogger(SignInListener.class);

    @Override
    public String getId() {
        return "latchkey-sign-in-count";
    }

    @Override
    protected void onEvent(KeycloakSession session, Event event) {
        if (event.getType() != EventType.LOGIN || event.getSessionId() == null) {
            return;
        }
        try {
            RealmModel realm = session.realms().getRealm(event.getRealmId());
            UserSessionModel signedIn = session.sessions().getUserSession(realm, event.getSessionId());
            if (signedIn == null || !isSingleSignOn(signedIn, realm.getClientByClientId(event.getClientId()))) {
                boolean withPasskey = namesPasskey(event)
                        || (signedIn != null && SignIn.of(signedIn).method().equals(SignIn.PASSKEY));
                SignInCounts.countOne(session, withPasskey);
            }
        } catch (RuntimeException e) {
            LOG.warn("Could not count a sign-in", e);
        }
    }

    private static boolean isSingleSignOn(UserSessionModel signedIn, ClientModel client) {
        AuthenticatedClientSessionModel ofClient = signedIn.getAuthenticatedClientSessionByClient(client.getId());
        return ofClient != null && AuthenticationManager.isSSOAuthentication(ofClient);
    }

    /** Keycloak's own passkey sign-in leaves no {@link SignIn} record, only this detail. */
    private static boolean namesPasskey(Event event) {
        return event.getDetails() != null
                && WebAuthnCredentialModel.TYPE_PASSWORDLESS.equals(
                        event.getDetails().get(Details.CREDENTIAL_TYPE));
    }
}
