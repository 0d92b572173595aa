package dev.latchkey.authenticator.enrol;

import dev.latchkey.authenticator.enrol.PromptRules.Arrival;
import dev.latchkey.authenticator.flows.Evidence;
import dev.latchkey.core.passkeys.Passkeys;
import dev.latchkey.core.passkeys.StoredKey;
import dev.latchkey.core.session.Caller;
import dev.latchkey.core.session.SignIn;
import dev.latchkey.core.settings.Settings;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.keycloak.authentication.AuthenticatorUtil;
import org.keycloak.authentication.RequiredActionContext;
import org.keycloak.common.util.Time;
import org.keycloak.events.Details;
import org.keycloak.models.Constants;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.keycloak.models.light.LightweightUserAdapter;
import org.keycloak.services.managers.AuthenticationManager;
import org.keycloak.sessions.AuthenticationSessionModel;

/** One sign-in that has passed its flow, and what there is to ask of it. */
final class PassedSignIn {
    private static final String PASSED_AT_NOTE = "latchkey.enrol.passed-at";

    private final KeycloakSession session;
    private final AuthenticationSessionModel flow;
    private final UserModel user;
    private final AnswerStore answers;
    private final PromptRules rules;
    private final boolean tokenGrant;
    private final Instant now = Instant.ofEpochMilli(Time.currentTimeMillis());

    PassedSignIn(RequiredActionContext context) {
        this.session = context.getSession();
        this.flow = context.getAuthenticationSession();
        this.user = context.getUser();
        this.answers = new AnswerStore(session, user);
        this.tokenGrant = isTokenGrant(context);
        Settings settings = Settings.of(context.getRealm());
        this.rules = new PromptRules(
                EnrolSettings.policyFor(session, user),
                settings.get(EnrolSettings.COOL_DOWN),
                settings.get(EnrolSettings.GRACE_PERIOD),
                settings.get(EnrolSettings.CONDITIONAL_CREATE));
    }

    static boolean isTokenGrant(RequiredActionContext context) {
        Map<String, String> details = context.getEvent().getEvent().getDetails();
        return details != null && details.containsKey(Details.GRANT_TYPE);
    }

    /** Starts the clocks, and puts the action on this sign-in alone if the policy has something to ask. */
    void begin() {
        if (flow.getAuthNote(PASSED_AT_NOTE) == null) {
            flow.setAuthNote(PASSED_AT_NOTE, String.valueOf(now.getEpochSecond()));
        }
        if (!isUnderPolicy()) {
            return;
        }
        if (rules.policy().insists() && !Passkeys.any(user) && !isImpersonated()) {
            answers.startGrace(now);
        }
        // Keycloak takes away the Cancel button of a kc_action that is also a required action.
        if (!isAssigned()
                && byPolicy()
                        .filter(prompt -> !isRequested() || !prompt.mayPostpone())
                        .isPresent()) {
            Mark.BY_POLICY.putOn(flow);
            flow.addRequiredAction(Enrolment.ACTION);
        }
    }

    Optional<Prompt> prompt() {
        if (Mark.SETTLED.isOn(flow) || isImpersonated()) {
            return Optional.empty();
        }
        if (isAssigned()) {
            return Optional.of(SignIn.passkeyIn(flow).isPresent() ? Prompt.ANOTHER : Prompt.REQUIRED);
        }
        Optional<Prompt> byPolicy = isUnderPolicy() ? byPolicy() : Optional.empty();
        return isRequested() && byPolicy.map(Prompt::mayPostpone).orElse(true)
                ? Optional.of(Prompt.REQUESTED)
                : byPolicy;
    }

    /** Whether the person proved who they are recently enough to be given a new way in. */
    boolean isRecent() {
        if (AuthenticatorUtil.isSSOAuthentication(flow)) {
            return Caller.ofPage(session).filter(Caller::signedInRecently).isPresent();
        }
        String passedAt = flow.getAuthNote(PASSED_AT_NOTE);
        return passedAt != null
                && now.getEpochSecond() - Long.parseLong(passedAt)
                        <= SignIn.recentIn(flow.getRealm()).toSeconds();
    }

    Instant deadline() {
        return rules.deadline(answers.read(), now);
    }

    boolean closesPassword() {
        return rules.policy() == Policy.PASSKEY_ONLY;
    }

    AnswerStore answers() {
        return answers;
    }

    void noteSilentTry() {
        Mark.SILENT_TRIED.putOn(flow);
        answers.noteSilentTry();
    }

    /**
     * A mailed link that ends without a sign-in, such as one that confirms an address, must not hand out a passkey. Nor
     * can a transient user keep one.
     */
    private boolean isUnderPolicy() {
        return (rules.applies() || wasApproved())
                && !Mark.SETTLED.isOn(flow)
                && flow.getAuthNote(AuthenticationManager.END_AFTER_REQUIRED_ACTIONS) == null
                && !LightweightUserAdapter.isLightweightUser(user.getId());
    }

    private Optional<Prompt> byPolicy() {
        return rules.prompt(arrival(), Passkeys.any(user), answers::read, now).filter(prompt -> !isImpersonated());
    }

    private Arrival arrival() {
        if (tokenGrant || AuthenticatorUtil.isSSOAuthentication(flow) || !isRecent()) {
            return Arrival.UNATTENDED;
        }
        if (wasApproved()) {
            return Arrival.APPROVAL;
        }
        if (new Evidence(flow).fromOtherDevice() && !usedSecurityKey()) {
            return Arrival.OTHER_DEVICE;
        }
        return AuthenticatorUtil.isPasswordValidated(flow) && !Mark.SILENT_TRIED.isOn(flow)
                ? Arrival.PASSWORD
                : Arrival.FRESH;
    }

    private boolean wasApproved() {
        return SignIn.methodIn(flow).filter(SignIn.APPROVAL::equals).isPresent();
    }

    /** A browser reports phones and security keys alike, but whoever plugs in a key has their passkey with them. */
    private boolean usedSecurityKey() {
        return StoredKey.passkeysOf(user).stream()
                .filter(key -> SignIn.passkeyIn(flow).filter(key.id()::equals).isPresent())
                .map(StoredKey::transports)
                .anyMatch(ways -> !ways.isEmpty() && !ways.contains("hybrid") && !ways.contains("internal"));
    }

    private boolean isRequested() {
        return Enrolment.ACTION.equals(flow.getClientNote(Constants.KC_ACTION));
    }

    /** By an admin: on the user, or through a mail of actions. */
    private boolean isAssigned() {
        return user.getRequiredActionsStream().anyMatch(Enrolment.ACTION::equals)
                || (flow.getRequiredActions().contains(Enrolment.ACTION) && !Mark.BY_POLICY.isOn(flow));
    }

    private boolean isImpersonated() {
        return !tokenGrant
                && Caller.ofPage(session)
                        .filter(caller -> caller.user().getId().equals(user.getId()))
                        .filter(caller -> caller.signIn().method().equals(SignIn.IMPERSONATION))
                        .isPresent();
    }
}
