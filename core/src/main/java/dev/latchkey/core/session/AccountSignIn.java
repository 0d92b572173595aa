package dev.latchkey.core.session;

import dev.latchkey.core.http.PublicUrls;
import dev.latchkey.core.secrets.Secrets;
import jakarta.ws.rs.core.UriBuilder;
import java.net.URI;
import java.util.Map;
import java.util.TreeMap;
import org.keycloak.OAuth2Constants;
import org.keycloak.models.KeycloakSession;

/** Signing in to Latchkey's own pages. They need only Keycloak's session cookie, so nobody redeems the code. */
public final class AccountSignIn {
    /** The client that set-up makes for this. */
    public static final String CLIENT_ID = "latchkey-account";

    private AccountSignIn() {}

    /**
     * @param back where to return to, under the realm's Latchkey URL
     * @param parameters further ones of the authorization request
     */
    public static URI url(KeycloakSession session, String back, Map<String, String> parameters) {
        Map<String, String> all = new TreeMap<>(parameters);
        all.put("client_id", CLIENT_ID);
        all.put("response_type", "code");
        all.put("scope", "openid");
        all.put("redirect_uri", PublicUrls.latchkey(session) + back);
        // Nobody knows a verifier for this challenge, so the code is worth nothing to anyone who sees it.
        all.put("code_challenge", Secrets.random());
        all.put("code_challenge_method", OAuth2Constants.PKCE_METHOD_S256);
        UriBuilder url = UriBuilder.fromUri(PublicUrls.realm(session) + "/protocol/openid-connect/auth");
        all.keySet().forEach(name -> url.queryParam(name, "{" + name + "}"));
        return url.buildFromMap(all);
    }
}
