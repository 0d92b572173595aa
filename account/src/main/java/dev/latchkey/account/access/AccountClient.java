package dev.latchkey.account.access;

import dev.latchkey.core.http.PublicUrls;
import dev.latchkey.core.session.AccountSignIn;
import jakarta.ws.rs.core.UriBuilder;
import java.util.List;
import java.util.Map;
import org.keycloak.OAuth2Constants;
import org.keycloak.models.ClientModel;
import org.keycloak.models.Constants;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.protocol.oidc.OIDCConfigAttributes;
import org.keycloak.protocol.oidc.OIDCLoginProtocol;

/**
 * The client through which people sign in to the account page. Nobody redeems its codes, and it has no scope
 * that a token could carry.
 */
public final class AccountClient {
    public static final String ID = AccountSignIn.CLIENT_ID;

    private AccountClient() {}

    public static boolean exists(RealmModel realm) {
        return realm.getClientByClientId(ID) != null;
    }

    public static void create(KeycloakSession session, RealmModel realm) {
        String page = UriBuilder.fromPath("/realms/{realm}/" + PublicUrls.SEGMENT + "/")
                .build(realm.getName())
                .toString();
        ClientModel client = session.clients().addClient(realm, ID);
        client.setName("${latchkey.account.title}");
        client.setProtocol(OIDCLoginProtocol.LOGIN_PROTOCOL);
        client.setEnabled(true);
        client.setPublicClient(true);
        client.setStandardFlowEnabled(true);
        client.setDirectAccessGrantsEnabled(false);
        client.setFullScopeAllowed(false);
        client.setAlwaysDisplayInConsole(true);
        client.setRootUrl(Constants.AUTH_BASE_URL_PROP);
        client.setBaseUrl(page);
        client.addRedirectUri(page);
        // Where a link that ends at another client comes back to once it has signed the person in.
        client.addRedirectUri(page + "link/continue");
        client.setAttribute(OIDCConfigAttributes.PKCE_CODE_CHALLENGE_METHOD, OAuth2Constants.PKCE_METHOD_S256);
        for (boolean byDefault : List.of(true, false)) {
            List.copyOf(client.getClientScopes(byDefault).values()).forEach(client::removeClientScope);
        }
    }

    /** Signs in, under the further request parameters, and comes back to the account page. */
    public static String signInUrl(KeycloakSession session, Map<String, String> parameters) {
        return AccountSignIn.url(session, "/", parameters).toString();
    }
}
