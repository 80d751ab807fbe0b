package dev.sluice.sandbox.rest;

import io.vertx.core.json.JsonObject;
import java.util.Map;

/** Magento's optional caps on the length of a list and the size of a page. Zero is no cap. */
public final class InputLimits {
  private volatile int listItems;
  private volatile int pageSize;

  public void set(int listItems, int pageSize) {
    this.listItems = listItems;
    this.pageSize = pageSize;
  }

  void checkList(String type, int size) {
    int most = listItems;
    if (most > 0 && size > most) {
      throw Refusal.named(
          400, "Maximum items of type \"%type\" is %max", JsonObject.of("type", type, "max", most));
    }
  }

  public void checkPage(Map<String, String> query) {
    int most = pageSize;
    if (most > 0 && Criteria.of(query).pageSize() > most) {
      throw Refusal.named(
          400, "Maximum SearchCriteria pageSize is %max", JsonObject.of("max", most));
    }
  }
}
