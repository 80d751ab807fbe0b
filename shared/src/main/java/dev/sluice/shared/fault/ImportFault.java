package dev.sluice.shared.fault;

/** A fault that trying again cannot mend. It ends the import, and its message says what to do. */
public final class ImportFault extends RuntimeException {
  public ImportFault(String message) {
    super(message);
  }
}
