package dev.latchkey.it.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.EncodeHintType;
import com.google.zxing.client.j2se.MatrixToImageWriter;
import com.google.zxing.qrcode.QRCodeWriter;
import com.microsoft.playwright.Browser.NewContextOptions;
import java.io.ByteArrayOutputStream;
import java.util.Base64;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QrIT {
    private static final String LINK =
            "http://auth.demo.localhost:47096/realms/demo/latchkey/tripod.routine.tapioca.burrito.furnace.honest";

    @ParameterizedTest
    @ValueSource(
            strings = {
                LINK,
                "http://auth.demo.localhost:35291/realms/demo/latchkey/ocelot.python.toboggan.science.lion.coin"
            })
    void readsACodeWhoseDataLooksLikeACornerMark(String link) throws Exception {
        assertThat(shownAndRead(link, 4, "none")).isEqualTo(link);
    }

    @Test
    void refusesWhatACameraMayNotRead() {
        assertThatThrownBy(() -> shownAndRead(LINK, 4, "invert(1)")).hasMessageContaining("no readable QR code");
        assertThatThrownBy(() -> shownAndRead(LINK, 0, "none")).hasMessageContaining("light margin");
    }

    private static String shownAndRead(String text, int margin, String filter) throws Exception {
        var png = new ByteArrayOutputStream();
        MatrixToImageWriter.writeToStream(
                new QRCodeWriter().encode(text, BarcodeFormat.QR_CODE, 400, 400, Map.of(EncodeHintType.MARGIN, margin)),
                "png",
                png);
        try (var device = new Device(new NewContextOptions())) {
            device.page()
                    .setContent("<img width=214 style='border: 1px solid; filter: %s' src='data:image/png;base64,%s'>"
                            .formatted(filter, Base64.getEncoder().encodeToString(png.toByteArray())));
            return Qr.read(device.locator("img"));
        }
    }
}
