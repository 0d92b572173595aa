package dev.latchkey.core.passkeys;

import dev.latchkey.core.audit.Audit;
import dev.latchkey.core.http.Problem;
import dev.latchkey.core.http.PublicUrls;
import dev.latchkey.core.mail.Mail;
import dev.latchkey.core.session.Devices;
import dev.latchkey.core.session.SignIn;
import dev.latchkey.core.session.UserSessions;
import dev.latchkey.core.settings.Settings;
import dev.latchkey.core.store.Tables;
import jakarta.persistence.LockModeType;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.keycloak.credential.CredentialModel;
import org.keycloak.events.Details;
import org.keycloak.events.EventBuilder;
import org.keycloak.events.EventType;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.ModelIllegalStateException;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.models.credential.WebAuthnCredentialModel;
import org.keycloak.storage.StorageId;

/** Reads and changes passkeys in the current realm. Each change raises its event and, if it matters, a mail. */
public final class Passkeys {
    private final KeycloakSession session;
    private final RealmModel realm;
    private final PasskeyDetails details;

    public Passkeys(KeycloakSession session) {
        this.session = session;
        this.realm = session.getContext().getRealm();
        this.details = new PasskeyDetails(session, realm);
    }

    public static boolean any(UserModel user) {
        return user.credentialManager()
                .getStoredCredentialsByTypeStream(WebAuthnCredentialModel.TYPE_PASSWORDLESS)
                .findAny()
                .isPresent();
    }

    public List<Passkey> of(UserModel user) {
        return details.describeAll(user);
    }

    /** Finds only that user's own passkey. */
    public Optional<Passkey> find(UserModel user, String id) {
        return of(user).stream().filter(passkey -> passkey.id().equals(id)).findFirst();
    }

    /** The user who holds a WebAuthn credential id, among the passkeys that Latchkey has seen made or used. */
    public Optional<UserModel> ownerOf(String credentialId) {
        return details.ownersOf(credentialId).stream()
                .map(userId -> session.users().getUserById(realm, userId))
                .filter(user -> user != null
                        && StoredKey.passkeysOf(user).stream()
                                .anyMatch(key -> key.credentialId().equals(credentialId)))
                .findFirst();
    }

    /** Whether the passkey can be synced, if that is known. It costs no query in the request that used the passkey. */
    public Optional<Boolean> backupEligible(String id) {
        return details.backupEligible(id);
    }

    public boolean hasRoom(UserModel user) {
        return StoredKey.passkeysOf(user).size() < Settings.of(realm).get(PasskeySettings.MAX_PER_USER);
    }

    /**
     * How many passkeys the user has, by the database and not by Keycloak's cache. They are locked until the transaction
     * ends, so two deletions cannot each count on the passkey that the other removes.
     */
    public int lockAndCount(UserModel user) {

        String query = StorageId.isLocalStorage(user.getId())
                ? "select c.id from CredentialEntity c where c.user.id = :user and c.type = :type"
                : "select c.id from FederatedUserCredentialEntity c where c.userId = :user and c.type = :type";
        return Tables.entityManager(session)
                .createQuery(query, String.class)
                .setParameter("user", user.getId())
                .setParameter("type", WebAuthnCredentialModel.TYPE_PASSWORDLESS)
                .setLockMode(LockModeType.PESSIMISTIC_WRITE)
                .getResultList()
                .size();
    }

    /**
     * Stores a verified passkey under a name of its own, in the current transaction.
     *
     * @param via how it came about, for the event: {@code enrol}, {@code sign-up}, {@code link} or {@code app}
     */
    public Passkey add(UserModel user, NewPasskey passkey, String via) {
        if (!user.getId().equals(passkey.ownerId())) {
            throw new IllegalArgumentException("The passkey was made for another user");
        }
        String device = Devices.current(session).orElse(null);
        String name = PasskeyNames.automatic(
                PasskeyProvider.of(passkey.key().getAaguid().toString())
                        .map(PasskeyProvider::name)
                        .orElse(device),
                labels(user, ""));
        StoredKey key = StoredKey.create(session, user, passkey, name);
        Passkey stored = PasskeyDetails.describe(key, details.add(user, key, passkey, device), null);
        event(EventType.UPDATE_CREDENTIAL, "passkey_added", user, stored)
                .detail("via", via)
                .success();
        tellOwner(session, user, Mail.of("latchkey.mail.passkeyAdded", user.getUsername(), name));
        return stored;
    }

