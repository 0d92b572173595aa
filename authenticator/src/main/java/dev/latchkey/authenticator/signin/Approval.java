package dev.latchkey.authenticator.signin;

import java.util.Optional;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.keycloak.sessions.AuthenticationSessionModel;

/** Another device's approval of one tab's sign-in. The sign-in step admits that user, and the rest of the flow runs. */
public final class Approval {
    private static final String NOTE = "latchkey.approved.user";

    private Approval() {}

    public static void grant(AuthenticationSessionModel flow, UserModel approver) {
        flow.setAuthNote(NOTE, approver.getId());
    }

    /** Works once. */
    static Optional<UserModel> take(KeycloakSession session, AuthenticationSessionModel flow) {
        Optional<String> userId = Optional.ofNullable(flow.getAuthNote(NOTE));
        userId.ifPresent(unused -> flow.removeAuthNote(NOTE));
        return userId.map(id -> session.users().getUserById(flow.getRealm(), id));
    }
}
