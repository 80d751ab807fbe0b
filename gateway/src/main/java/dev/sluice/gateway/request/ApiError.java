package dev.sluice.gateway.request;

import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.settings.BadSettings;
import java.util.List;
import java.util.Map;

/** An answer other than 200. All have the shape of Magento's errors. */
public final class ApiError extends RuntimeException {
  /** One fault. The message has a placeholder such as %field for each parameter. */
  public record Fault(String message, Map<String, String> parameters) {}

  /** What the client gets. */
  public record Body(String message, List<Fault> errors) {}

  private final int status;
  private final Body body;

  public ApiError(int status, String message) {
    this(status, message, List.of());
  }

  private ApiError(int status, String message, List<Fault> faults) {
    super(message, null, false, false);
    this.status = status;
    this.body = new Body(message, faults);
  }

  public static ApiError invalid(List<Fault> faults) {
    return new ApiError(400, "Validation Failed.", List.copyOf(faults));
  }

  /** For settings that came in a request. */
  public static ApiError invalid(BadSettings bad) {
    return invalid(List.of(new Fault(Causes.of(bad), Map.of())));
  }

  public static Fault fault(String field, String problem) {
    return new Fault("\"%field\" " + problem, Map.of("field", field));
  }

  /** Its faults, with their parameters put in. */
  public List<String> sentences() {
    return body.errors().stream()
        .map(
            fault ->
                fault.parameters().entrySet().stream()
                    .reduce(
                        fault.message(),
                        (text, parameter) ->
                            text.replace("%" + parameter.getKey(), parameter.getValue()),
                        String::concat))
        .toList();
  }

  public int status() {
    return status;
  }

  public Body body() {
    return body;
  }
}
