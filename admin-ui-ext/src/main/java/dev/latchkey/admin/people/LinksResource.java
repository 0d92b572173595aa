package dev.latchkey.admin.people;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.latchkey.admin.Admin;
import dev.latchkey.core.http.Problem;
import dev.latchkey.link.Link;
import dev.latchkey.link.Links;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.keycloak.events.admin.OperationType;

/** The open links of the users whom an admin may view, without their words. */
public final class LinksResource {
    static final String RESOURCE_TYPE = "LATCHKEY_LINK";

    private final Admin admin;

    public LinksResource(Admin admin) {
        this.admin = admin;
    }

    @GET
    public Response list(@QueryParam("first") @Nullable String first, @QueryParam("max") @Nullable String max) {
        admin.auth().users().requireQuery();
        Paging paging = Paging.of(first, max);
        Links links = new Links(admin.session());
        List<ObjectNode> page = links.page(paging.first(), paging.max()).stream()
                .filter(link -> admin.auth().users().canView(link.user()))
                .map(link -> toJson(admin, link))
                .toList();
        return paging.answer(admin.session(), page, links.hasMoreThan(paging.first() + paging.max()));
    }

    @DELETE
    @Path("{id}")
    public Response revoke(@PathParam("id") String id) {
        Links links = new Links(admin.session());
        Link link = links.find(id).orElseThrow(() -> {
            admin.auth().users().requireQuery();
            return Problem.notFound("There is no such open link.");
        });
        admin.auth().users().requireResetPassword(link.user());
        links.revoke(link);
        admin.changed(OperationType.DELETE, RESOURCE_TYPE, link.toJson());
        return Response.noContent().build();
    }

    static ObjectNode toJson(Admin admin, Link link) {
        return link.toJson().put("can_revoke", admin.auth().users().canResetPassword(link.user()));
    }
}
