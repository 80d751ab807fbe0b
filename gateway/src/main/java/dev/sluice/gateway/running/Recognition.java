package dev.sluice.gateway.running;

import dev.sluice.gateway.request.Presets;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.request.ImportRequest;
import java.util.List;
import java.util.Optional;

/** Gives an import whose type is to be told the preset that its header shows. */
record Recognition(ImportRun run, Presets presets) {
  /** Returns whether the request has changed. */
  boolean of(List<String> header) {
    Optional<ImportRequest> recognised = presets.recognise(run.request(), header);
    Optional<String> name = Presets.fitting(header);
    if (recognised.isPresent() && run.request().options().applyWhileStaging()) {
      throw new ImportFault(
          "The source needs the preset "
              + name.orElseThrow()
              + ", which reads the whole source first. Leave out applyWhileStaging.");
    }
    name.ifPresent(
        preset ->
            run.ledger
                .imports()
                .warn(
                    run.ref().id(),
                    List.of(
                        recognised.isPresent()
                            ? "The source was recognised, and read with the preset " + preset + "."
                            : "The source looks like one for the preset "
                                + preset
                                + ". It has a key column, so it was read as it is. To use the preset, set it.")));
    recognised.ifPresent(run::amend);
    return recognised.isPresent();
  }
}
