package dev.sluice.gateway.request;

import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.request.ImportOptions;
import dev.sluice.shared.request.SupplierOptions;
import dev.sluice.shared.request.VariantsSpec;
import dev.sluice.shared.text.Names;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Reads the keys of a request's {@code import} that are for suppliers' files. */
final class SupplierReader {
  private static final Set<String> NEVER_ONLY_ON_CREATE =
      Set.of("sku", "store_view_code", "additional_attributes", "variant_options");

  private SupplierReader() {}

  /** Takes the import's type, which may be the one that is still to be told. */
  static SupplierOptions read(Keys options, String type, boolean early) {
    SupplierOptions read =
        new SupplierOptions(
            options
                .choice("preset", Presets.NAMES.stream().collect(toMap(name -> name, name -> name)))
                .orElse(null),
            variants(options),
            options
                .text("match_by")
                .map(Names::column)
                .filter(code -> !code.equals("sku"))
                .orElse(null),
            names(options, "only_on_create"),
            options.flag("keep_edits"));
    if (!type.equals(ImportOptions.GUESSED_TYPE)) {
      options.check(() -> read.checkType(type));
    }
    read.onlyOnCreate().stream()
        .filter(NEVER_ONLY_ON_CREATE::contains)
        .forEach(
            column ->
                options.fault(
                    "only_on_create",
                    "cannot hold "
                        + column
                        + ". Name the columns or attributes whose values the shop keeps."));
    if (early && (read.variants() != null || read.preset() != null)) {
      options.fault(
          "apply_while_staging",
          "cannot go with variants or a preset, which need the whole source first.");
    }
    return read;
  }

  private static @Nullable VariantsSpec variants(Keys options) {
    Keys variants = options.object("variants");
    if (!options.node("variants").isObject()) {
      return null;
    }
    VariantsSpec spec =
        new VariantsSpec(
            variants.required("group_by"),
            names(variants, "vary_by"),
            template(variants, "sku"),
            template(variants, "name"));
    if (spec.varyBy().contains(Names.column(spec.groupBy()))) {
      variants.fault(
          "vary_by", "cannot hold the column of group_by, which all rows of a group share.");
    }
    variants.refuseUnknownKeys();
    return spec;
  }

  private static @Nullable String template(Keys variants, String key) {
    Optional<String> text = variants.text(key, "parent_" + key, key + "_template");
    if (text.filter(given -> !given.matches("(?s).*\\{[^{}]+}.*")).isPresent()) {
      variants.fault(
          key, "must name a column in braces, such as {model}, since each group needs its own.");
    }
    return text.orElse(null);
  }

  /** A list, or one text with commas, as a command line gives it. */
  private static List<String> names(Keys keys, String key) {
    JsonNode given = keys.node(key);
    if (given.isObject()
        || given.isBoolean()
        || given.valueStream().anyMatch(entry -> !entry.isTextual() || entry.asText().isBlank())) {
      keys.fault(key, "must be a list of names.");
      return List.of();
    }
    return (given.isArray()
            ? keys.texts(key).stream()
            : Arrays.stream(StringUtils.split(given.asText(""), ',')))
        .map(Names::column)
        .distinct()
        .toList();
  }
}
