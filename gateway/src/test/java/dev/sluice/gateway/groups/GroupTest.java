package dev.sluice.gateway.groups;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.shared.item.GroupShare;
import dev.sluice.shared.item.ListEntry;
import dev.sluice.shared.item.ProductDraft;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.item.ProductList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroupTest {
  private static Arrangement arrange(String rows, String varyBy, String... known) {
    return Group.arrange(members(rows, varyBy), new Setting(true, false, Set.of(known)::contains));
  }

  /**
   * Rows such as "A-1;Shirt;color=Red size=S", parted by bars, in the group A. A SKU may end in !
   * for a row that has failed.
   */
  private static List<Member> members(String rows, String varyBy) {
    List<Member> members = new ArrayList<>();
    for (String row : rows.split("\\|", -1)) {
      String[] cells = row.strip().split(";", -1);
      Map<String, String> choices =
          Arrays.stream(StringUtils.split(cells[2]))
              .collect(toMap(pair -> pair.split("=", -1)[0], pair -> pair.split("=", -1)[1]));
      members.add(
          new Member(
              members.size(),
              members.size() + 2,
              ProductItem.blank(cells[0].replace("!", ""), null)
                  .withValues(Map.of("name", cells[1], "price", "1")),
              new GroupShare(
                  "A", choices, List.of(StringUtils.split(varyBy)), null, null, null, null, null),
              cells[0].endsWith("!") ? Member.State.ENDED : Member.State.SOUND));
    }
    return members;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      emptyValue = "",
      textBlock =
          """
          1;x;color=Red size=S | 2;x;color=Red size=M          # ''         # A 1,2 by [size]
          1;x;color=Red size=S | 2;x;color=red size=M          # color size # A 1,2 by [color, size]
          1;x;color=Red | 2;x;color=Blue                       # color size # A 1,2 by [color]
          1;x;color=Red                                        # ''         # A 1 by []
          1;x;size=S | 2!;x;size=M                             # ''         # A 1 by [size]
          A;x;size=S | 2;x;size=M                              # ''         # A-group A,2 by [size]
          1;x;manufacturer=Acme                                # ''         # none
          1;x; | 2;x;                                          # size       # none
          A;x;size=S                                           # size       # none
          """)
  void aGroupVariesByWhatIsNamedOrElseByWhatDiffers(String rows, String varyBy, String result) {
    assertThat(
            arrange(rows, varyBy).added().stream()
                .map(
                    parent ->
                        parent.sku()
                            + " "
                            + parent.lists().get(ProductList.VARIANTS).stream()
                                .map(ListEntry::key)
                                .collect(joining(","))
                            + " by "
                            + parent.meant().parent().axes().sure())
                .findFirst()
                .orElse("none"))
        .isEqualTo(result);
  }

  @Test
  void rowsWithNoValuesAreVariantsOfAConfigurableThatIsKnown() {
    assertThat(arrange("1;x;", "", "a").items().get(0L).meant().variant().parent()).isEqualTo("A");
    assertThat(arrange("1;x;", "", "a", "a-group").items().get(0L).meant().variant().parent())
        .isEqualTo("A-group");
  }

  @Test
  void aRowWithTheGroupsSkuAndNoValuesIsTheConfigurablesOwn() {
    Arrangement arranged = arrange("1;Small;size=S | A;Coat; | 2;Large;size=L", "");
    assertThat(arranged.added()).isEmpty();
    assertThat(arranged.items().get(1L))
        .extracting(ProductItem::type, item -> item.values().get("name"))
        .containsExactly("configurable", "Coat");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          1;x;size=S | 2;x;size=s                               # "1" on line 2
          1;x;color=Red | 2;x;color=Red manufacturer=Acme       # "1" on line 2
          1!;x;size=S | 2;x;size=S                              #
          1;x;size=S | 1;x;size=S                               #
          """)
  void aVariantThatRepeatsASoundSiblingNamesIt(String rows, String twin) {
    assertThat(arrange(rows, "").items().get(1L).meant().variant().twin()).isEqualTo(twin);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          1;Polo Red;color=Red size=S | 2;Polo Red;color=Red size=M                  # Polo Red
          1;Polo Red S;color=Red size=S | 2;Polo Red M;color=Red size=M              # Polo
          1;Polo (Red, S);color=Red size=S | 2;Polo (Blue, M);color=Blue size=M      # Polo
          1;Red polo - S;color=Red size=S | 2;Blue polo - M;color=Blue size=M        # polo
          1;Men's S-curve S;size=S | 2;Men's S-curve M;size=M                        # Men's S-curve
          1;Small polo;size=S | 2;Large polo;size=L                                  # Small polo
          1;S;size=S | 2;M;size=M                                                    # S
          """)
  void theNameIsWhatTheVariantsNamesShare(String rows, String name) {
    assertThat(arrange(rows, "").added().get(0).values().get("name")).isEqualTo(name);
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
    Button,  ,  ,             ,        true
    Shirt,  9,  ,             ,        true
    Button, 9,  ,             ,        false
    Button, 9,  configurable, ,        true
    Shirt,   ,  simple,       ,        false
    Button, 9,  ,             a,       true
    Shirt,  9,  ,             a-group, false
    """)
  void aRowOutsideTheGroupWithItsSkuMayBeItsConfigurable(
      String name, String price, String type, String known, boolean leads) {
    ProductDraft row = ProductItem.blank("A", null).edit().type(type).value("name", name);
    if (price != null) {
      row.value("price", price);
    }
    assertThat(
            Namesakes.lead(
                List.of(row.item()),
                members("1;Shirt S;size=S | 2;Shirt M;size=M", ""),
                unit -> unit.equals(known)))
        .isEqualTo(leads);
  }
}
