package dev.latchkey.core.http;

import java.net.URI;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.keycloak.Config;
import org.keycloak.common.util.UriUtils;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.services.Urls;
import org.keycloak.urls.UrlType;

/** Where browsers reach the current realm, as Keycloak's hostname settings have it. None ends in a slash. */
public final class PublicUrls {
    /** The path segment of Latchkey's routes, under a realm and under the admin API. */
    public static final String SEGMENT = "latchkey";

    private static final Pattern FULL_URL = Pattern.compile("https?://\\S+");

    private PublicUrls() {}

    public static String origin(KeycloakSession session) {
        return UriUtils.getOrigin(base(session));
    }

    public static String realm(KeycloakSession session) {
        return Urls.realmIssuer(base(session), session.getContext().getRealm().getName());
    }

    public static String latchkey(KeycloakSession session) {
        return realm(session) + "/" + SEGMENT;
    }

    public static URI base(KeycloakSession session) {
        return session.getContext().getUri(UrlType.FRONTEND).getBaseUri();
    }

    /** Keycloak's URL, if it is set in full and so does not depend on a request. */
    public static Optional<String> fixedBase(RealmModel realm) {
        return Stream.of(
                        realm.getAttribute("frontendUrl"),
                        Config.scope("hostname", "v2").get("hostname"))
                .filter(url -> url != null && FULL_URL.matcher(url).matches())
                .findFirst();
    }
}
