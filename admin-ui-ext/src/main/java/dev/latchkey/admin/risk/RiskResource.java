package dev.latchkey.admin.risk;

import dev.latchkey.admin.Admin;
import dev.latchkey.authenticator.risk.Assessment;
import dev.latchkey.authenticator.risk.KnownDevice;
import dev.latchkey.authenticator.risk.KnownDevices;
import dev.latchkey.authenticator.risk.Risk;
import dev.latchkey.core.http.Bodies;
import dev.latchkey.core.http.Json;
import dev.latchkey.core.http.Problem;
import dev.latchkey.core.settings.Values;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.keycloak.events.admin.OperationType;
import org.keycloak.models.UserModel;

/** A user's risk score and known devices. */
public final class RiskResource {
    private final Admin admin;

    public RiskResource(Admin admin) {
        this.admin = admin;
    }

    @POST
    @Path("users/{id}/assessment")
    public Response assess(@PathParam("id") String id, InputStream body) {
        UserModel user = viewable(id);
        Assessment assessment = new Risk(admin.session()).assess(user, Bodies.json(body, Risk.Question.class));
        return Json.ok(Json.object()
                .put("score", assessment.score())
                .put("verdict", Values.spelling(assessment.verdict()))
                .putPOJO("reasons", assessment.reasons()));
    }

    @GET
    @Path("users/{id}/devices")
    public Response devices(@PathParam("id") String id) {
        List<KnownDevice> devices = new KnownDevices(admin.session()).of(viewable(id));
        return Json.ok(
                Map.of("devices", devices.stream().map(KnownDevice::toJson).toList()));
    }

    @DELETE
    @Path("users/{id}/devices/{device}")
    public Response forget(@PathParam("id") String id, @PathParam("device") String device) {
        UserModel user = viewable(id);
        admin.auth().users().requireManage(user);
        if (!new KnownDevices(admin.session()).forget(user, device)) {
            throw Problem.notFound("This user has no such device.");
        }
        admin.changed(OperationType.DELETE, "LATCHKEY_DEVICE", Map.of("user_id", user.getId(), "id", device));
        return Response.noContent().build();
    }

    private UserModel viewable(String id) {
        UserModel user = admin.user(id);
        admin.auth().users().requireView(user);
        return user;
    }
}
