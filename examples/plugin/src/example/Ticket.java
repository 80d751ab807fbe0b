package example;

import dev.sluice.shared.extension.Validator;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.request.ImportRequest;

/** Refuses an import that deletes, unless its extension attributes name a ticket. */
public final class Ticket implements Validator {
  @Override
  public String name() {
    return "ticket";
  }

  @Override
  public void checkRequest(ImportRequest request, Faults faults) {
    if (request.options().behaviour() == Behaviour.DELETE
        && !request.options().extensionAttributes().hasNonNull("ticket")) {
      faults.add("extension_attributes", "must name the ticket that asks for this deletion.");
    }
  }
}
