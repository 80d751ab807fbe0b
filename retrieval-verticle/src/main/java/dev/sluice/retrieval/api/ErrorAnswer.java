package dev.sluice.retrieval.api;

/** An API has answered with an error, which trying again cannot mend. */
final class ErrorAnswer extends RuntimeException {
  private final String words;

  ErrorAnswer(String message, String words) {
    super(message);
    this.words = words;
  }

  /** The API's own, whole and with none of Sluice's. They may hold a secret. */
  String words() {
    return words;
  }
}
