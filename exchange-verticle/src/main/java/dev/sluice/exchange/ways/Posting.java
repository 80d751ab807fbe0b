package dev.sluice.exchange.ways;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.edits.Plan;
import dev.sluice.shared.applying.Change;
import java.util.List;

/** A plan that one JSON object carries, such as a new order. */
public record Posting(List<Change> changes, ObjectNode body) implements Plan {}
