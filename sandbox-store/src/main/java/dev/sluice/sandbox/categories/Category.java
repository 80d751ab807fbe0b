package dev.sluice.sandbox.categories;

import dev.sluice.sandbox.attributes.Values;
import dev.sluice.sandbox.rest.Columns;
import org.jspecify.annotations.Nullable;

/** A node of the category tree. */
record Category(
    int id, int parentId, int position, String createdAt, String updatedAt, Values values) {
  /** Its part of an address. One that a move has copied into a store view hides the default key. */
  @Nullable String urlStep(int storeId) {
    String copied = values.own("url_path", storeId);
    return copied != null && values.own("url_key", storeId) == null
        ? copied
        : values.get("url_key", storeId);
  }

  Category changed(int newParentId, int newPosition, Values newValues) {
    return new Category(id, newParentId, newPosition, createdAt, Columns.now(), newValues);
  }
}
