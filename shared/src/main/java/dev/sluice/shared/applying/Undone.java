package dev.sluice.shared.applying;

import java.util.List;

/** The item of a row that undoes: all that an earlier import changed for one SKU or other key. */
public record Undone(String key, List<Change> changes) {}
