package dev.latchkey.admin.people;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.latchkey.admin.Admin;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.keycloak.common.Profile;
import org.keycloak.models.UserModel;
import org.keycloak.services.resources.admin.fgap.UserPermissionEvaluator;

/** Finds the users whom an admin may view. */
public final class UsersResource {
    private final Admin admin;

    public UsersResource(Admin admin) {
        this.admin = admin;
    }

    @GET
    public Response search(
            @QueryParam("search") @Nullable String search,
            @QueryParam("first") @Nullable String first,
            @QueryParam("max") @Nullable String max) {
        UserPermissionEvaluator users = admin.auth().users();
        users.requireQuery();
        Paging paging = Paging.of(first, max);
        Map<String, String> criteria = new HashMap<>(Map.of(UserModel.INCLUDE_SERVICE_ACCOUNT, "false"));
        String words = Invitation.text("search", search);
        if (words != null) {
            criteria.put(UserModel.SEARCH, words);
        }
        if (Profile.isFeatureEnabled(Profile.Feature.ADMIN_FINE_GRAINED_AUTHZ) && !users.canView()) {
            // The first version of fine-grained permissions narrows a search this way; the second needs no help.
            admin.session().setAttribute(UserModel.GROUPS, admin.auth().groups().getGroupIdsWithViewPermission());
        }
        List<UserModel> found = admin.session()
                .users()
                .searchForUserStream(admin.realm(), criteria, paging.first(), paging.max() + 1)
                .toList();
        List<ObjectNode> page = found.stream()
                .limit(paging.max())
                .filter(users::canView)
                .map(user -> new UserResource(admin, user).toJson())
                .toList();
        // An admin who may query users but view none learns nothing from the header either.
        return paging.answer(admin.session(), page, found.size() > paging.max() && !page.isEmpty());
    }

    @Path("{id}")
    public UserResource user(@PathParam("id") String id) {
        return new UserResource(admin, admin.user(id));
    }
}
