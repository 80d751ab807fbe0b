package dev.sluice.gateway.running;

import dev.sluice.gateway.ledger.Origins;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.request.ExtensionAttributes;
import dev.sluice.shared.request.Guards;
import dev.sluice.shared.request.ImportOptions;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.text.FailedRows;
import dev.sluice.shared.text.Names;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/**
 * A file of failed rows has its cells as they came, before any mapping or rule. So its import takes
 * over the settings of the one that the rows failed in. Rules come from one of the two, never from
 * both.
 */
record ReturnedRows(ImportRun run) {
  private static final String TO_IMPORT_ANYWAY =
      " To import the rows with other settings, remove the columns _line, _error and _import.";

  /** Takes the file's header and first row. Returns whether the request has changed. */
  boolean adopt(List<String> header, List<String> first) {
    List<String> columns = header.stream().map(Names::column).toList();
    UnaryOperator<String> cell =
        column ->
            columns.indexOf(column) < 0 || columns.indexOf(column) >= first.size()
                ? ""
                : first.get(columns.indexOf(column)).strip();
    ImportRequest own = run.request();
    String uuid = cell.apply(FailedRows.ORIGIN);
    Optional<Origins.Origin> origin =
        uuid.isEmpty() ? Optional.empty() : run.ledger.origins().named(uuid);
    if (origin.isEmpty()) {
      origin = search(columns, NumberUtils.toInt(cell.apply("_line")), cell.apply("_error"), own);
    }
    if (origin.isEmpty() && columns.contains(FailedRows.ORIGIN) && !own.reshapes()) {
      throw new ImportFault(
          "These are the failed rows of an import that had a mapping or rules, and this ledger does not have it"
              + (uuid.isEmpty() ? "" : " (" + RowFault.quote(uuid) + ")")
              + ". Without them the rows would land as the supplier wrote them. Give them again: sluice import FILE --request THE_SAME_REQUEST.json"
              + TO_IMPORT_ANYWAY);
    }
    ImportRequest adopted = origin.map(earlier -> adopted(own, earlier)).orElse(own);
    if (!adopted.equals(own)) {
      run.amend(adopted);
    }
    return !adopted.equals(own);
  }

  /**
   * A file names its import only where that has a mapping or rules, so one without them is the
   * likelier.
   */
  private Optional<Origins.Origin> search(
      List<String> columns, int line, String message, ImportRequest own) {
    List<String> source = columns.stream().filter(column -> !FailedRows.added(column)).toList();
    return run.ledger.origins().failingAt(run.ref().id(), line, message).stream()
        .filter(
            origin ->
                source.containsAll(
                        origin.header().stream()
                            .map(Names::column)
                            .filter(column -> !FailedRows.added(column))
                            .toList())
                    && (!columns.contains(FailedRows.ORIGIN) || origin.request().converts()))
        .min(
            Comparator.<Origins.Origin, Boolean>comparing(
                    origin -> !origin.request().options().store().equals(own.options().store()))
                .thenComparing(origin -> origin.request().converts()));
  }

  private ImportRequest adopted(ImportRequest own, Origins.Origin origin) {
    ImportRequest earlier = origin.request();
    String whose = "These are the failed rows of the import " + origin.uuid();
    ImportOptions asked = own.options();
    ImportOptions before = earlier.options();
    // Where no behaviour is named it is add.
    Behaviour behaviour =
        asked.behaviour() == Behaviour.ADD ? before.behaviour() : asked.behaviour();
    if (!asked.store().equals(before.store())
        || (behaviour != asked.behaviour()
            && (behaviour == Behaviour.DELETE
                || (behaviour == Behaviour.REPLACE && asked.applyWhileStaging())))) {
      throw new ImportFault(
          whose
              + ", which had another store or behaviour. Run: sluice import FILE --store "
              + before.store()
              + " --behaviour "
              + before.behaviour().name().toLowerCase(Locale.ROOT)
              + TO_IMPORT_ANYWAY);
    }
    if (own.reshapes() && !hasRules(own) && hasRules(earlier)) {
      throw new ImportFault(
          whose
              + ", which had rules, and this request has a mapping but none. Give those rules too, or neither: sluice import FILE"
              + TO_IMPORT_ANYWAY);
    }
    if (asked.applyWhileStaging() && before.supplied().variants() != null) {
      throw new ImportFault(
          whose
              + ", which had variants. Those need the whole source first: leave out applyWhileStaging.");
    }
    ImportRequest converting = own.reshapes() ? own : earlier;
    ImportRequest adopted =
        new ImportRequest(
            own.source(),
            // The file is CSV whatever the source was, and a spreadsheet may have saved it with
            // another delimiter or encoding.
            own.format().over(earlier.format().ofCells()),
            converting.mapping(),
            converting.rules(),
            options(asked, before, behaviour, origin.type()),
            own.callbackUrl());
    if (own.reshapes()
        && !(own.mapping().equals(earlier.mapping()) && own.rules().equals(earlier.rules()))) {
      warn(
          whose
              + ". They were read with this request's mapping and rules, which differ from that import's.");
    } else if (own.reshapes() != earlier.reshapes()
        || !asked.supplied().equals(adopted.options().supplied())
        || behaviour != asked.behaviour()) {
      warn(
          whose
              + ", and were read with its settings: "
              + (earlier.reshapes() ? "its mapping and rules, and " : "")
              + "the behaviour "
              + behaviour.name().toLowerCase(Locale.ROOT)
              + ".");
    }
    return adopted;
  }

  private static boolean hasRules(ImportRequest request) {
    return request.allRules().findAny().isPresent();
  }

  private static ImportOptions options(
      ImportOptions own, ImportOptions earlier, Behaviour behaviour, String type) {
    Guards guards = own.overseen().guards().and(earlier.overseen().guards());
    return new ImportOptions(
            own.type().equals(ImportOptions.GUESSED_TYPE) ? type : own.type(),
            behaviour,
            own.store(),
            own.stopOnError(),
            own.allowedErrorCount(),
            either(own.imagesFileDir(), earlier.imagesFileDir()),
            either(own.imageArchive(), earlier.imageArchive()),
            own.createMissingOptions() || earlier.createMissingOptions(),
            own.channel(),
            own.applyWhileStaging(),
            own.priority(),
            own.applyWhileStaging() || guards.equals(own.overseen().guards())
                ? own.oversight()
                : own.overseen().with(guards),
            either(own.freeAtZero(), earlier.freeAtZero()),
            null,
            null,
            own.createMissingGroups() || earlier.createMissingGroups(),
            ExtensionAttributes.either(own.extensionAttributes(), earlier.extensionAttributes()))
        .with(own.supplied().over(earlier.supplied()))
        .creating(own.createOptions())
        .creating(earlier.createOptions());
  }

  private static <T> @Nullable T either(@Nullable T own, @Nullable T earlier) {
    return own != null ? own : earlier;
  }

  private void warn(String warning) {
    run.ledger.imports().warn(run.ref().id(), List.of(warning));
  }
}
