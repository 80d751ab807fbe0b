package dev.sluice.parser.records;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.shared.bus.Wire;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnrollingTest {
  private static List<String> unrolled(String path, String record) throws IOException {
    List<String> rows = new ArrayList<>();
    new Unrolling(
            path,
            (line, row, fault) ->
                rows.add(fault != null ? fault : row.toString().replace("\"", "")))
        .accept(1, Wire.JSON.readTree(record.replace('\'', '"')), null);
    return rows;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      variants         # {'id':1,'Variants':[{'a':1},{'a':2}]}   # {id:1,Variants:{a:1}} {id:1,Variants:{a:2}}
      variants         # {'id':1,'variants':[],'tags':[1,2]}     # {id:1,variants:[],tags:[1,2]}
      variants/variant # {'variants':{'':[1,2],'order':1}}       # {variants:{:1,order:1}} {variants:{:2,order:1}}
      f.v              # {'v':[7,8],'f':[{'v':[1,2]},{'v':3}]}   # {v:[7,8],f:[{v:1},{v:3}]} {v:[7,8],f:[{v:2},{v:3}]}
      v                # {'f':[{'v':[1,2]},{'v':[3,4]}]}         # {f:[{v:1},{v:3}]} {f:[{v:1},{v:4}]} {f:[{v:2},{v:3}]} {f:[{v:2},{v:4}]}
      """)
  void aRecordGivesOneForEachEntry(String path, String record, String rows) throws IOException {
    assertThat(String.join(" ", unrolled(path, record))).isEqualTo(rows);
  }

  @Test
  void oneThatWouldGiveTooManyFails() throws IOException {
    assertThat(
            unrolled(
                "v", "{'f':[" + String.join(",", Collections.nCopies(70, "{'v':[1,2]}")) + "]}"))
        .singleElement()
        .asString()
        .contains("more than 5,000");
  }
}
