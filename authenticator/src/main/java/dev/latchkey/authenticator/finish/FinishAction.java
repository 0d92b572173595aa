package dev.latchkey.authenticator.finish;

import com.google.auto.service.AutoService;
import dev.latchkey.authenticator.flows.Evidence;
import dev.latchkey.authenticator.flows.FlowMoves;
import dev.latchkey.core.passkeys.Passkeys;
import dev.latchkey.core.provider.StatelessFactory;
import dev.latchkey.core.session.Handoff;
import org.keycloak.authentication.AuthenticatorUtil;
import org.keycloak.authentication.RequiredActionContext;
import org.keycloak.authentication.RequiredActionFactory;
import org.keycloak.authentication.RequiredActionProvider;
import org.keycloak.models.KeycloakSession;
import org.keycloak.services.managers.AuthenticationManager;
import org.keycloak.sessions.AuthenticationSessionModel;

/**
 * The required action {@code latchkey-finish}. A sign-in through an identity provider, a password reset or sign-up
 * never returns to the browser flow, so no step there could speak for all of them.
 */
@AutoService(RequiredActionFactory.class)
public final class FinishAction
        implements RequiredActionProvider, RequiredActionFactory, StatelessFactory<RequiredActionProvider> {
    public static final String ID = "latchkey-finish";

    /** Keycloak calls this after the flow and again after each required action. */
    @Override
    public void evaluateTriggers(RequiredActionContext context) {
        AuthenticationSessionModel flow = context.getAuthenticationSession();
        if (flow.getAuthNote(AuthenticationManager.END_AFTER_REQUIRED_ACTIONS) != null) {
            return;
        }
        var evidence = new Evidence(flow);
        evidence.dropUnlessOf(context.getUser());
        evidence.vouchedForPasskey().ifPresent(id -> new Passkeys(context.getSession()).trustVerification(id));
        if (AuthenticatorUtil.isSSOAuthentication(flow)) {
            // The sign-in step did not run. Left in place, the hand-off would undo a logout in its first minute.
            Handoff.take(context.getSession())
                    .filter(offer ->
                            offer.user().getId().equals(context.getUser().getId()))
                    .ifPresent(offer -> evidence.addPasskey(offer.passkeyId(), offer.userVerified()));
        }
        var conclusion = new Conclusion(context.getSession(), flow);
        conclusion.record();
        evidence.describeIn(context.getEvent());
        if (conclusion.lacksDemandedPasskey() || SignalPage.isDue(flow)) {
            flow.addRequiredAction(ID);
        } else {
            flow.removeRequiredAction(ID);
        }
    }

    @Override
    public void requiredActionChallenge(RequiredActionContext context) {
        var conclusion = new Conclusion(context.getSession(), context.getAuthenticationSession());
        if (conclusion.lacksDemandedPasskey()) {
            new StepUp(context, conclusion).ask();
        } else if (SignalPage.isDue(context.getAuthenticationSession())) {
            SignalPage.show(context);
        } else {
            context.success();
        }
    }

    @Override
    public void processAction(RequiredActionContext context) {
        var conclusion = new Conclusion(context.getSession(), context.getAuthenticationSession());
        if (conclusion.lacksDemandedPasskey()) {
            new StepUp(context, conclusion).takeAnswer();
        } else {
            SignalPage.markSent(context.getAuthenticationSession());
            FlowMoves.moveOn(context);
        }
    }

    @Override
    public RequiredActionProvider create(KeycloakSession session) {
        return this;
    }

    @Override
    public String getId() {
        return ID;
    }

    @Override
    public String getDisplayText() {
        return "Finish sign-in (Latchkey)";
    }

    @Override
    public void close() {}
}
