package dev.sluice.converter.product;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.converter.rows.Pipeline;
import dev.sluice.converter.values.Readings;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.CategoryItem;
import dev.sluice.shared.request.Format;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.schema.SchemaWanted;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.staging.SourceRow;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each case is the cells of a row, and what is read of them or the fault. */
class GalleryAndPositionCellsTest {
  private static final Attribute OWN_VIDEOS =
      new Attribute(
          1,
          "videos",
          "Videos",
          "text",
          "varchar",
          Attribute.Scope.GLOBAL,
          true,
          List.of(),
          List.of());

  private static String read(
      List<String> columns,
      List<String> cells,
      Map<String, Attribute> attributes,
      BiFunction<ImportType.Header, Cells, String> reader) {
    StoreSchema schema =
        new StoreSchema(
            part ->
                Wire.toJson(
                    part == SchemaWanted.Part.ROOTS
                        ? new StoreSchema.NamedList(List.of(new StoreSchema.Named(2, "Root")))
                        : new StoreSchema.Catalog(attributes, List.of())));
    Cells row =
        new Pipeline(
                columns,
                new ImportRequest(null, Format.DETECTED, List.of(), List.of(), null),
                null,
                (all, column) -> false,
                null,
                null)
            .run(new SourceRow(2, cells), new Readings(Format.DETECTED, Map.of()));
    try {
      return reader.apply(
          new ImportType.Header(columns, null, Format.DETECTED, schema, warning -> {}), row);
    } catch (RowFault fault) {
      return fault.at(2);
    }
  }

  private static String videos(ImportType.Header header, Cells row) {
    return Wire.toJson(new VideoCells(header).read(row, false)).replace("\"", "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
    2,-1                        | Root/A=2 Root/B=-1
    , 7                         | Root/B=7
    Root/C = 3, Root/A=0,       | Root/C=3 Root/A=0
    Root/Nuts, Bolts=1          | Root/Nuts, Bolts=1
    Root/A\\,B=1,Root/E=mc2=4   | Root/A,B=1 Root/E=mc2=4
    2                           | does not have one place for each of the row's 2 categories
    2,first                     | "first" is not a number
    Root/A=1,Root/B             | "Root/B" is not a path with a whole number
    Root/A=1.5                  | is not a path with a whole number
    Root/A=x,Root/B=2           | "Root/A=x" is not a path with a whole number
    Root/A,Root/B=2             | "Root/A" is not a path with a whole number
    Root/A=12345678901          | is too large
    __EMPTY__VALUE__            | Give 0
    """)
  void positions(String cell, String wanted) {
    assertThat(
            read(
                List.of("categories_position"),
                List.of(cell),
                Map.of(),
                (header, row) ->
                    new PositionCells(header)
                        .read(row, List.of(List.of("Root", "A"), List.of("Root", "B"))).stream()
                            .map(place -> CategoryItem.spell(place.path()) + "=" + place.position())
                            .collect(joining(" "))))
        .contains(wanted);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
    ``                                     | ``                  | ``               | null
    ``                                     | __EMPTY__VALUE__    | ``               | []
    ``                                     | https://vimeo.com/1 | __EMPTY__VALUE__ | [{url:https://vimeo.com/1,title:}]
    url=https://youtu.be/x?t=1,image=a.jpg | https://vimeo.com/1 | T                | [{url:https://youtu.be/x?t=1,preview:{name:a.jpg}},{url:https://vimeo.com/1,title:T}]
    ``                                     | ``                  | T                | video_url: a video is known by its URL
    url=https://vimeo.com/1,titel=T        | ``                  | ``               | Did you mean "title"?
    https://vimeo.com/1                    | ``                  | ``               | is not a list of pairs
    ``                                     | https://a.example/1 | ``               | is not the URL of a video on YouTube or Vimeo
    """)
  void videos(String list, String url, String title, String wanted) {
    assertThat(
            read(
                List.of("videos", "video_url", "video_title"),
                List.of(list, url, title),
                Map.of(),
                GalleryAndPositionCellsTest::videos))
        .contains(wanted);
  }

  @ParameterizedTest
  @CsvSource({
    "video_url,https://vimeo.com/1",
    "video_url,https://a.example/1.mp4",
    "video_url,__EMPTY__VALUE__",
    "video_title,T"
  })
  void aVideoIsLeftOutWithoutAColumnForPreviews(String column, String cell) {
    assertThat(
            read(
                List.of(column),
                List.of(cell),
                Map.of(),
                (header, row) -> videos(header, row) + " " + new VideoCells(header).leftOut(row)))
        .startsWith("null The video was left out");
  }

  @Test
  void aShopsOwnAttributeKeepsItsColumn() {
    assertThat(
            read(
                List.of("videos", "_videos"),
                List.of("Three", "url=https://vimeo.com/1"),
                Map.of("videos", OWN_VIDEOS),
                GalleryAndPositionCellsTest::videos))
        .isEqualTo("[{url:https://vimeo.com/1}]");
  }
}