    /**
     * Stores a passkey that counts as one factor only, however it verifies the person, until it is {@link #confirm}ed.
     * Whoever holds a recovery link could otherwise use its passkey to skip the account's second factor.
     */
    public Passkey addProvisional(UserModel user, NewPasskey passkey, String via) {
        Passkey stored = add(user, passkey, via);
        details.setProvisional(stored.id(), true);
        return stored;
    }

    public boolean isProvisional(String passkeyId) {
        return details.isProvisional(passkeyId);
    }

    /** For a provisional passkey that has been through a whole sign-in. */
    public void confirm(String passkeyId) {
        details.setProvisional(passkeyId, false);
    }

    /**
     * Whoever finds a security key without a PIN can give it one. So a key that was made without verification skips a
     * second factor only after that factor has once followed its verification, as WebAuthn's {@code uvInitialized} asks.
     * A synced passkey is behind its provider's own lock.
     */
    public boolean doubtsVerification(UserModel user, String passkeyId) {
        return details.hasHadNoPin(passkeyId) && SecondFactors.any(user);
    }

    /** For a {@link #doubtsVerification doubted} verification that a second factor has followed. */
    public void trustVerification(String passkeyId) {
        details.noteVerified(passkeyId);
    }

    /** @throws Problem 400 for a name that cannot be shown, 409 for one that the user has given already */
    public void rename(UserModel user, Passkey passkey, @Nullable String typed) {
        String name = PasskeyNames.typed(typed, labels(user, passkey.id()));
        user.credentialManager().updateCredentialLabel(passkey.id(), name);
        // Not UPDATE_CREDENTIAL: Keycloak's mail listener would announce a new credential.
        event(EventType.CUSTOM_REQUIRED_ACTION, "passkey_renamed", user, passkey)
                .detail(Details.CREDENTIAL_USER_LABEL, name)
                .success();
    }

    /**
     * Deletes a passkey and ends the sessions that it opened, offline ones too.
     *
     * @throws Problem 409 if another request got in the way
     */
    public void remove(UserModel user, Passkey passkey) {
        details.remove(passkey.id());
        try {
            user.credentialManager().removeStoredCredentialById(passkey.id());
        } catch (ModelIllegalStateException raced) {
            throw Problem.conflict("This account's credentials changed at the same moment. Try again.");
        }
        UserSessions.of(session, user).stream()
                .filter(opened -> passkey.id().equals(SignIn.of(opened).passkeyId()))
                .forEach(opened -> UserSessions.end(session, opened));
        event(EventType.REMOVE_CREDENTIAL, "passkey_removed", user, passkey).success();
        tellOwner(session, user, Mail.of("latchkey.mail.passkeyRemoved", user.getUsername(), passkey.name()));
    }

    /** Records a verified assertion. */
    public void recordUse(UserModel user, StoredKey key, Use use) {
        key.advanceCounter(user, use.signCount());
        if (key.isPasskey()) {
            details.recordUse(user, key, use);
        }
    }

    static void tellOwner(KeycloakSession session, UserModel user, Mail mail) {
        if (Settings.of(session.getContext().getRealm()).get(PasskeySettings.MAIL)) {
            mail.withButton(PublicUrls.latchkey(session) + "/").sendLater(session, user);
        }
    }

    private EventBuilder event(EventType type, String action, UserModel user, Passkey passkey) {
        return Audit.event(session, type, action)
                .user(user)
                .detail(Details.CREDENTIAL_TYPE, WebAuthnCredentialModel.TYPE_PASSWORDLESS)
                .detail(Details.CREDENTIAL_USER_LABEL, passkey.name())
                .detail(Audit.PASSKEY_ID, passkey.id())
                .detail("aaguid", passkey.aaguid());
    }

    /** The labels of all types, since Keycloak holds those unique for a federated user. */
    private static List<String> labels(UserModel user, String exceptId) {
        return user.credentialManager()
                .getStoredCredentialsStream()
                .filter(credential -> !credential.getId().equals(exceptId))
                .map(CredentialModel::getUserLabel)
                .filter(Objects::nonNull)
                .toList();
    }
}
