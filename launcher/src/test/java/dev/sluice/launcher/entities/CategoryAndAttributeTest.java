package dev.sluice.launcher.entities;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.RigTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CategoryAndAttributeTest extends RigTest {
  private static final String CATEGORY = "'importType':'category'";
  private static final String ATTRIBUTE = "'importType':'attribute'";

  private Map<String, String> category(String scope, String name) {
    return dev.sluice.exchange.rest.Fields.values(
        shop.api(scope)
            .get(
                "/categories/"
                    + shop.search("/categories/list", "name", name).get(0).path("id").asText())
            .ok());
  }

  @Test
  void categoriesAreMadeWithTheirValuesAndTranslations() throws IOException {
    String file = Files.readString(Path.of("../examples/categories.csv"));
    rig.run(file, "'importType':'auto'").endsWith("4 completed");
    assertThat(category("all", "Spare parts"))
        .containsEntry("url_key", "spares")
        .containsEntry("include_in_menu", "0");
    rig.run(file, CATEGORY).endsWith("4 unchanged");
    rig.run("path,meta_title,is_active\ndefault category / KITCHEN,Other,no\n", CATEGORY)
        .endsWith("1 completed");
    assertThat(category("default", "Kitchen"))
        .containsEntry("name", "The kitchen")
        .containsEntry("meta_title", "Other")
        .containsEntry("is_active", "0");
  }

  @Test
  void aParentsRowCountsAsNewThoughItsChildComesFirst() {
    rig.run(
            "path,description\nDefault Category/A/B,Child\nDefault Category/A,Parent\nDefault Category,Root\n",
            CATEGORY + ",'importBehaviour':'create'")
        .endsWith("2 completed, 1 skipped");
    assertThat(category("all", "A")).containsEntry("description", "Parent");
    rig.run(
            "path\nDefault Category/A\nDefault Category/None\n",
            CATEGORY + ",'importBehaviour':'delete'")
        .endsWith("1 completed, 1 unchanged");
    assertThat(shop.search("/categories/list", "name", "B")).isEmpty();
  }

  @Test
  void aBadCategoryRowFailsAlone() {
    Import done =
        rig.run(
                "path,store_view_code,name,display_mode\nDefault Category/C,,D,\nDefault Category/E,de,F,\nDefault Category/G,,,Sideways\nDefault Category/H,,,products only\n",
                CATEGORY)
            .endsWith("1 completed, 3 failed");
    assertThat(List.of(done.failure(2), done.failure(3), done.failure(4)))
        .satisfiesExactly(
            name -> assertThat(name).contains("last name in the path"),
            view -> assertThat(view).contains("not a category"),
            mode -> assertThat(mode).contains("Sideways"));
  }

  @Test
  void attributesGetTheirOptionsAndSetsAndProductsCanThenUseThem() throws IOException {
    String file = Files.readString(Path.of("../examples/attributes.csv"));
    assertThat(rig.run(file, "'importType':'auto'").ended().status().at("/counts/failed").asInt())
        .isZero();
    rig.run(file, ATTRIBUTE).endsWith("4 unchanged");
    rig.run(
            "attribute_code,label,option,attribute_sets,attribute_group\ncare,Upkeep,Dry,,\ncare,,dishwasher,Tools,Keeping\n",
            ATTRIBUTE)
        .endsWith("1 completed, 1 unchanged");
    JsonNode care = shop.api().get("/products/attributes/care").ok();
    assertThat(care.path("default_frontend_label").asText()).isEqualTo("Upkeep");
    assertThat(care.path("is_filterable").asBoolean()).isTrue();
    assertThat(care.path("options").findValuesAsText("label"))
        .containsExactly(" ", "Hand wash", "Dishwasher", "Wipe, then oil", "Dry");
    rig.run(
            "sku,attribute_set_code,name,price,care,origin_note\nAT-1,Tools,Saw,1,\"Dry,Hand wash\",Sweden\n")
        .endsWith("1 completed");
    assertThat(shop.label("AT-1", "care")).isEqualTo("Dry|Hand wash");

    rig.run("attribute_code,store_view_code,option,option_label\ncare,de,Dry,Trocken\n", ATTRIBUTE)
        .endsWith("1 completed");
    String exported = rig.api.get("/V1/stores/default/export?type=attribute").text();
    assertThat(exported).contains("Trocken").doesNotContain("swatch_type");
    rig.run(exported, ATTRIBUTE).endsWith(exported.lines().count() - 1 + " unchanged");
  }

  @Test
  void underReplaceTheListsOfAllRowsGiveTheOrder() {
    String replace = ATTRIBUTE + ",'importBehaviour':'replace'";
    rig.run("attribute_code,frontend_input,options\ncut,select,XL|M\n", replace)
        .endsWith("1 completed");
    String file = "attribute_code,options\ncut,S|M\ncut,L|XL\nstatus,Disabled|Enabled\n";
    rig.run(file, replace).endsWith("2 completed, 1 unchanged");
    assertThat(shop.api().get("/products/attributes/cut/options").ok().findValuesAsText("label"))
        .containsExactly(" ", "S", "M", "L", "XL");
    rig.run(file, replace).endsWith("3 unchanged");
  }

  @Test
  void aBadAttributeRowFailsAloneAndDeleteRemoves() {
    Import done =
        rig.run(
                "attribute_code,frontend_input,options\n2fast,text,\nno_kind,,\nname,select,\nplain,text,A|B\nbrief,text,\n",
                ATTRIBUTE)
            .endsWith("1 completed, 4 failed");
    assertThat(done.failure(4)).contains("cannot change");
    rig.run("attribute_code\nbrief\nnever\n", ATTRIBUTE + ",'importBehaviour':'delete'")
        .endsWith("1 completed, 1 unchanged");
    assertThat(shop.api().get("/products/attributes/brief").status()).isEqualTo(404);
  }
}
