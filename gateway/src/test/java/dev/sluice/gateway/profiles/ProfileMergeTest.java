package dev.sluice.gateway.profiles;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.shared.bus.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProfileMergeTest {
  static ObjectNode json(String text) {
    return Wire.fromJson(text.replace('\'', '"'), ObjectNode.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      {'format':{'sheet':'A'},'schedule':'* * * * *','source':{}} | {}                        | {'format':{'sheet':'A'}}
      {'format':{'sheet':'A','delimiter':';'}}   | {'format':{'csvSeparator':','}}            | {'format':{'sheet':'A','delimiter':','}}
      {'import':{'import_behaviour':'delete'}}   | {'import':{'importBehavior':'add'}}        | {'import':{'import_behaviour':'add'}}
      {'import':{'keepEdits':true}}              | {'import':{'keep_edits':false}}            | {'import':{'keep_edits':false}}
      {'import':{'guards':{'maxDeletes':1}}}     | {'import':{'guards':{'other':2}}}          | {'import':{'guards':{'max_deletes':1,'other':2}}}
      {'import':{'mapping':[{'targetPath':'a'}]}} | {'import':{'mapping':[{'targetPath':'b'}]}} | {'import':{'mapping':[{'target_path':'b'}]}}
      {'convertingRules':[{'identifier':'trim'}]} | {'convertingRules':null}                  | {'converting_rules':[{'identifier':'trim'}]}
      {'convertingRules':[{'identifier':'trim'}]} | {'convertingRules':[]}                    | {'converting_rules':[]}
      {'import':{'store':'eu','mode':'approval'}} | {'import':{'store':'','mode':' '}}        | {'import':{'store':'eu','mode':'approval'}}
      {'format':{'delimiter':';'}}               | {'format':{'delimiter':' '}}               | {'format':{'delimiter':' '}}
      {'ConvertingRules':[{'Sort':1}],'FORMAT':[]} | {}                                       | {'converting_rules':[{'sort':1}]}
      {'import':{'store':'eu'}}                  | {'import':[]}                              | {'import':{'store':'eu'}}
      """)
  void theKeysOfARequestWin(String profile, String request, String merged) {
    ObjectNode given = json(request);

    ProfileMerge.fill(given, Spelling.ofApi(json(profile)));

    assertThat(Spelling.ofApi(given)).isEqualTo(json(merged));
  }

  @Test
  void aTablesValuesAndHeadersKeepTheirSpelling() {
    ObjectNode given =
        json(
            "{'convertingRules':[{'applyTo':['myColumn'],'parameters':{'map':{'Dark_Blue':'a','navyBlue':'b'}}}],'source':{'headers':{'X_Key':'k'}}}");

    assertThat(Spelling.ofFile(Spelling.ofApi(given))).isEqualTo(given);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      {'converting_rules':[{'sort':20}]}          | {'convertingRules':[{'a':1,'sort':0}]}       | {'converting_rules':[{'sort':20},{'a':1,'sort':20}]}
      {'converting_rules':[{'sort':20}]}          | {'convertingRules':[{'a':1,'sort':-1}]}      | {'converting_rules':[{'sort':20},{'a':1,'sort':-1}]}
      {}                                          | {'import':{'preset':'shopify'}}              | {'import':{'preset':'shopify'}}
      {}                                          | {'import':{'createOptions':{'my_c':['A']}}}  | {'import':{'create_options':{'my_c':['A']}}}
      {'import':{'create_options':{'c':['A']}}}   | {'import':{'createOptions':{'c':['B']}}}     | {'import':{'create_options':{'c':['A','B']}}}
      {'import':{'create_options':{'c':[]}}}      | {'import':{'createOptions':{'c':['B']}}}     | {'import':{'create_options':{'c':[]}}}
      """)
  void aFixIsRememberedOnceAndInItsPlace(String profile, String fix, String extended) {
    ObjectNode once = ProfileMerge.extend(json(profile), json(fix), 0);

    assertThat(once).isEqualTo(json(extended));
    assertThat(ProfileMerge.extend(once, json(fix), 0)).isEqualTo(once);
  }
}
