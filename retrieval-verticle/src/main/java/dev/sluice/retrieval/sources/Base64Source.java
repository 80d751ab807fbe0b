package dev.sluice.retrieval.sources;

import dev.sluice.shared.extension.Source;
import dev.sluice.shared.request.BadParameter;
import dev.sluice.shared.request.SourceSpec;
import io.vertx.core.Context;
import java.io.BufferedInputStream;
import java.io.InputStream;
import java.util.Base64;
import java.util.List;

/** A file that stands in the request itself. Line breaks in it are ignored. */
public final class Base64Source implements Source {
  @Override
  public String name() {
    return "base_64";
  }

  @Override
  public List<String> aliases() {
    return List.of("base64", "base64_encoded_data");
  }

  @Override
  public void validate(String definition) {
    int digits = 0;
    int padding = 0;
    for (int i = 0; i < definition.length(); i++) {
      char c = definition.charAt(i);
      if (c == '=') {
        padding++;
      } else if (padding == 0
          && c < 0x80
          && (Character.isLetterOrDigit(c) || c == '+' || c == '/')) {
        digits++;
      } else if (c != '\r' && c != '\n') {
        throw new BadParameter(
            "source_definition", "is not valid base64: see character " + (i + 1) + ".");
      }
    }
    if (digits % 4 == 1 || (padding > 0 && padding != (4 - digits % 4) % 4)) {
      throw new BadParameter("source_definition", "is not valid base64: it ends too early.");
    }
  }

  @Override
  public InputStream open(SourceSpec source, Context context) {
    return Base64.getMimeDecoder().wrap(new BufferedInputStream(context.definition()));
  }
}
