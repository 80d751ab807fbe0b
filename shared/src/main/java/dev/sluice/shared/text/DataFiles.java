package dev.sluice.shared.text;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Reads the tables that lie beside a class. */
public final class DataFiles {
  private DataFiles() {}

  public static JsonNode yaml(Class<?> beside, String name) {
    try (InputStream text = requireNonNull(beside.getResourceAsStream(name), name)) {
      return new YAMLMapper().readTree(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
