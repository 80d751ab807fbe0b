package dev.sluice.shared.request;

/** Thrown by an extension that is given settings that it cannot work with. Becomes a 400. */
public final class BadParameter extends RuntimeException {
  private final String field;

  /** The problem goes on from the field's name: "cannot be empty." */
  public BadParameter(String field, String problem) {
    super(problem);
    this.field = field;
  }

  public String field() {
    return field;
  }
}
