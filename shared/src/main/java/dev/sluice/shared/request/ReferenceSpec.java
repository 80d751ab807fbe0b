package dev.sluice.shared.request;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Fills a column from other records of the same source, such as a category's name by its id.
 *
 * @param column holds the ids; null to take the first record's value for every row
 * @param into the column to add; null to replace the ids where they stand
 * @param prefix marks the entries of a cell that are ids; null if all are
 * @param recordPath where the records lie; null for the rows themselves
 * @param key the records' field with the id
 * @param value their fields to take, of which the first that is filled counts
 * @param parent their field with the id of the record above, which makes the value a path
 * @param except such as {@code type=root}: records that a path leaves out
 */
public record ReferenceSpec(
    @Nullable String column,
    @Nullable String into,
    @Nullable String prefix,
    @Nullable String recordPath,
    @Nullable String key,
    List<String> value,
    @Nullable String parent,
    @Nullable String except) {}
