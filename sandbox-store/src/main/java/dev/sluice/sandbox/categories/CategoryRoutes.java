package dev.sluice.sandbox.categories;

import dev.sluice.sandbox.attributes.Attributes;
import dev.sluice.sandbox.rest.Criteria;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Request;
import dev.sluice.sandbox.rest.Routes;
import dev.sluice.sandbox.rest.Scalars;
import dev.sluice.sandbox.rest.Service;
import dev.sluice.sandbox.rest.Shape;
import io.vertx.core.json.JsonObject;

/** The routes of categories and their attributes. */
public final class CategoryRoutes {
  /** The products, whose addresses a top category cannot take. */
  public interface Rivals {
    boolean occupy(String urlKey, int storeId);
  }

  private static final String RESOURCE = "Magento_Catalog::categories";

  private final Attributes attributes = Attributes.ofCategories();
  private final Categories categories;
  private final CategoryView view;
  private final CategoryEditor editor;

  public CategoryRoutes(Categories categories, Rivals rivals) {
    this.categories = categories;
    view = new CategoryView(categories, attributes);
    editor = new CategoryEditor(categories, attributes, rivals);
  }

  public void addTo(Routes routes) {
    Shape category =
        Shape.arguments()
            .object(
                "category",
                Shape.of("Catalog", "Category")
                    .integer("id", "parent_id", "position", "level")
                    .text("name", "children", "created_at", "updated_at", "path")
                    .flag("is_active", "include_in_menu")
                    .texts("available_sort_by")
                    .customAttributes(attributes::backendType));
    Service service =
        routes
            .service(RESOURCE, "Catalog\\Api\\CategoryRepositoryInterface")
            .get(
                "categories",
                request ->
                    view.tree(
                        categories.get(
                            Scalars.integer(
                                request
                                    .query()
                                    .getOrDefault(
                                        "rootCategoryId", request.storeId() == 0 ? "1" : "2"))),
                        request.storeId()))
            .get("categories/list", this::search)
            .get("categories/:categoryId", request -> view.json(named(request), request.storeId()))
            .post(
                "categories",
                "save",
                category,
                request -> save(request, Members.integer(request.object("category"), "id", 0)))
            .put(
                "categories/:id",
                "save",
                category,
                request ->
                    save(
                        request,
                        request.queued()
                            ? Members.integer(request.object("category"), "id", 0)
                            : request.number("id")))
            .delete(
                "categories/:categoryId",
                "deleteByIdentifier",
                request -> editor.delete(named(request)));
    attributes.addReadRoutes(service, "categories/attributes");
    routes
        .service(RESOURCE, "Catalog\\Api\\CategoryManagementInterface")
        .put(
            "categories/:categoryId/move",
            "move",
            Shape.arguments().integer("parentId").optional("afterId"),
            request -> {
              editor.move(
                  named(request),
                  categories.get(request.body().getInteger("parentId")),
                  request.body().getInteger("afterId"));
              return true;
            });
  }

  private Category named(Request request) {
    return categories.get(request.number("categoryId"));
  }

  private JsonObject search(Request request) {
    int storeId = request.storeId();
    return Criteria.required(request)
        .answer(
            categories.all(),
            (category, field) -> view.field(category, field, storeId),
            category -> view.json(category, storeId));
  }

  private JsonObject save(Request request, int id) {
    return view.json(
        editor.save(id, request.object("category"), request.storeId()), request.storeId());
  }
}
