package dev.sluice.sandbox.attributes;

import dev.sluice.sandbox.rest.Columns;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.rest.Request;
import dev.sluice.sandbox.rest.Routes;
import dev.sluice.sandbox.rest.Service;
import dev.sluice.sandbox.rest.Shape;
import io.vertx.core.json.JsonObject;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Creates, changes and deletes product attributes and their options. */
public final class AttributeRoutes {
  private static final String RESOURCE = "Magento_Catalog::attributes_attributes";
  private static final Pattern CODE = Pattern.compile("[a-zA-Z]\\w{0,59}");
  private static final Map<String, String> BACKEND_TYPES =
      Map.of(
          "text",
          "varchar",
          "textarea",
          "text",
          "texteditor",
          "text",
          "date",
          "datetime",
          "datetime",
          "datetime",
          "boolean",
          "int",
          "select",
          "int",
          "multiselect",
          "text",
          "price",
          "decimal",
          "media_image",
          "varchar");

  private final Attributes attributes;
  private final AttributeSets sets;
  private final Consumer<String> dropValues;
  private final OptionEditor options = new OptionEditor();

  public AttributeRoutes(Attributes attributes, AttributeSets sets, Consumer<String> dropValues) {
    this.attributes = attributes;
    this.sets = sets;
    this.dropValues = dropValues;
  }

  public void addTo(Routes routes) {
    Shape attribute = Shape.arguments().object("attribute", AttributeShapes.attribute());
    Shape option = Shape.arguments().object("option", AttributeShapes.option());
    Service service =
        routes
            .service(RESOURCE, "Catalog\\Api\\ProductAttributeRepositoryInterface")
            .post(
                "products/attributes",
                "save",
                attribute,
                request ->
                    save(request, Members.text(request.object("attribute"), "attribute_code")))
            .put(
                "products/attributes/:attributeCode",
                "save",
                attribute,
                request -> save(request, request.text("attributeCode")))
            .delete(
                "products/attributes/:attributeCode",
                "deleteById",
                request -> delete(named(request)));
    attributes.addReadRoutes(service, "products/attributes");
    routes
        .service(RESOURCE, "Catalog\\Api\\ProductAttributeOptionManagementInterface")
        .post(
            "products/attributes/:attributeCode/options",
            "add",
            option,
            request -> options.add(named(request), request.object("option")))
        .put(
            "products/attributes/:attributeCode/options/:optionId",
            "update",
            option,
            request -> {
              options.change(named(request), request.text("optionId"), request.object("option"));
              return true;
            })
        .delete(
            "products/attributes/:attributeCode/options/:optionId",
            "delete",
            request -> options.remove(named(request), request.text("optionId")));
  }

  /** Takes what adds a route of Sluice's module. */
  public void addModuleRoutes(BiConsumer<String, Function<JsonObject, Stream<?>>> module) {
    var routes = new ModuleOptions(attributes, options);
    module.accept("options/read", routes::read);
    module.accept("options/write", routes::write);
    module.accept("attributes/refresh", any -> Stream.of(ModuleOptions.saved()));
  }

  /** Gives the Default set a colour and a size to vary by. */
  public void addSamples() {
    Attribute size =
        create("size", JsonObject.of("frontend_input", "select", "default_frontend_label", "Size"));
    fill(attributes.get("color"), "Black", "Blue", "Green", "Red", "White");
    fill(size, "XS", "S", "M", "L", "XL");
  }

  private void fill(Attribute attribute, String... labels) {
    options.merge(
        attribute, Arrays.stream(labels).map(label -> JsonObject.of("label", label)).toList());
    sets.get(AttributeSets.DEFAULT_ID).codes().add(attribute.code());
  }

  private Attribute named(Request request) {
    return attributes.get(request.text("attributeCode"));
  }

  private JsonObject save(Request request, String code) {
    JsonObject sent = request.object("attribute");
    String input = Members.text(sent, "frontend_input");
    boolean swatches = input.matches("swatch_(visual|text)");
    if (swatches) {
      sent.put("frontend_input", "select");
    }
    boolean exists = Members.has(sent, "attribute_id");
    Attribute attribute =
        exists
            ? attributes.get(code.isEmpty() ? Members.text(sent, "attribute_id") : code)
            : create(code, sent);
    attribute.change(changeable(sent));
    if (swatches) {
      attribute.setSwatchType(input.substring("swatch_".length()));
    }
    options.merge(attribute, Members.objects(sent, "options"));
    return Attributes.alone(attribute, request);
  }

  private Attribute create(String sentCode, JsonObject sent) {
    String label =
        Members.objects(sent, "frontend_labels").stream()
            .filter(one -> Members.integer(one, "store_id", -1) == 0)
            .map(one -> Members.text(one, "label"))
            .findFirst()
            .orElse(Members.text(sent, "default_frontend_label"));
    if (label.isEmpty()) {
      throw Refusal.required("frontend_label");
    }
    String code = sentCode.isEmpty() ? Columns.key(label).replaceAll("[^a-z0-9]", "_") : sentCode;
    if (!CODE.matcher(code).matches()) {
      throw Refusal.invalid("attribute_code", code);
    }
    String input = Members.text(sent, "frontend_input");
    String backendType = BACKEND_TYPES.get(input);
    if (backendType == null) {
      throw Refusal.invalid("frontend_input", input);
    }
    if (attributes.all().anyMatch(other -> other.code().equalsIgnoreCase(code))) {
      throw Refusal.bad("Attribute with the same code already exists.");
    }
    var settings =
        JsonObject.of(
            "attribute_id",
            attributes.newestId() + 1,
            "attribute_code",
            code,
            "entity_type_id",
            "4",
            "frontend_input",
            input,
            "backend_type",
            backendType,
            "default_frontend_label",
            label,
            "is_user_defined",
            true);
    List<Option> fixed = List.of();
    if (input.equals("select")) {
      settings.put("source_model", Attribute.TABLE_SOURCE);
    } else if (input.equals("boolean")) {
      settings.put("source_model", "Magento\\Eav\\Model\\Entity\\Attribute\\Source\\Boolean");
      fixed = List.of(new Option("1", "Yes"), new Option("0", "No"));
    }
    var attribute = new Attribute(settings, fixed);
    attributes.add(attribute);
    return attribute;
  }

  private void delete(Attribute attribute) {
    if (!attribute.isUserDefined()) {
      throw Refusal.bad("The system attribute can't be deleted.");
    }
    attributes.remove(attribute);
    sets.all().forEach(set -> set.codes().remove(attribute.code()));
    dropValues.accept(attribute.code());
  }

  private static JsonObject changeable(JsonObject sent) {
    JsonObject changes =
        Members.pick(
            sent,
            "default_frontend_label",
            "frontend_labels",
            "scope",
            "note",
            "default_value",
            "frontend_class",
            "position",
            "apply_to");
    if (changes.containsKey("frontend_labels")) {
      changes.put(
          "frontend_labels",
          Members.array(
              Members.objects(sent, "frontend_labels").stream()
                  .filter(
                      one ->
                          Members.integer(one, "store_id", 0) > 0
                              && !Members.text(one, "label").isEmpty())));
    }
    changes
        .mergeIn(Members.pick(sent, AttributeShapes.FLAGS.toArray(String[]::new)))
        .remove("is_user_defined");
    AttributeShapes.TEXT_FLAGS.stream()
        .filter(sent::containsKey)
        .forEach(name -> changes.put(name, Members.flag(sent, name) ? "1" : "0"));
    return changes;
  }
}
