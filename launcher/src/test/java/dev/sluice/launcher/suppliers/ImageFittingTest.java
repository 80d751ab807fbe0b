package dev.sluice.launcher.suppliers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.launcher.rig.RigTest;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImageFittingTest extends RigTest {
  private static final String RED =
      "UklGRjwAAABXRUJQVlA4IDAAAADQAQCdASoQABAAAMASJaACdLoB+AADsAD++TbP/zsGxLteOf/7jy/ceX7jy/9xQAA=";
  private static final String SEE_THROUGH = "UklGRh4AAABXRUJQVlA4TBEAAAAvD8ADEAdQjyIXpTaBiOh/AAA=";

  private BufferedImage stored(String sku) throws IOException {
    return ImageIO.read(
        URI.create(
                shop.store().url()
                    + "/media/catalog/product"
                    + shop.product(sku).at("/media_gallery_entries/0/file").asText())
            .toURL());
  }

  private static byte[] png(int width, int height, boolean noisy) throws IOException {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    if (noisy) {
      image.setRGB(
          0, 0, width, height, new Random(1).ints((long) width * height).toArray(), 0, width);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.write(image, "png", bytes);
    return bytes.toByteArray();
  }

  @Test
  void aWebpBecomesAJpegOrAPngAndIsKnownAgain() throws IOException {
    files.put("/red.webp", Base64.getDecoder().decode(RED));
    files.put("/glass.webp", Base64.getDecoder().decode(SEE_THROUGH));
    files.put("/cut.webp", Arrays.copyOf(Base64.getDecoder().decode(RED), 14));
    String csv =
        "sku,name,price,base_image\nWP-1,Red,1,red.webp\nWP-2,Glass,1,glass.webp\nWP-3,Cut,1,cut.webp\n";
    assertThat(rig.run(csv, images()).endsWith("2 completed, 1 failed").failure(4))
        .contains("cut.webp", "damaged");
    assertThat(shop.images("WP-1")).containsExactly("red.jpg image");
    assertThat(shop.images("WP-2")).containsExactly("glass.png image");
    Color red = new Color(stored("WP-1").getRGB(8, 8));
    assertThat(List.of(red.getRed() - 200, red.getGreen() - 30, red.getBlue() - 40))
        .allMatch(off -> Math.abs(off) < 6);
    assertThat(new Color(stored("WP-2").getRGB(8, 8), true).getAlpha()).isBetween(40, 70);
    rig.run(csv, images()).endsWith("2 unchanged, 1 failed");
  }

  @Test
  void aVeryWideImageIsScaledDownOnce() throws IOException {
    files.put("/wide.png", png(8192, 512, false));
    String csv = "sku,name,price,base_image\nWD-1,Wide,1,wide.png\n";
    assertThat(rig.run(csv, images()).endsWith("1 completed").warnings()).contains("scaled down");
    assertThat(List.of(stored("WD-1").getWidth(), stored("WD-1").getHeight()))
        .containsExactly(4096, 256);
    rig.run(csv, images()).endsWith("1 unchanged");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anImageThatTheStoreRefusesAsTooLargeGoesSmaller(boolean module) throws IOException {
    files.put("/noise.png", png(600, 600, true));
    String csv = "sku,name,price,base_image\nNS-" + module + ",Noise " + module + ",1,noise.png\n";
    shop.faults().module(module);
    shop.faults().maxBodyBytes(400_000);
    try {
      assertThat(rig.run(csv, images()).endsWith("1 completed").warnings())
          .contains("too large", "scaled down");
      assertThat(stored("NS-" + module).getWidth()).isBetween(200, 400);
      rig.run(csv, images()).endsWith("1 unchanged");
    } finally {
      shop.faults().maxBodyBytes(0);
      shop.faults().module(false);
    }
  }
}
