package dev.sluice.exchange.edits;

import dev.sluice.shared.applying.Change;
import java.util.List;

/** What is to be written for one thing in the store. */
public interface Plan {
  List<Change> changes();
}
