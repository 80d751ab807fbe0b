package dev.sluice.sandbox.categories;

import dev.sluice.sandbox.attributes.Values;
import dev.sluice.sandbox.rest.Columns;

/** A node of the category tree. */
record Category(
    int id, int parentId, int position, String createdAt, String updatedAt, Values values) {
  Category changed(int newParentId, int newPosition, Values newValues) {
    return new Category(id, newParentId, newPosition, createdAt, Columns.now(), newValues);
  }
}
