package dev.sluice.retrieval.sources;

import dev.sluice.retrieval.files.ImportFolder;
import dev.sluice.shared.extension.Source;
import dev.sluice.shared.request.BadParameter;
import dev.sluice.shared.request.SourceSpec;
import io.vertx.core.Context;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;

/** A file in the import folder, or an upload. */
public final class LocalFileSource implements Source {
  @Override
  public String name() {
    return "local_file";
  }

  @Override
  public List<String> aliases() {
    return List.of("local_path");
  }

  @Override
  public void validate(String definition) {
    if (Arrays.asList(ImportFolder.relative(definition).split("/", -1)).contains("..")) {
      throw new BadParameter(
          "source_definition", "cannot lead out of the import folder with \"..\".");
    }
  }

  @Override
  public InputStream open(SourceSpec source, Context context) {
    return context.localFile(source.definition());
  }
}
