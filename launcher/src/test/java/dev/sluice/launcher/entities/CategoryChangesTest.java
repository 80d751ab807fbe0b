package dev.sluice.launcher.entities;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.launcher.rig.FileServer;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.RigTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CategoryChangesTest extends RigTest {
  private static final String TYPE = "'importType':'category'";

  /** Each ~ stands for the root. */
  private Import run(String csv, String options) {
    return rig.run(csv.replace("~", "Default Category"), TYPE + "," + images() + options);
  }

  private Import run(String csv) {
    return run(csv, "");
  }

  private Map<String, String> category(String name) {
    List<JsonNode> found = shop.search("/categories/list", "name", name);
    assertThat(found).as(name).hasSize(1);
    return Fields.values(found.get(0));
  }

  @Test
  void aFileMovesCategoriesOnceWhicheverPathItsOtherRowsUse() {
    run("path\n~/Old/Kid/Toy\n~/Old/First\n~/Old/Leaver\n~/Old/Last\n").endsWith("4 completed");
    Map<String, String> before = category("Leaver");
    String file =
        """
        path,new_name,new_path,description
        ~/Old/Kid/Toy,,,By the old path
        ~/Top/New/Fresh,,,By the new path
        ~/Old/Leaver,,~/Top/Left,
        ~/Old/Kid,Child,,
        ~/Old,,~/Top/New,Moved
        ~/Top,,,Made first
        """;
    Import done = run(file, ",'mode':'approval'").awaitingApproval();
    assertThat(done.changes(4))
        .containsExactly(
            "name: Leaver -> Left",
            "new_path: Default Category/Old/Leaver -> Default Category/Top/Left");
    shop.faults().loseAnswer("PUT", "/move", 1);
    done.approve().endsWith("6 completed");
    assertThat(category("Toy"))
        .containsEntry("url_path", "top/old/kid/toy")
        .containsEntry("description", "By the old path");
    assertThat(category("Fresh")).containsEntry("parent_id", category("New").get("id"));
    assertThat(category("Left")).containsEntry("id", before.get("id"));
    run(file).endsWith("6 unchanged");
    assertThat(shop.search("/categories/list", "name", "Old")).isEmpty();

    done.undo("{}").endsWith("4 completed, 2 skipped");
    assertThat(category("Toy"))
        .containsEntry("url_path", "old/kid/toy")
        .doesNotContainKey("description");
    assertThat(category("Leaver")).containsEntry("path", before.get("path"));
  }

  @Test
  void aMoveThatCannotBeMadeFailsAloneAndCreatesNothing() {
    run("path,url_key\n~/A/Sub,\n~/B,\n~/C,\n~/D,\n~/E,sub\n~/F,\n~/G,\n").endsWith("7 completed");
    Import done =
        run("""
            path,new_name,new_path
            ~/A,,~/A/Sub/A
            ~/B,G,
            ~/C,D,
            ~/D,C,
            ~/E,,~/A/E
            ~/Nowhere,Somewhere,
            ~/Somewhere/Below,,
            ~/G,,Root
            ~/F,f,
            """)
            .endsWith("1 completed, 8 failed");
    assertThat(IntStream.rangeClosed(2, 9).mapToObj(done::failure))
        .zipSatisfy(
            List.of(
                "below the category itself",
                "path of another category",
                "cannot swap",
                "cannot swap",
                "same URL key",
                "neither",
                "line 7",
                "a root category"),
            (failure, words) -> assertThat(failure).contains(words));
    assertThat(shop.search("/categories/list", "name", "%where")).isEmpty();
    assertThat(category("F")).containsEntry("name", "f");
  }

  @Test
  void aMoveThatBrokeOffAfterTheNewNameIsEndedByTheNextImport() {
    run("path\n~/Half/Way\n~/Goal\n").endsWith("2 completed");
    String file = "path,new_path\n~/Half/Way,~/Goal/There\n";
    shop.faults().failNext("PUT", "/move", 2, 400);
    run(file).endsWith("1 failed");
    run(file).endsWith("1 completed");
    assertThat(category("There")).containsEntry("url_path", "goal/way");
    run("path,url_key,available_sort_by\n~/Goal/There,there,Price\n").endsWith("1 completed");
    assertThat(Fields.values(shop.api("de").get("/categories/" + category("There").get("id")).ok()))
        .containsEntry("url_path", "goal/there");
  }

  @Test
  void aViewKeepsOwnValuesThatEqualTheDefault() {
    run("path,store_view_code,name,is_active,meta_title,url_key\n~/Sale,,,1,Cheap,sale\n~/Sale,de,Sale,1,Cheap,sale\n")
        .endsWith("2 completed");
    run("path,store_view_code,description\n~/Sale,de,Billig\n").endsWith("1 completed");
    run("path,new_name,url_key,is_active,meta_title\n~/Sale,Offers,offers,0,Dear\n")
        .endsWith("1 completed");
    JsonNode shown = shop.api("de").get("/categories/" + category("Offers").get("id")).ok();
    assertThat(shown.path("is_active").asBoolean()).isTrue();
    assertThat(Fields.values(shown))
        .containsEntry("name", "Sale")
        .containsEntry("meta_title", "Cheap")
        .containsEntry("url_key", "sale");
  }

  @Test
  void anUndoneTranslationShowsTheDefaultAgain() {
    run("path\n~/Tools\n").endsWith("1 completed");
    Import translation =
        run("path,store_view_code,name,include_in_menu\n~/Tools,de,Werkzeug,0\n")
            .endsWith("1 completed");
    assertThat(translation.undo("{}").endsWith("1 completed").warnings()).contains("got a copy");
    assertThat(Fields.values(shop.api("de").get("/categories/" + category("Tools").get("id")).ok()))
        .containsEntry("name", "Tools")
        .containsEntry("include_in_menu", "1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"apply", "approval"})
  void positionsHoldThoughAMoveNumbersTheSiblingsAnew(String mode) {
    UnaryOperator<String> named = text -> text.replace("#", mode);
    run(named.apply("path\n~/#/A#\n~/#/B#\n~/#/C#\n~/#/D#\n")).endsWith("4 completed");
    Supplier<Stream<String>> positions =
        () -> Stream.of("A", "B", "C", "D").map(name -> category(name + mode).get("position"));
    String file =
        named.apply(
            "path,new_path,position\n~/#/A#,~/Far#/Down/A#,7\n~/#/B#,~/Far#/Down/B#,\n~/#/C#,,3\n~/#/D#,,9\n");
    Import done = run(file, ",'mode':'" + mode + "'");
    (mode.equals("approval") ? done.awaitingApproval().approve() : done).endsWith("4 completed");
    assertThat(positions.get()).containsExactly("7", "2", "3", "9");
    run(file).endsWith("4 unchanged");
    done.undo("{}").endsWith("4 completed");
    assertThat(positions.get()).containsExactly("1", "2", "3", "4");
  }

  @Test
  void anExportImportsAsUnchanged() throws IOException {
    run(Files.readString(Path.of("../examples/categories.csv"))).endsWith("4 completed");
    files.put("/kettle.png", FileServer.jpeg("kettle"));
    shop.faults().module(true);
    run(Files.readString(Path.of("../examples/category_changes.csv"))).endsWith("3 completed");
    String export = rig.api.get("/V1/stores/default/export?type=category").text();
    assertThat(export)
        .contains(
            "Default Category/Cooking,default,The kitchen", "/media/catalog/category/kettle.jpg");
    assertThat(rig.run(export, TYPE).ended().rows("pageSize=1000"))
        .isNotEmpty()
        .allSatisfy(
            row -> assertThat(row.path("status").asText()).as("%s", row).isEqualTo("unchanged"));
  }

  @Test
  void anImageIsComparedByContentAndNeedsTheCurrentModule() {
    String file = "path,image\n~/Pictured,banner.jpg\n";
    shop.faults().moduleVersion(3);
    Import without = run(file).endsWith("1 completed");
    assertThat(without.row(2).toString()).contains("was left out", "from version 4");
    assertThat(without.warnings()).contains("images were left out");
    assertThat(category("Pictured")).doesNotContainKey("image");
    shop.faults().module(true);
    run("path,image\n~/Pictured,missing.jpg\n").endsWith("1 failed");
    run(file).endsWith("1 completed");
    files.put("/banner.jpg", FileServer.jpeg("other"));
    Import changed = run(file).endsWith("1 completed");
    assertThat(category("Pictured")).containsEntry("image", "/media/catalog/category/banner_1.jpg");

    shop.faults().module(false);
    run(file).endsWith("1 unchanged");
    changed.undo("{}").endsWith("1 completed");
    assertThat(category("Pictured")).containsEntry("image", "/media/catalog/category/banner.jpg");
    Import placeless =
        rig.run(
                "path,image\n~/Pictured,/media/catalog/category/banner_1.jpg\n~/Blank,/media/none.jpg\n",
                TYPE)
            .endsWith("2 completed");
    assertThat(placeless.row(3).toString()).contains("was left out", "set imagesFileDir");
  }
}
