package dev.latchkey.it.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.zxing.NotFoundException;
import com.google.zxing.ReaderException;
import com.google.zxing.client.j2se.BufferedImageLuminanceSource;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.common.GlobalHistogramBinarizer;
import com.google.zxing.common.GridSampler;
import com.google.zxing.qrcode.decoder.Decoder;
import com.microsoft.playwright.Locator;
import dev.latchkey.it.server.Workspace;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import javax.imageio.ImageIO;

/**
 * Reads a QR code from the pixels that the browser drew.
 *
 * <p>ZXing's own reader is no use for random text: its search for the three corner marks is misled by the data of about
 * one valid code in 130. A screenshot is upright and square, so the code's outline says where the modules are.
 */
public final class Qr {
    /** Pixels at each edge that hold the image's border and rounded corners. */
    private static final int FRAME = 5;

    private static final int SMALLEST = 21;
    private static final int LARGEST = 177;
    private static final int QUIET_ZONE_MODULES = 4;

    private Qr() {}

    /** The text of the code that an {@code img} shows. */
    public static String read(Locator img) {
        img.evaluate("img => img.decode()");
        BufferedImage shot = Workspace.io(() -> ImageIO.read(new ByteArrayInputStream(img.screenshot())));
        BitMatrix dark = darkPixels(shot);
        int[] outline = dark.getEnclosingRectangle();
        for (int modules = SMALLEST; modules <= LARGEST; modules += 4) {
            try {
                String text =
                        new Decoder().decode(sample(dark, outline, modules)).getText();
                assertThat(FRAME + outline[0])
                        .as("the light margin that a camera needs, in pixels")
                        .isGreaterThanOrEqualTo(QUIET_ZONE_MODULES * outline[2] / modules);
                return text;
            } catch (ReaderException anotherSize) {
                // Only the code's own size passes its error correction.
            }
        }
        throw new AssertionError("The image holds no readable QR code");
    }

    private static BitMatrix darkPixels(BufferedImage shot) {
        var inside = new BufferedImageLuminanceSource(
                shot, FRAME, FRAME, shot.getWidth() - 2 * FRAME, shot.getHeight() - 2 * FRAME);
        try {
            return new GlobalHistogramBinarizer(inside).getBlackMatrix();
        } catch (NotFoundException e) {
            throw new AssertionError("The image is blank", e);
        }
    }

    private static BitMatrix sample(BitMatrix dark, int[] outline, int n) throws NotFoundException {
        int left = outline[0];
        int top = outline[1];
        int right = left + outline[2];
        int bottom = top + outline[3];
        return GridSampler.getInstance()
                .sampleGrid(dark, n, n, 0, 0, n, 0, n, n, 0, n, left, top, right, top, right, bottom, left, bottom);
    }
}
