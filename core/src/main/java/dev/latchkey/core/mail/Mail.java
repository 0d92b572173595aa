package dev.latchkey.core.mail;

import dev.latchkey.core.http.Text;
import dev.latchkey.core.provider.AfterCommit;
import dev.latchkey.core.provider.RealmJob;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.keycloak.email.EmailException;
import org.keycloak.email.EmailTemplateProvider;
import org.keycloak.executors.ExecutorsProvider;
import org.keycloak.models.Constants;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;

/**
 * One mail, as keys of the message bundle. Every message of a mail receives the same arguments: the realm's name as
 * {0}, then those given here.
 *
 * @param key the messages {@code <key>.subject} and {@code <key>.body}, and {@code <key>.button} if there is a URL
 */
public record Mail(
        String key, List<String> arguments, @Nullable String url) {
    private static final Logger LOG = Logger.getLogger(Mail.class);

    public static Mail of(String key, String... arguments) {
        return new Mail(key, List.of(arguments), null);
    }

    public Mail withButton(String url) {
        return new Mail(key, arguments, url);
    }

    public static boolean isSetUp(RealmModel realm) {
        String host = realm.getSmtpConfig().get("host");
        return host != null && !host.isBlank();
    }

    public static boolean reaches(RealmModel realm, UserModel user) {
        return isSetUp(realm) && user.getEmail() != null && !user.getEmail().isBlank();
    }

    /** Sends in the background once the transaction commits, if it {@link #reaches} the user. A failure is logged. */
    public void sendLater(KeycloakSession session, UserModel user) {
        RealmModel realm = session.getContext().getRealm();
        if (!reaches(realm, user)) {
            return;
        }
        KeycloakSessionFactory factory = session.getKeycloakSessionFactory();
        var executor = session.getProvider(ExecutorsProvider.class).getExecutor("latchkey-mail");
        String realmId = realm.getId();
        String userId = user.getId();
        AfterCommit.run(session, () -> {
            try {
                executor.execute(() -> RealmJob.run(factory, realmId, job -> deliver(job, userId)));
            } catch (RejectedExecutionException e) {
                LOG.warnf("Dropped the mail %s to user %s: too many mails are waiting", key, userId);
            }
        });
    }

    /** Sends within the request, for a caller that reports the outcome. */
    public void sendNow(KeycloakSession session, UserModel user) throws EmailException {
        RealmModel realm = session.getContext().getRealm();
        String displayName = realm.getDisplayName();
        List<Object> values = Stream.concat(
                        Stream.of(displayName == null || displayName.isBlank() ? realm.getName() : displayName),
                        arguments.stream())
                .<Object>map(value -> new Text(value.replaceAll("\\R|\\p{Cntrl}", " ")))
                .toList();
        Map<String, Object> attributes = new HashMap<>(Map.of("key", key, "arguments", values));
        if (url != null) {
            attributes.put("link", url);
        }
        // The request may be an admin's, whose language says nothing of the reader's.
        attributes.put(Constants.IGNORE_ACCEPT_LANGUAGE_HEADER, true);
        session.getProvider(EmailTemplateProvider.class)
                .setRealm(realm)
                .setUser(user)
                .send(key + ".subject", values, "latchkey-mail.ftl", attributes);
    }

    /** Leaves out the URL and the arguments, which may hold a link's words. */
    @Override
    public String toString() {
        return "Mail[" + key + "]";
    }

    private void deliver(KeycloakSession session, String userId) {
        UserModel user = session.users().getUserById(session.getContext().getRealm(), userId);
        if (user == null) {
            return;
        }
        try {
            sendNow(session, user);
        } catch (EmailException e) {
            LOG.warnf(e, "Could not send the mail %s to user %s", key, userId);
        }
    }
}
