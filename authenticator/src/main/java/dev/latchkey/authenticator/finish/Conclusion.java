package dev.latchkey.authenticator.finish;

import dev.latchkey.authenticator.flows.Evidence;
import dev.latchkey.core.passkeys.Passkeys;
import dev.latchkey.core.session.SignIn;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.keycloak.authentication.AuthenticatorUtil;
import org.keycloak.common.util.Time;
import org.keycloak.cookie.CookieProvider;
import org.keycloak.cookie.CookieType;
import org.keycloak.events.Details;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.keycloak.models.UserSessionModel;
import org.keycloak.models.credential.PasswordCredentialModel;
import org.keycloak.protocol.oidc.OIDCLoginProtocol;
import org.keycloak.services.managers.AuthenticationManager;
import org.keycloak.sessions.AuthenticationSessionModel;

/** A flow whose user is established, beside the session that it continues, if any. */
final class Conclusion {
    static final String AMR_NOTE = "latchkey.amr";
    static final String ACR_NOTE = "latchkey.acr";

    private final KeycloakSession session;
    private final AuthenticationSessionModel flow;
    private final UserModel user;

    Conclusion(KeycloakSession session, AuthenticationSessionModel flow) {
        this.session = session;
        this.flow = flow;
        this.user = flow.getAuthenticatedUser();
    }

    boolean lacksDemandedPasskey() {
        return PasskeyDemand.isMadeIn(flow) && !hasPasskey();
    }

    /** Whether the person proved who they are recently enough to change their account. */
    boolean isRecent() {
        return !AuthenticatorUtil.isSSOAuthentication(flow)
                || earlier()
                        .map(SignIn::of)
                        .filter(signIn -> signIn.isRecent(flow.getRealm()))
                        .isPresent();
    }

    /** Writes the notes that Keycloak copies to the user session and the client session. */
    void record() {
        flow.setClientNote(ACR_NOTE, PasskeyDemand.isRequestedIn(flow) && hasPasskey() ? SignIn.PASSKEY_ACR : "");
        List<String> credentials = new Evidence(flow).credentials();
        boolean brokered = !AuthenticatorUtil.isSSOAuthentication(flow)
                && flow.getUserSessionNotes().containsKey(Details.IDENTITY_PROVIDER);
        boolean password = credentials.contains(PasswordCredentialModel.TYPE);
        Optional<UserSessionModel> continued = brokered || beganAnew() ? Optional.empty() : earlier();
        if (brokered && SignIn.passkeyIn(flow).isEmpty()) {
            SignIn.record(flow, SignIn.IDENTITY_PROVIDER);
        } else if (continued.isEmpty() && SignIn.methodIn(flow).isEmpty()) {
            SignIn.record(flow, password ? SignIn.PASSWORD : SignIn.OTHER);
        }
        if (SignIn.methodIn(flow).isPresent() || !credentials.isEmpty()) {
            Amr amr = Amr.parse(
                            continued.map(earlier -> earlier.getNote(AMR_NOTE)).orElse(null))
                    .withCredentials(credentials)
                    .withMethod(
                            brokered
                                    ? SignIn.IDENTITY_PROVIDER
                                    : SignIn.methodIn(flow).orElse(SignIn.OTHER));
            Optional<Boolean> synced = SignIn.passkeyIn(flow).flatMap(new Passkeys(session)::backupEligible);
            flow.setUserSessionNote(
                    AMR_NOTE, synced.map(amr::withKey).orElse(amr).note());
        }
    }

    /** Otherwise the flow only adds a step to the earlier session. Here a password reset counts as a password. */
    private boolean beganAnew() {
        return AuthenticatorUtil.isForcedReauthentication(flow)
                || AuthenticatorUtil.getAuthnCredentials(flow).contains(PasswordCredentialModel.TYPE);
    }

    private boolean hasPasskey() {
        if (SignIn.passkeyIn(flow).isPresent()) {
            return true;
        }
        return !AuthenticatorUtil.isForcedReauthentication(flow)
                && earlier()
                        .map(SignIn::of)
                        .filter(signIn -> PasskeyDemand.isMetBy(
                                signIn, flow.getClientNote(OIDCLoginProtocol.MAX_AGE_PARAM), now()))
                        .filter(signIn -> user.credentialManager().getStoredCredentialById(signIn.passkeyId()) != null)
                        .isPresent();
    }

    /** Keycloak gives a flow the id of the browser's session. The cookie comes first, since a miss costs a query. */
    private Optional<UserSessionModel> earlier() {
        if (!AuthenticatorUtil.isSSOAuthentication(flow)
                && session.getProvider(CookieProvider.class).get(CookieType.IDENTITY) == null) {
            return Optional.empty();
        }
        return Optional.ofNullable(session.sessions()
                        .getUserSession(flow.getRealm(), flow.getParentSession().getId()))
                .filter(earlier -> AuthenticationManager.isSessionValid(flow.getRealm(), earlier))
                .filter(earlier ->
                        earlier.getUser() != null && earlier.getUser().getId().equals(user.getId()));
    }

    private static Instant now() {
        return Instant.ofEpochSecond(Time.currentTimeMillis() / 1000);
    }
}
