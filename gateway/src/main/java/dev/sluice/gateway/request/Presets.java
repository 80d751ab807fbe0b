package dev.sluice.gateway.request;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.sluice.shared.extension.Extensions;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.extension.Parser;
import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.request.ImportOptions;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.MappingSpec;
import dev.sluice.shared.request.RuleSpec;
import dev.sluice.shared.request.SourceSpec;
import dev.sluice.shared.request.SupplierOptions;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.text.Names;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;

/**
 * The settings for the files of some well-known programs. Each is a request, which a user can
 * print, copy and change.
 */
public final class Presets {
  public static final List<String> NAMES =
      List.of("shopify", "woocommerce", "google", "bmecat", "yml");

  /** For each, patterns that must all find one of a header's columns. */
  private static final Map<String, List<String>> SIGNS =
      Map.of(
          "shopify", List.of("(url_)?handle", "option1_name|variant_(sku|price)|body_\\(html\\)"),
          "woocommerce",
              List.of(
                  "type", "regular_price", "published|in_stock\\?|parent|visibility_in_catalog"),
          "google",
              List.of("(g:)?id", "(g:)?title", "(g:)?(image_link|availability|item_group_id)"),
          "bmecat", List.of("supplier_[ap]id(\\.type)?", "(article|product)_(price_)?details\\..*"),
          "yml", List.of("id", "categoryid(\\..*)?|currencyid", "price"));

  private final Extensions<ImportType> types;
  private final Map<String, ImportRequest> requests = new ConcurrentHashMap<>();
  private final FormatReader formats;
  private final RulesReader rules;

  public Presets(NodeContext node) {
    this.types = node.extensions(ImportType.class);
    this.formats = new FormatReader(node.extensions(Parser.class));
    this.rules = new RulesReader(node.extensions(Rule.class));
  }

  /** Takes one of the {@link #NAMES}. */
  public static String yaml(String name) {
    try {
      return IOUtils.resourceToString(
          "presets/" + name + ".yml", UTF_8, Presets.class.getClassLoader());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The preset whose files have such a header. */
  public static Optional<String> fitting(List<String> header) {
    List<String> columns = header.stream().map(Names::column).toList();
    return NAMES.stream()
        .filter(
            name ->
                requireNonNull(SIGNS.get(name)).stream()
                    .allMatch(sign -> columns.stream().anyMatch(column -> column.matches(sign))))
        .findFirst();
  }

  /**
   * The request with the preset that a header shows. Only one that would otherwise find no key
   * takes one unasked.
   */
  public Optional<ImportRequest> recognise(ImportRequest request, List<String> header) {
    SupplierOptions own = request.options().supplied();
    List<String> columns = header.stream().map(Names::column).toList();
    boolean keyed =
        ImportType.of(types, request.options().type(), columns).isPresent()
            || (own.matchBy() != null && columns.contains(own.matchBy()));
    return request.reshapes() || keyed
        ? Optional.empty()
        : fitting(header)
            .map(
                name ->
                    apply(
                        request.with(
                            request
                                .options()
                                .with(
                                    own.over(
                                        new SupplierOptions(
                                            name, null, null, List.of(), false))))));
  }

  /**
   * Puts the preset that a request names under its own settings, and gives the columns of
   * onlyOnCreate their names after the mapping.
   */
  ImportRequest apply(ImportRequest own) {
    String name = own.options().supplied().preset();
    ImportRequest all = name == null ? own : over(own, requests.computeIfAbsent(name, this::read));
    return all.with(
        all.options()
            .with(
                new SupplierOptions(null, null, null, OnlyOnCreate.columns(all), false)
                    .over(all.options().supplied())));
  }

  /**
   * An entry of the request's mapping takes the place of the preset's for its column, and of that
   * entry's rules.
   */
  private static ImportRequest over(ImportRequest own, ImportRequest preset) {
    List<MappingSpec> mapping =
        Stream.concat(
                preset.mapping().stream()
                    .map(
                        entry ->
                            own.mapping().stream()
                                .filter(
                                    other ->
                                        entry.fills(other.targetPath())
                                            || entry.fills(
                                                ProductColumns.PARENT + other.targetPath()))
                                .findFirst()
                                .orElse(entry)),
                own.mapping().stream())
            .distinct()
            .toList();
    List<RuleSpec> rules =
        Stream.concat(
                preset.rules().stream().map(rule -> rule.sortedAt(Integer.MIN_VALUE)),
                own.rules().stream())
            .toList();
    return new ImportRequest(
        own.source(),
        own.format().over(preset.format()),
        mapping,
        rules,
        own.options()
            .withType("product")
            .with(own.options().supplied().over(preset.options().supplied())),
        own.callbackUrl());
  }

  /** The opposite of {@link #apply}: what a request has beyond the preset that it names. */
  public ImportRequest withoutPreset(ImportRequest all) {
    String name = all.options().supplied().preset();
    if (name == null) {
      return all;
    }
    ImportRequest preset = requests.computeIfAbsent(name, this::read);
    return new ImportRequest(
        all.source(),
        all.format(),
        all.mapping().stream().filter(entry -> !preset.mapping().contains(entry)).toList(),
        all.rules().stream().filter(rule -> rule.sort() != Integer.MIN_VALUE).toList(),
        all.options());
  }

  private ImportRequest read(String name) {
    try {
      Keys body =
          new Keys(
              new YAMLMapper()
                  .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                  .readTree(yaml(name)));
      Keys options = body.object("import");
      ImportRequest request =
          new ImportRequest(
              SourceSpec.of(""),
              formats.read(body.object("format"), body),
              rules.mapping(options),
              rules.rules(body.objects("converting_rules"), null),
              new ImportOptions(
                      "product",
                      Behaviour.ADD,
                      "",
                      false,
                      null,
                      null,
                      null,
                      false,
                      ImportOptions.Way.AUTO,
                      false,
                      0,
                      null)
                  .with(SupplierReader.read(options, "product", false)));
      body.finish();
      return request;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
