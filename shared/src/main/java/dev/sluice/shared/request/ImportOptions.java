package dev.sluice.shared.request;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The {@code import} part of a request.
 *
 * @param freeAtZero true if a special price of 0 is meant as one; null if the request does not say
 * @param createOptions by column, the labels that may become options, or none for any label
 * @param createMissingGroups whether a customer group that a row names and the store lacks is made
 * @param extensionAttributes the client's own data for plugins
 */
public record ImportOptions(
    String type,
    Behaviour behaviour,
    String store,
    boolean stopOnError,
    @Nullable Integer allowedErrorCount,
    @Nullable String imagesFileDir,
    @Nullable String imageArchive,
    boolean createMissingOptions,
    Way channel,
    boolean applyWhileStaging,
    int priority,
    @Nullable Oversight oversight,
    @Nullable Boolean freeAtZero,
    @Nullable SupplierOptions supplier,
    @Nullable Map<String, List<String>> createOptions,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean createMissingGroups,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) JsonNode extensionAttributes) {
  public ImportOptions {
    extensionAttributes = ExtensionAttributes.of(extensionAttributes);
  }

  public ImportOptions(
      String type,
      Behaviour behaviour,
      String store,
      boolean stopOnError,
      @Nullable Integer allowedErrorCount,
      @Nullable String imagesFileDir,
      @Nullable String imageArchive,
      boolean createMissingOptions,
      Way channel,
      boolean applyWhileStaging,
      int priority,
      @Nullable Oversight oversight,
      @Nullable Boolean freeAtZero,
      @Nullable SupplierOptions supplier) {
    this(
        type,
        behaviour,
        store,
        stopOnError,
        allowedErrorCount,
        imagesFileDir,
        imageArchive,
        createMissingOptions,
        channel,
        applyWhileStaging,
        priority,
        oversight,
        freeAtZero,
        supplier,
        null,
        false,
        ExtensionAttributes.none());
  }

  public ImportOptions(
      String type,
      Behaviour behaviour,
      String store,
      boolean stopOnError,
      @Nullable Integer allowedErrorCount,
      @Nullable String imagesFileDir,
      @Nullable String imageArchive,
      boolean createMissingOptions,
      Way channel,
      boolean applyWhileStaging,
      int priority,
      @Nullable Oversight oversight) {
    this(
        type,
        behaviour,
        store,
        stopOnError,
        allowedErrorCount,
        imagesFileDir,
        imageArchive,
        createMissingOptions,
        channel,
        applyWhileStaging,
        priority,
        oversight,
        null,
        null);
  }

  /** The type that stands for "tell it from the header". */
  public static final String GUESSED_TYPE = "auto";

  /** How saves reach the store. */
  public enum Way {
    AUTO,
    BULK,
    REST,
    ENGINE;

    public boolean allowsModule() {
      return this == AUTO || this == ENGINE;
    }
  }

  /** A plain import has none in its stored request. */
  public Oversight overseen() {
    return requireNonNullElse(oversight, Oversight.NONE);
  }

  /** An undo puts back whatever the store held. */
  public boolean keepsZeroOffers() {
    return Boolean.TRUE.equals(freeAtZero) || undoes();
  }

  public boolean undoes() {
    return overseen().undoes() != null;
  }

  public ImportOptions withType(String other) {
    return with(other, behaviour, oversight, supplier, createOptions, extensionAttributes);
  }

  public ImportOptions with(Behaviour other) {
    return with(type, other, oversight, supplier, createOptions, extensionAttributes);
  }

  public ImportOptions with(Oversight other) {
    return with(type, behaviour, other, supplier, createOptions, extensionAttributes);
  }

  public ImportOptions with(SupplierOptions other) {
    return with(
        type,
        behaviour,
        oversight,
        other.equals(SupplierOptions.NONE) ? null : other,
        createOptions,
        extensionAttributes);
  }

  public ImportOptions withExtensionAttributes(JsonNode other) {
    return with(type, behaviour, oversight, supplier, createOptions, other);
  }

  /** With more labels that may become options. */
  public ImportOptions creating(@Nullable Map<String, List<String>> more) {
    Map<String, List<String>> all = new TreeMap<>(requireNonNullElse(createOptions, Map.of()));
    if (more != null) {
      more.forEach(
          (column, labels) ->
              all.merge(
                  column,
                  labels,
                  (first, then) ->
                      first.isEmpty() || then.isEmpty()
                          ? List.of()
                          : Stream.concat(first.stream(), then.stream()).distinct().toList()));
    }
    return with(
        type, behaviour, oversight, supplier, all.isEmpty() ? null : all, extensionAttributes);
  }

  /** Whether a label that the store lacks becomes an option. */
  public boolean creates(String column, String label) {
    List<String> labels = createOptions == null ? null : createOptions.get(column);
    return createMissingOptions
        || (labels != null
            && (labels.isEmpty()
                || labels.stream().map(Names::fold).anyMatch(Names.fold(label)::equals)));
  }

  /** A plain import has none in its stored request. */
  public SupplierOptions supplied() {
    return requireNonNullElse(supplier, SupplierOptions.NONE);
  }

  private ImportOptions with(
      String otherType,
      Behaviour otherBehaviour,
      @Nullable Oversight other,
      @Nullable SupplierOptions otherSupplier,
      @Nullable Map<String, List<String>> otherOptions,
      JsonNode otherAttributes) {
    return new ImportOptions(
        otherType,
        otherBehaviour,
        store,
        stopOnError,
        allowedErrorCount,
        imagesFileDir,
        imageArchive,
        createMissingOptions,
        channel,
        applyWhileStaging,
        priority,
        other,
        freeAtZero,
        otherSupplier,
        otherOptions,
        createMissingGroups,
        otherAttributes);
  }

  /** How many rows may fail before the import stops. */
  public long errorLimit() {
    if (allowedErrorCount != null) {
      return allowedErrorCount;
    }
    return stopOnError ? 0 : Long.MAX_VALUE;
  }
}
