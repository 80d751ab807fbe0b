package dev.sluice.retrieval.feeds;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The keys of a change set. A source may answer with other records besides theirs. */
public final class WantedKeys {
  private final Optional<String> path;
  private final Set<String> wanted;

  /** Takes where a record has its key, if that is told. */
  public WantedKeys(List<String> keys, Optional<String> path) {
    this.path = path;
    this.wanted = keys.stream().map(Names::key).collect(toSet());
  }

  public static <T> List<List<T>> batches(List<T> keys, int size) {
    return IntStream.iterate(0, from -> from < keys.size(), from -> from + size)
        .mapToObj(from -> keys.subList(from, Math.min(from + size, keys.size())))
        .toList();
  }

  /** Whether a key is a whole number, written as one is written. */
  public static boolean isNumber(String key) {
    return key.matches("0|-?[1-9]\\d{0,17}");
  }

  /** Whether a record was asked for. Where its key's place is not told, each one is taken. */
  public boolean takes(JsonNode record) {
    if (path.isEmpty()) {
      return true;
    }
    JsonNode key = RecordFile.at(record, path.get());
    if (!key.isValueNode()) {
      throw new ImportFault(
          "A record has no single value in the keyColumn \""
              + path.get()
              + "\". Its fields are: "
              + record.propertyStream().map(Map.Entry::getKey).collect(joining(", "))
              + ".");
    }
    return wanted.contains(Names.key(key.asText("")));
  }
}
