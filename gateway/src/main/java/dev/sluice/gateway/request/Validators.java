package dev.sluice.gateway.request;

import dev.sluice.shared.extension.Validator;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.SourceSpec;
import java.util.List;
import java.util.function.BiConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the plugins' validators, and adds their faults to a request's. */
public record Validators(List<Validator> all) {
  private static final Logger LOG = LoggerFactory.getLogger(Validators.class);

  public void source(SourceSpec source, Keys body) {
    run(body, (validator, faults) -> validator.checkSource(source, faults));
  }

  void rules(ImportRequest request, Keys body) {
    request
        .allRules()
        .forEach(rule -> run(body, (validator, faults) -> validator.checkRule(rule, faults)));
  }

  public void request(ImportRequest request, Keys body) {
    run(body, (validator, faults) -> validator.checkRequest(request, faults));
  }

  /** A validator that breaks lets nothing through. */
  private void run(Keys body, BiConsumer<Validator, Validator.Faults> check) {
    for (Validator validator : all) {
      try {
        body.check(() -> check.accept(validator, body::fault));
      } catch (RuntimeException e) {
        LOG.error("The validator {} failed", validator.name(), e);
        body.fault(
            "request",
            "could not be checked, since the validator "
                + validator.name()
                + " met a fault of its own. The gateway's log has the details.");
      }
    }
  }
}
