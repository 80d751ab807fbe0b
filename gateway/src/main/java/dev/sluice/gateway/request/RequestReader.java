package dev.sluice.gateway.request;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.gateway.ledger.Imports;
import dev.sluice.shared.extension.Extensions;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.extension.Parser;
import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.Source;
import dev.sluice.shared.extension.Validator;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.PassingFault;
import dev.sluice.shared.request.BadParameter;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.request.Format;
import dev.sluice.shared.request.Guards;
import dev.sluice.shared.request.ImportOptions;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.Oversight;
import dev.sluice.shared.request.SourceSpec;
import dev.sluice.shared.request.Timing;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.Settings;
import dev.sluice.shared.text.Names;
import dev.sluice.shared.web.AddressPolicy;
import dev.sluice.shared.web.Urls;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Reads and checks a request to import. Each extension checks its own part. */
public final class RequestReader {
  private static final Map<String, Behaviour> BEHAVIOURS =
      new HashMap<>(Keys.namesOf(Behaviour.class));

  static {
    BEHAVIOURS.putAll(Map.of("add_update", Behaviour.ADD, "append", Behaviour.ADD));
  }

  private final Extensions<Source> sources;
  private final Extensions<ImportType> types;
  private final FormatReader formats;
  private final RulesReader rules;
  private final Presets presets;
  private final Validators validators;
  private final NodeContext node;
  private final AddressPolicy addresses;

  public RequestReader(NodeContext node) {
    this.node = node;
    this.presets = new Presets(node);
    this.validators = new Validators(node.extensions(Validator.class).all());
    this.addresses = new AddressPolicy(node.settings());
    this.sources = node.extensions(Source.class);
    this.types = node.extensions(ImportType.class);
    this.formats = new FormatReader(node.extensions(Parser.class));
    this.rules = new RulesReader(node.extensions(Rule.class));
  }

  public Validators validators() {
    return validators;
  }

  /**
   * The request is sound only if the keys have no faults afterwards. Takes the body, and its {@code
   * import}.
   */
  public ImportRequest read(Keys body, Keys options) {
    Keys source = body.object("source");
    options.node("name");
    ImportRequest request =
        read(source(source), formats.read(body.object("format"), source), body, options);
    validators.request(request, body);
    Stream.of(body, source, options).forEach(Keys::noteUnknownKeys);
    return request;
  }

  /**
   * A feed's request, whose source is put in at each run. A gateway with no stores of its own takes
   * any store's name, since their nodes may join later.
   *
   * @param source the feed's, for validators to see; null for a profile that has none
   */
  public ImportRequest readFeed(Keys body, @Nullable SourceSpec source) {
    Keys options = body.object("import");
    ImportRequest request =
        read(SourceSpec.of(""), formats.read(body.object("format"), body), body, options);
    Stream.of("start_at", "undo_at")
        .filter(key -> options.text(key).isPresent())
        .forEach(
            key ->
                options.fault(
                    key,
                    "cannot go with a feed, which runs again and again. Give it in a single import."));
    if (source != null) {
      validators.source(source, body);
    }
    validators.request(source == null ? request : request.withSource(source), body);
    options.refuseUnknownKeys();
    return request;
  }

  private ImportRequest read(SourceSpec source, Format format, Keys ruled, Keys options) {
    ImportRequest request =
        new ImportRequest(
            source,
            format,
            rules.mapping(options),
            rules.rules(ruled.objects("converting_rules"), null),
            options(options),
            callback(options, "callback_url"));
    if (!source.definition().isEmpty() || !node.settings().stores().isEmpty()) {
      checkStore(options, request.options().store());
    }
    validators.rules(request, ruled);
    return presets.apply(request);
  }

  /** Takes the names that its key may have. */
  public @Nullable String callback(Keys options, String... names) {
    Optional<String> url = options.text(names);
    try {
      url.ifPresent(
          text ->
              addresses.check(
                  Urls.parse(text)
                      .orElseThrow(
                          () -> new ImportFault("It must start with http:// or https://."))));
    } catch (ImportFault | PassingFault fault) {
      options.fault(names[0], "cannot be used. " + fault.getMessage());
    }
    return url.orElse(null);
  }

  /** A request to import a stored source. Takes its {@code importConfig}. */
  public ImportRequest read(SourceSpec stored, Format format, Keys config) {
    ImportRequest request = read(stored, format, config, config);
    validators.source(stored, config);
    validators.request(request, config);
    config.noteUnknownKeys();
    return request;
  }

  public Format format(Keys format, Keys source) {
    return formats.read(format, source);
  }

  public SourceSpec source(Keys source) {
    return source(source, "source_type", "source_definition");
  }

  /** Takes the names that the type and the definition have in this request. */
  public SourceSpec source(Keys source, String typeKey, String definitionKey) {
    String type = source.required(typeKey, "source_type", "import_type");
    String definition =
        source.required(definitionKey, "source_definition", "import_data", "source_data");
    Optional<Source> known = sources.find(type);
    if (known.isEmpty() && !type.isEmpty()) {
      source.unknown(typeKey, type, sources.names());
    }
    known
        .filter(kind -> !definition.isEmpty())
        .ifPresent(kind -> source.check(() -> kind.validate(definition)));
    Map<String, String> headers = new TreeMap<>();
    source.node("headers").forEachEntry((name, value) -> headers.put(name, value.asText()));
    if (headers.entrySet().stream()
        .anyMatch(
            header ->
                !header.getKey().matches("(?i)(?!host$)[a-z0-9-]+")
                    || !StringUtils.isAsciiPrintable(header.getValue()))) {
      source.fault("headers", "must be plain HTTP headers, other than Host.");
    }
    SourceSpec spec =
        new SourceSpec(
            known.map(Source::name).orElse(type),
            definition,
            null,
            headers,
            source.extensionAttributes());
    validators.source(spec, source);
    return spec;
  }

