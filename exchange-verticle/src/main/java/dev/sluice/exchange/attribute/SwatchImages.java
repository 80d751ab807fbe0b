package dev.sluice.exchange.attribute;

import static dev.sluice.shared.columns.AttributeColumns.SWATCH;

import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.AttributeItem.SwatchType;
import dev.sluice.shared.request.SourceSpec;
import java.util.HashMap;
import java.util.Map;

/** Finds the images that rows name as swatches. Each is fetched once. */
final class SwatchImages {
  private final StoreSession store;
  private final boolean hasSource;
  private final Map<String, SwatchValue> fetched = new HashMap<>();
  private final Map<String, String> problems = new HashMap<>();

  SwatchImages(Batch batch, StoreSession store) {
    this.store = store;
    this.hasSource =
        !batch.options().undoes()
            && (batch.options().imagesFileDir() != null || batch.imageArchive() != null);
  }

  /** An export and an undo name the store's own images, which need no source. Throws a RowFault. */
  SwatchValue find(String name, StoredOptions stored) {
    boolean held = stored.files().containsKey(name);
    if ((hasSource || !held) && !fetched.containsKey(name) && !problems.containsKey(name)) {
      fetch(name);
    }
    SwatchValue image = fetched.get(name);
    if (image != null) {
      return image;
    }
    if (held) {
      return SwatchValue.of(name, SwatchType.VISUAL, stored);
    }
    throw new RowFault(
        RowFault.Code.IMAGE, SWATCH, RowFault.quote(name) + " " + problems.get(name));
  }

  private void fetch(String name) {
    if (!SourceSpec.isUrl(name) && !name.contains(".")) {
      problems.put(name, "is neither a colour, such as #cc0000, nor an image's name or URL.");
      return;
    }
    try {
      StoreSession.Media image = store.image(name);
      if (image.imageType() == null) {
        problems.put(name, "is not a JPEG, PNG or GIF image.");
      } else {
        fetched.put(name, new SwatchValue(name, image.sha256(), image));
      }
    } catch (ImportFault fault) {
      problems.put(name, "could not be fetched. " + Causes.of(fault));
    }
  }
}
