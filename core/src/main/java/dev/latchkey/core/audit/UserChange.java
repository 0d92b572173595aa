package dev.latchkey.core.audit;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.keycloak.events.admin.AdminEvent;

/**
 * An admin event about one user in Keycloak's own admin API.
 *
 * @param part the rest of the path, such as {@code reset-password}; empty for the user themselves
 */
public record UserChange(String userId, String part) {
    private static final Pattern PATH = Pattern.compile("users/([^/]+)/?(.*)");
    private static final Pattern CREDENTIAL = Pattern.compile("credentials/[^/]+");

    public static Optional<UserChange> of(AdminEvent event) {
        Matcher path = PATH.matcher(String.valueOf(event.getResourcePath()));
        return path.matches() ? Optional.of(new UserChange(path.group(1), path.group(2))) : Optional.empty();
    }

    /** Keycloak calls the deletion of a credential an action, so only the path tells. */
    public boolean removesCredential() {
        return CREDENTIAL.matcher(part).matches();
    }
}
