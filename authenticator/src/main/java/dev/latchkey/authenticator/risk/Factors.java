package dev.latchkey.authenticator.risk;

import dev.latchkey.authenticator.flows.Evidence;
import dev.latchkey.core.passkeys.Passkeys;
import dev.latchkey.core.passkeys.SecondFactors;
import dev.latchkey.core.session.SignIn;
import java.util.List;
import java.util.Set;
import org.keycloak.models.UserModel;
import org.keycloak.sessions.AuthenticationSessionModel;

/** Whether a sign-in has a further factor, or could get one. */
record Factors(AuthenticationSessionModel flow, UserModel user) {

    /** A verified passkey is two factors by itself. */
    boolean hasFurther() {
        var evidence = new Evidence(flow);
        List<String> given = evidence.credentials();
        return evidence.hasVerifiedPasskey() || Set.copyOf(given).size() > 1 || SecondFactors.anyAmong(given);
    }

    boolean canGiveFurther() {
        return SecondFactors.any(user) || (SignIn.passkeyIn(flow).isEmpty() && Passkeys.any(user));
    }
}
