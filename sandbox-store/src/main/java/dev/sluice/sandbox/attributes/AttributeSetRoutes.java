package dev.sluice.sandbox.attributes;

import dev.sluice.sandbox.rest.Criteria;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.rest.Request;
import dev.sluice.sandbox.rest.Routes;
import dev.sluice.sandbox.rest.Shape;
import io.vertx.core.json.JsonObject;

/** The routes of attribute sets, their groups and their members. */
public final class AttributeSetRoutes {
  private static final String RESOURCE = "Magento_Catalog::sets";
  private static final String PATH = "products/attribute-sets";

  private final Attributes attributes;
  private final AttributeSets sets;
  private int lastAssignmentId;

  public AttributeSetRoutes(Attributes attributes, AttributeSets sets) {
    this.attributes = attributes;
    this.sets = sets;
  }

  public void addTo(Routes routes) {
    Shape set =
        Shape.of("Eav", "AttributeSet")
            .text("attribute_set_name")
            .integer("attribute_set_id", "sort_order", "entity_type_id");
    Shape group =
        Shape.of("Eav", "AttributeGroup")
            .text("attribute_group_id", "attribute_group_name")
            .integer("attribute_set_id");
    routes
        .service(RESOURCE, "Catalog\\Api\\AttributeSetRepositoryInterface")
        .get(
            PATH + "/sets/list",
            request -> Criteria.required(request).answer(sets.all().map(AttributeSet::json)))
        .get(PATH + "/:attributeSetId", request -> named(request).json())
        .put(
            PATH + "/:attributeSetId",
            "save",
            Shape.arguments().object("attributeSet", set),
            this::rename)
        .delete(PATH + "/:attributeSetId", "deleteById", request -> sets.remove(named(request)));
    routes
        .service(RESOURCE, "Catalog\\Api\\AttributeSetManagementInterface")
        .post(
            PATH,
            "create",
            Shape.arguments().object("attributeSet", set).integer("skeletonId"),
            this::create);
    routes
        .service(RESOURCE, "Catalog\\Api\\ProductAttributeGroupRepositoryInterface")
        .get(
            PATH + "/groups/list",
            request ->
                Criteria.required(request)
                    .answer(
                        sets.all()
                            .flatMap(one -> one.groups().keySet().stream().map(one::groupJson))))
        .post(
            PATH + "/groups",
            "save",
            Shape.arguments().object("group", group),
            request -> addGroup(request.object("group")));
    routes
        .service(RESOURCE, "Catalog\\Api\\ProductAttributeManagementInterface")
        .get(
            PATH + "/:attributeSetId/attributes",
            request ->
                Members.array(
                    named(request).codes().stream()
                        .map(code -> attributes.get(code).json(request.storeId()))))
        .post(
            PATH + "/attributes",
            "assign",
            Shape.arguments()
                .integer("attributeSetId", "attributeGroupId", "sortOrder")
                .text("attributeCode"),
            request -> assign(request.body()))
        .delete(PATH + "/:attributeSetId/attributes/:attributeCode", "unassign", this::unassign);
  }

  private AttributeSet named(Request request) {
    return sets.get(request.number("attributeSetId"));
  }

  private JsonObject create(Request request) {
    JsonObject sent = request.object("attributeSet");
    AttributeSet skeleton = sets.get(request.body().getInteger("skeletonId"));
    return sets.copy(
            skeleton,
            Members.text(sent, "attribute_set_name"),
            Members.integer(sent, "sort_order", 0))
        .json()
        .put("sort_order", sent.getValue("sort_order"));
  }

  private JsonObject rename(Request request) {
    JsonObject sent = request.object("attributeSet");
    AttributeSet set = named(request);
    return sets.rename(
            set,
            Members.text(sent, "attribute_set_name"),
            Members.integer(sent, "sort_order", set.sortOrder()))
        .json();
  }

  private JsonObject addGroup(JsonObject sent) {
    AttributeSet set = sets.get(Members.integer(sent, "attribute_set_id", 0));
    return set.groupJson(sets.addGroup(set, Members.text(sent, "attribute_group_name")));
  }

  private String assign(JsonObject sent) {
    AttributeSet set = sets.get(sent.getInteger("attributeSetId"));
    if (!set.groups().containsKey(sent.getInteger("attributeGroupId"))) {
      throw Refusal.bad("The attribute group doesn't belong to the attribute set.");
    }
    set.codes().add(attributes.get(sent.getString("attributeCode")).code());
    return String.valueOf(++lastAssignmentId);
  }

  private void unassign(Request request) {
    Attribute attribute = attributes.get(request.text("attributeCode"));
    if (!attribute.isUserDefined()) {
      throw Refusal.bad("The system attribute can't be deleted.");
    }
    if (!named(request).codes().remove(attribute.code())) {
      throw Refusal.bad(
          "The \"%1\" attribute wasn't found in the \"%2\" attribute set. Enter the attribute and try again.",
          attribute.code(), request.text("attributeSetId"));
    }
  }
}
