package dev.sluice.sandbox.stores;

import dev.sluice.sandbox.rest.Refusal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The store views. Each website has one store group, whose id is the website's. */
public enum StoreView {
  DEFAULT(1, "Default Store View", 1),
  ADMIN(0, "Admin", 0),
  DE(2, "Deutsch", 2),
  FR(3, "Français", 2);

  public static final List<Integer> WEBSITES = List.of(1, 2);

  private final int id;
  private final String title;
  private final int websiteId;

  StoreView(int id, String title, int websiteId) {
    this.id = id;
    this.title = title;
    this.websiteId = websiteId;
  }

  public static StoreView ofScope(String scope) {
    return Arrays.stream(values())
        .filter(view -> view.code().equals(scope.equals("all") ? "admin" : scope))
        .findFirst()
        .orElseThrow(() -> Refusal.bad("Specified request cannot be processed."));
  }

  public static Optional<StoreView> find(int id) {
    for (StoreView view : values()) {
      if (view.id == id) {
        return Optional.of(view);
      }
    }
    return Optional.empty();
  }

  public static int websiteOf(int storeId) {
    return find(storeId).orElseThrow().websiteId;
  }

  public static List<Integer> idsIn(int websiteId) {
    return Arrays.stream(values())
        .filter(view -> view.websiteId == websiteId)
        .map(view -> view.id)
        .toList();
  }

  public String code() {
    return name().toLowerCase(Locale.ROOT);
  }

  public int id() {
    return id;
  }

  public String title() {
    return title;
  }

  public int websiteId() {
    return websiteId;
  }
}
