package dev.sluice.exchange.images;

import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.request.SourceSpec;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;

/** Where an image may lie: a source, and an entry if that is a zip. */
record MediaPlace(SourceSpec source, @Nullable String entry) {
  /** Where Magento's own importer looks, too. */
  private static final String DEFAULT_FOLDER = "images";

  /** The places to try, in order. A name is relative even if it starts with a slash. */
  static List<MediaPlace> of(Batch batch, String name) {
    if (SourceSpec.isUrl(name)) {
      return List.of(at(name));
    }
    String relative = StringUtils.stripStart(name.replace('\\', '/'), "/");
    String folder = batch.options().imagesFileDir();
    List<MediaPlace> places = new ArrayList<>();
    if (batch.imageArchive() != null) {
      places.add(new MediaPlace(batch.imageArchive(), relative));
    }
    if (folder == null) {
      places.addAll(List.of(at(DEFAULT_FOLDER + "/" + relative), at(relative)));
    } else if (Strings.CI.endsWith(folder, ".zip")) {
      return places;
    } else if (SourceSpec.isUrl(folder)) {
      // A name that is already escaped stays so.
      places.add(
          at(
              StringUtils.stripEnd(folder, "/")
                  + "/"
                  + relative.replace("#", "%23").replace("?", "%3F")));
    } else {
      places.add(at(StringUtils.stripEnd(folder, "/") + "/" + relative));
    }
    return places;
  }

  private static MediaPlace at(String location) {
    return new MediaPlace(SourceSpec.of(location), null);
  }
}