  private ImportOptions options(Keys options) {
    String type = options.required("import_type").toLowerCase(Locale.ROOT);
    if (types.find(type).isEmpty() && !type.isEmpty() && !type.equals(ImportOptions.GUESSED_TYPE)) {
      options.unknown("import_type", options.required("import_type"), types.names());
    }
    Behaviour behaviour =
        options
            .choose(
                "import_behaviour",
                options.required("import_behaviour", "import_behavior", "import_strategy"),
                BEHAVIOURS)
            .orElse(Behaviour.ADD);
    boolean stopOnError =
        options
            .choice(
                "validation_strategy",
                Map.of(
                    "skip-errors",
                    false,
                    "stop-on-error",
                    true,
                    "validation-skip-errors",
                    false,
                    "validation-stop-on-errors",
                    true))
            .orElse(false);
    boolean early = options.flag("apply_while_staging");
    if (early && (stopOnError || behaviour == Behaviour.REPLACE)) {
      options.fault(
          "apply_while_staging",
          "cannot go with stop-on-error or replace, which need the whole source first.");
    }
    Oversight oversight = oversight(options);
    if (early && oversight != null) {
      options.fault(
          "apply_while_staging",
          "cannot go with a preview, an approval or guards, which need the whole source first.");
    }
    String typeName = types.find(type).map(ImportType::name).orElse(type);
    Oversight overseen = requireNonNullElse(oversight, Oversight.NONE);
    Timing timing = Times.timing(options, overseen.mode(), typeName, behaviour);
    if (early && timing != null) {
      options.fault(
          "apply_while_staging",
          "cannot go with startAt or undoAt, which need the whole source first.");
    }
    return new ImportOptions(
            typeName,
            behaviour,
            options.text("store").orElse(Settings.DEFAULT_STORE),
            stopOnError,
            options.number("allowed_error_count", 0, Integer.MAX_VALUE).orElse(null),
            location(options, "images_file_dir", "import_images_file_dir"),
            location(options, "image_archive", "import_image_archive"),
            options.flag("create_missing_options"),
            options
                .choice("channel", Keys.namesOf(ImportOptions.Way.class))
                .orElse(ImportOptions.Way.AUTO),
            early,
            options.number("priority", Integer.MIN_VALUE, Integer.MAX_VALUE).orElse(0),
            timing == null ? oversight : overseen.with(timing),
            options.choice("zero_special_price", Map.of("none", false, "free", true)).orElse(null),
            null,
            null,
            options.flag("create_missing_groups"),
            options.extensionAttributes())
        .creating(createOptions(options))
        .with(
            SupplierReader.read(
                options,
                types.find(type).map(ImportType::name).orElse(ImportOptions.GUESSED_TYPE),
                early));
  }

  private static Map<String, List<String>> createOptions(Keys options) {
    Map<String, List<String>> byColumn = new TreeMap<>();
    JsonNode given = options.node("create_options");
    if (!(given.isMissingNode() || given.isObject())
        || given
            .valueStream()
            .anyMatch(
                labels ->
                    !labels.isArray()
                        || labels.valueStream().anyMatch(label -> label.asText("").isBlank()))) {
      options.fault(
          "create_options",
          "must give a list of labels for each column, such as {\"color\": [\"Teal\"]}.");
    }
    given.forEachEntry(
        (column, labels) ->
            byColumn.put(
                Names.column(column), labels.valueStream().map(JsonNode::asText).toList()));
    return byColumn;
  }

  /** Reads the name that an import is given. */
  public static Optional<String> name(Keys options) {
    Optional<String> name = options.text("name");
    int most = Imports.NewImport.LONGEST_NAME;
    if (name.filter(text -> text.length() > most).isPresent()) {
      options.fault("name", "cannot be longer than " + most + " characters.");
    }
    return name;
  }

  /** Reads {@code mode} and {@code guards}. Null for a plain import. */
  public static @Nullable Oversight oversight(Keys options) {
    Keys limits = options.object("guards");
    Guards guards = Guards.read(key -> limits.amount(Names.snake(key)));
    limits.refuseUnknownKeys();
    Oversight oversight =
        new Oversight(
            options.choice("mode", Keys.namesOf(Oversight.Mode.class)).orElse(Oversight.Mode.APPLY),
            guards,
            null);
    return oversight.foresees() ? oversight : null;
  }

  private @Nullable String location(Keys options, String... names) {
    Optional<String> location = options.text(names);
    location
        .map(SourceSpec::of)
        .ifPresent(
            spec -> {
              try {
                sources.require(spec.type()).validate(spec.definition());
              } catch (BadParameter bad) {
                options.fault(names[0], Causes.of(bad));
              }
            });
    return location.orElse(null);
  }

  /** The default store is always taken, since a node that has it may be about to join. */
  private void checkStore(Keys options, String store) {
    Set<String> known = new TreeSet<>(node.settings().stores().keySet());
    known.add(Settings.DEFAULT_STORE);
    known.addAll(node.bus().directory().storeNames());
    if (!known.contains(store)) {
      options.unknown("store", store, String.join(", ", known));
    }
  }
}
