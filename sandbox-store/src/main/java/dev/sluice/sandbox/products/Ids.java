package dev.sluice.sandbox.products;

import dev.sluice.sandbox.rest.Members;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** Gives ids to the entries of a list that a save replaces. */
public final class Ids {
  private int last;

  public int next() {
    return ++last;
  }

  /** An entry keeps the id that it was sent with if the old list has it. Any other is made anew. */
  public int keepOrNext(JsonObject sent, String member, List<JsonObject> old) {
    int id = Members.integer(sent, member, 0);
    return old.stream().anyMatch(entry -> Members.integer(entry, member, -1) == id) ? id : next();
  }
}
