package dev.sluice.exchange.images;

import static java.util.Objects.requireNonNull;

import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.ImportFault;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A batch's images as the store gets them. Each keeps the hash of its source, so that it is
 * converted only when it is sent, and is known again by the next import.
 */
public final class StoreImages {
  private static final long SMALLEST = 48 << 10;

  private record Fitted(Supplier<Path> file, Fitting.Shape shape, long mostBytes) {}

  private final Consumer<String> warn;
  private final Map<String, Fitted> byHash = new ConcurrentHashMap<>();

  public StoreImages(Consumer<String> warn) {
    this.warn = warn;
  }

  /**
   * Throws an ImportFault for a WebP that cannot be read. Any other damaged image is the store's to
   * judge.
   */
  public StoreSession.Media of(MediaCache.Cached cached) {
    StoreSession.Media source = cached.media();
    String type = source.imageType();
    boolean webp = Fitting.WEBP.equals(type);
    // A GIF would lose its animation.
    Optional<Fitting.Shape> read =
        type == null || type.equals("image/gif")
            ? Optional.empty()
            : Fitting.shape(cached.file().get(), type);
    if (read.isEmpty()) {
      if (webp) {
        throw new ImportFault("It is a damaged WebP image.");
      }
      return source;
    }
    Fitting.Shape shape = read.get();
    byHash.putIfAbsent(source.sha256(), new Fitted(cached.file(), shape, Fitting.MOST_BYTES));
    return new StoreSession.Media(
        source.sha256(), source.size(), shape.type(), () -> bytes(source, webp));
  }

  private byte[] bytes(StoreSession.Media source, boolean webp) {
    Fitted fitted = requireNonNull(byHash.get(source.sha256()));
    boolean large =
        source.size() > fitted.mostBytes() || fitted.shape().longest() > Fitting.LONGEST_SIDE;
    if (!webp && !large) {
      return source.bytes().get();
    }
    try {
      byte[] bytes = Fitting.fitted(fitted.file().get(), fitted.shape(), fitted.mostBytes());
      if (large) {
        warn.accept(
            fitted.mostBytes() < Fitting.MOST_BYTES
                ? "The store refused some images as too large, so they were scaled down. To keep them as they are, raise its web server's limit on a request's size."
                : "Some images were scaled down to at most "
                    + Fitting.LONGEST_SIDE
                    + " pixels a side and "
                    + (Fitting.MOST_BYTES >> 20)
                    + " MiB.");
      }
      return bytes;
    } catch (IOException damaged) {
      // The store then refuses it, as it does any damaged image.
      warn.accept("Some images could not be converted or scaled down, since they are damaged.");
      return source.bytes().get();
    }
  }

  /** Has an image go at half its size from now on. Returns false if it cannot be made smaller. */
  public boolean halve(StoreSession.Media image) {
    Fitted fitted = byHash.get(image.sha256());
    long size = fitted == null ? 0 : Math.min(fitted.mostBytes(), image.bytes().get().length);
    if (fitted == null || size <= SMALLEST) {
      return false;
    }
    byHash.put(image.sha256(), new Fitted(fitted.file(), fitted.shape(), size / 2));
    return true;
  }
}
