package dev.latchkey.authenticator.risk;

import dev.latchkey.core.settings.Values;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.keycloak.models.UserModel;
import org.keycloak.sessions.AuthenticationSessionModel;

/** What the rules found in one flow. They hold for one user, since a flow can go back and name someone else. */
record Findings(Set<Rule> broken, boolean verifiedPasskey) {
    private static final String USER = "latchkey.risk.user";
    private static final String BROKEN = "latchkey.risk.broken";
    private static final String PASSKEY = "latchkey.risk.passkey";

    static Optional<Findings> in(AuthenticationSessionModel flow) {
        String userId = flow.getAuthNote(USER);
        UserModel user = userId == null ? null : flow.getAuthenticatedUser();
        if (user == null || !user.getId().equals(userId)) {
            return Optional.empty();
        }
        Set<Rule> broken = Values.list(flow.getAuthNote(BROKEN)).stream()
                .map(Rule::valueOf)
                .collect(Collectors.toSet());
        return Optional.of(new Findings(broken, Boolean.parseBoolean(flow.getAuthNote(PASSKEY))));
    }

    void keepIn(AuthenticationSessionModel flow, UserModel user) {
        flow.setAuthNote(USER, user.getId());
        flow.setAuthNote(BROKEN, broken.stream().map(Rule::name).collect(Collectors.joining(",")));
        flow.setAuthNote(PASSKEY, String.valueOf(verifiedPasskey));
    }
}
