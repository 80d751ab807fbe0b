package dev.sluice.shared.request;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;

/**
 * The {@code import} part of a request.
 *
 * @param freeAtZero true if a special price of 0 is meant as one; null if the request does not say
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
    @Nullable SupplierOptions supplier) {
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
    return with(other, behaviour, oversight, supplier);
  }

  public ImportOptions with(Behaviour other) {
    return with(type, other, oversight, supplier);
  }

  public ImportOptions with(Oversight other) {
    return with(type, behaviour, other, supplier);
  }

  public ImportOptions with(SupplierOptions other) {
    return with(type, behaviour, oversight, other.equals(SupplierOptions.NONE) ? null : other);
  }

  /** A plain import has none in its stored request. */
  public SupplierOptions supplied() {
    return requireNonNullElse(supplier, SupplierOptions.NONE);
  }

  private ImportOptions with(
      String otherType,
      Behaviour otherBehaviour,
      @Nullable Oversight other,
      @Nullable SupplierOptions otherSupplier) {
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
        otherSupplier);
  }

  /** How many rows may fail before the import stops. */
  public long errorLimit() {
    if (allowedErrorCount != null) {
      return allowedErrorCount;
    }
    return stopOnError ? 0 : Long.MAX_VALUE;
  }
}
