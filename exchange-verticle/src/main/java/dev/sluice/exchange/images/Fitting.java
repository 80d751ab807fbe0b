package dev.sluice.exchange.images;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Optional;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import net.coobird.thumbnailator.Thumbnails;
import net.coobird.thumbnailator.util.exif.ExifFilterUtils;
import net.coobird.thumbnailator.util.exif.ExifUtils;
import net.coobird.thumbnailator.util.exif.Orientation;

/**
 * Makes an image one that the store takes: a WebP becomes a JPEG, or a PNG if it is see-through,
 * and a large one is scaled down.
 */
final class Fitting {
  static final String WEBP = "image/webp";

  /** With base64, this stays under PHP's usual limit of 8 MB for a request. */
  static final long MOST_BYTES = 4 << 20;

  /** The store unpacks an image for each size that it shows. */
  static final int LONGEST_SIDE = 4096;

  private static final String PNG = "image/png";
  private static final String JPEG = "image/jpeg";
  private static final long MOST_PIXELS = 25_000_000;
  private static final int SHORTEST_SIDE = 200;
  private static final double QUALITY = 0.9;

  /** Unpacked, an image takes up to 100 MB. */
  private static final Object ONE_AT_A_TIME = new Object();

  /** An image's size in pixels, and the type that the store gets. */
  record Shape(int width, int height, String type) {
    int longest() {
      return Math.max(width, height);
    }
  }

  private interface Reading<T> {
    T from(ImageReader reader) throws IOException;
  }

  private Fitting() {}

  /** Reads only the header. Empty if that is damaged. */
  static Optional<Shape> shape(Path file, String type) {
    try {
      return Optional.of(
          read(
              file,
              reader ->
                  new Shape(
                      reader.getWidth(0),
                      reader.getHeight(0),
                      !type.equals(WEBP)
                          ? type
                          : reader.getImageTypes(0).next().getColorModel().hasAlpha()
                              ? PNG
                              : JPEG)));
    } catch (IOException damaged) {
      return Optional.empty();
    }
  }

  /**
   * The image in its shape's type, within the longest side and, as far as it stays of use, within
   * some bytes.
   */
  static byte[] fitted(Path file, Shape shape, long mostBytes) throws IOException {
    synchronized (ONE_AT_A_TIME) {
      BufferedImage image = read(file, reader -> upright(reader, shape));
      for (int side = Math.min(LONGEST_SIDE, Math.max(image.getWidth(), image.getHeight())); ; ) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Thumbnails.Builder<BufferedImage> scaled = Thumbnails.of(image).size(side, side);
        (shape.type().equals(JPEG)
                ? scaled
                    .imageType(BufferedImage.TYPE_INT_RGB)
                    .outputFormat("jpg")
                    .outputQuality(QUALITY)
                : scaled.imageType(BufferedImage.TYPE_INT_ARGB).outputFormat("png"))
            .toOutputStream(bytes);
        if (bytes.size() <= mostBytes || side <= SHORTEST_SIDE) {
          return bytes.toByteArray();
        }
        side =
            Math.max(
                SHORTEST_SIDE, (int) (side * 0.9 * Math.sqrt((double) mostBytes / bytes.size())));
      }
    }
  }

  /**
   * A camera notes how it was held, and the note is lost on the way. Of a very large image only
   * every so many pixels are read.
   */
  private static BufferedImage upright(ImageReader reader, Shape shape) throws IOException {
    ImageReadParam sampling = reader.getDefaultReadParam();
    int step = (int) Math.ceil(Math.sqrt((double) shape.width() * shape.height() / MOST_PIXELS));
    sampling.setSourceSubsampling(Math.max(1, step), Math.max(1, step), 0, 0);
    Orientation held =
        reader.getFormatName().equalsIgnoreCase("jpeg")
            ? ExifUtils.getExifOrientation(reader, 0)
            : null;
    BufferedImage image = reader.read(0, sampling);
    return held == null || held == Orientation.TOP_LEFT
        ? image
        : ExifFilterUtils.getFilterForOrientation(held).apply(image);
  }

  private static <T> T read(Path file, Reading<T> reading) throws IOException {
    try (ImageInputStream in = new javax.imageio.stream.FileImageInputStream(file.toFile())) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
      if (!readers.hasNext()) {
        throw new IOException("it is no image");
      }
      ImageReader reader = readers.next();
      try {
        reader.setInput(in);
        return reading.from(reader);
      } catch (IllegalArgumentException
          | IllegalStateException
          | IndexOutOfBoundsException
          | NoSuchElementException damaged) {
        throw new IOException(damaged);
      } finally {
        reader.dispose();
      }
    }
  }
}
