package dev.sluice.exchange.category;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.shared.item.CategoryItem;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each case is a file's moves from line 2 on. An exclamation mark is before one whose row has
 * failed.
 */
class MovesTest {
  private static Moves moves(String text) {
    List<Moves.Move> given = new ArrayList<>();
    List<Moves.Move> dropped = new ArrayList<>();
    for (String move : text.split(" ", -1)) {
      String[] ends = move.replace("!", "").split(">", -1);
      (move.startsWith("!") ? dropped : given)
          .add(
              new Moves.Move(
                  2 + given.size() + dropped.size(),
                  CategoryItem.names(ends[0]),
                  CategoryItem.names(ends[1])));
    }
    return new Moves(given, dropped);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
    R/A>R/B                 | R/C     | R/C     | R/C
    R/A>R/B                 | r/a/X   | r/a/X   | R/B/X
    R/A>R/B                 | R/B/X   | R/A/X   | R/B/X
    R/A>R/a                 | R/A/X   | R/A/X   | R/a/X
    R>S                     | R/A     | R/A     | S/A
    R/A>R/B R/A/X>R/A/Y     | R/B/Y/Z | R/A/X/Z | R/B/Y/Z
    R/A>R/B R/B/X>R/B/Y     | R/A/X/Z | R/A/X/Z | R/B/Y/Z
    R/A>R/B R/C>R/A/C     | R/C/X   | R/C/X   | R/B/C/X
    R/A>R/B/A R/A/B>R/B     | R/A/X   | R/A/X   | R/B/A/X
    R/A>R/B/A R/A/B>R/B     | R/A/B/X | R/A/B/X | R/B/X
    !R/A>R/B                | R/A/X   | R/A/X   | R/A/X
    R/A>R/B R/B>R/C         | R/A/X   | R/A/X   | R/A/X
    R/A>R/B R/B>R/C         | R/B/X   | R/B/X   | R/C/X
    """)
  void aPathInEitherSpellingLeadsToOneCategory(
      String file, String path, String origin, String destination) {
    Moves moves = moves(file);
    List<String> found = moves.origin(CategoryItem.names(path));
    assertThat(CategoryItem.spell(found)).isEqualTo(origin);
    assertThat(CategoryItem.spell(moves.destination(found))).isEqualTo(destination);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
    R/A>R/B R/A>R/B       |                       |
    R/A>R/a R/C>R/D       |                       |
    R/A>R/B/A R/A/B>R/B   |                       |
    R/A>R/A/B R/C>R/A/C   | below the category    |
    R/A>R/B/A R/B>R/A/B   | below the category    | below the category
    R/A>R/B R/B>R/A       | moved on line 3       | moved on line 2
    R/A>R/B R/B>R/C       | moved on line 3       |
    R/A>R/B !R/B>R/C      | moved on line 3       |
    R/A>R/C R/B>R/C       |                       | another category on line 2
    R/A>R/B R/A>R/C       |                       | line 2 gives it another
    """)
  void movesThatCannotBothBeMadeAreRefused(String file, String first, String second) {
    Moves moves = moves(file);
    for (int line : List.of(2, 3)) {
      String wanted = line == 2 ? first : second;
      if (wanted == null) {
        assertThat(moves.problem(line)).isEmpty();
      } else {
        assertThat(moves.problem(line)).get().asString().contains(wanted);
      }
    }
  }
}
