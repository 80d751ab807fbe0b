package dev.sluice.retrieval.api;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.fault.ImportFault;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PagesTest {
  /**
   * Answers are parted by semicolons. In each, #3 stands for a list of three records, and a bare
   * number for a status.
   */
  private static String read(
      Paging.By by, String query, String totalPath, boolean cursorKnown, String answers) {
    Pages pages =
        new Pages(
            new Paging(
                by,
                "p",
                1,
                "meta.next",
                Optional.ofNullable(totalPath),
                0,
                3,
                query.equals("trust")),
            place ->
                new Call(
                    URI.create("http://pim/items?" + query + "&p=" + place.asText()),
                    null,
                    Map.of()),
            cursorKnown);
    AtomicInteger sku = new AtomicInteger();
    Optional<Call> next = Optional.of(pages.current());
    try {
      for (String answer : answers.split(";", -1)) {
        assertThat(next).as(answer).isPresent();
        if (answer.strip().matches("\\d+")) {
          assertThat(pages.endings()).contains(Integer.parseInt(answer.strip()));
          pages.endWith(Integer.parseInt(answer.strip()));
          next = Optional.empty();
        } else {
          String json =
              Pattern.compile("#(\\d)")
                  .matcher(answer.replace('\'', '"'))
                  .replaceAll(
                      list ->
                          IntStream.range(0, Integer.parseInt(list.group(1)))
                              .mapToObj(i -> "{\"sku\":" + sku.incrementAndGet() + "}")
                              .collect(joining(",", "\"items\":[", "]")));
          next =
              pages.after(
                  Page.of(
                      next.orElseThrow().url(),
                      Wire.fromJson(json, JsonNode.class),
                      Optional.of("items"),
                      io.vertx.core.MultiMap.caseInsensitiveMultiMap()));
        }
      }
    } catch (ImportFault fault) {
      return "fails: " + fault.getMessage();
    }
    assertThat(next).isEmpty();
    return pages.doubt() == null ? "whole" : "warns: " + pages.doubt();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "false | {#2,'meta':{'next':'a'}}; {#2,'meta':{'next':null}} | whole",
        "false | {#2,'meta':{'next':'a'}}; {#1} | whole",
        "false | {#2,'meta':{'next':''}} | whole",
        "false | {#2,'meta':null} | whole",
        "false | {#2,'meta':{'total':2}} | whole",
        "false | {#2,'has_more':false} | whole",
        "false | {#0} | whole",
        "true | {#2} | whole",
        "false | {#2} | whole",
        "false | {#2,'took':12} | whole",
        "false | {#2,'mark':'a'} | warns.*cursorPath .meta.next.*trustEnd.*",
        "false | {#2,'links':[{'rel':'on','to':'a'}]} | warns.*cursorPath.*",
        "false | {#2,'meta':{'next':null},'next_cursor':'a'} | warns.*more records.*cursorPath.*",
        "false | {#2,'meta':{'next':null},'count':6} | warns.*more records.*",
        "false | {#2,'meta':{'next':null,'cursor':'a','nextPage':0}} | whole",
        "false | {#2,'meta':{'next':'a'},'total':6}; {#2,'total':6} | warns.*after 4.*",
        "false | {#0,'has_more':true} | warns.*more records.*",
        "false | {#2,'meta':{'total':5,'n':'a'}} | warns.*cursorPath.*",
        "false | {#2,'meta':{'next_cursor':'a'}} | warns.*has one at meta.next_cursor.*",
        "true | {#2,'nextPageToken':'a'} | warns.*has one at nextPageToken.*",
        "true | {#2,'meta':{'next':null,'hasNextPage':true}} | warns.*more records.*",
        "false | {#2,'meta':{'next':{'cursor':'a'}}} | fails.*an object.*has one at meta.next.cursor.*",
        "false | {#2,'meta':{'next':true}} | fails.*points at true.*",
        "false | {#1,'meta':{'next':1}}; {#1,'meta':{'next':2}}; {#1,'meta':{'next':3}} | fails.*limit of 3 pages.*"
      })
  void aCursorThatIsNotFoundDoesNotPassForTheEnd(boolean known, String answers, String outcome) {
    assertThat(read(Paging.By.CURSOR, "limit=100", null, known, answers)).matches(outcome);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "a=b | | {#2}; {#2}; {#2}; {#0} | whole",
        "a=b | | {#2}; {#1}; 404 | whole",
        "per_page=5 | | {#2}; 400 | whole",
        "a=b | | {#2,'meta':{'totalCount':4}}; {#2,'meta':{'totalCount':4}}; 404 | whole",
        "a=b | | {#2,'count':4}; {#2,'count':4}; 404 | whole",
        "a=b | | {#2,'total_pages':1}; 404 | whole",
        "a=b | n | {#2,'n':'2'}; 404 | whole",
        "a=b | | {#2}; 404 | warns.*HTTP 404 after 2 records.*",
        "a=b | | {#2}; {#2}; 400 | warns.*",
        "per_page=5 | | {#2}; {#2}; 404 | warns.*",
        "a=b | | {#2,'count':2}; 404 | warns.*",
        "a=b | | {#2,'total':9}; {#1,'total':9}; 404 | warns.*",
        "a=b | n | {#2,'n':9}; {#0,'n':9} | warns.*more records.*",
        "a=b | | {#2}; {#2}; {#2}; {#1} | fails.*paging.maxPages.*",
        "a=b | | {'items':{'sku':'A'}}; {#0} | whole",
        "a=b | | {'items':{'sku':'A','images':[],'parts':[{'sku':'B'}]}}; {#0} | whole",
        "a=b | | {#2,'total':3}; {#0} | warns.*more records.*",
        "a=b | | {#2,'total':2}; {#0,'total':0,'next_page':3} | whole",
        "a=b | | {#0,'total':0,'last_page':1} | whole",
        "a=b | | {#2,'total_pages':3}; {#1,'total_pages':3}; 404 | warns.*",
        "a=b | | {#2,'total_pages':2}; {#0} | warns.*",
        "trust | | {#2,'total':9}; 404 | whole",
        "a=b | | {'items':{'n':1,'list':[{'sku':'A'}]}} | fails.*no list of records.*"
      })
  void aRefusalEndsCountedPagesOnlyWhereSomethingConfirmsIt(
      String query, String totalPath, String answers, String outcome) {
    assertThat(List.of(Paging.By.PAGE, Paging.By.OFFSET))
        .allSatisfy(by -> assertThat(read(by, query, totalPath, false, answers)).matches(outcome));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "{#2} | whole",
        "{#2,'total':2,'next':null} | whole",
        "{#2,'total':6} | warns.*paging.*",
        "{#2,'has_more':true} | warns.*",
        "{#2,'next':'http://pim/2'} | warns.*"
      })
  void anAnswerThatTellsOfMoreIsNotTheWholeWhereNoNextPageIsFollowed(
      String answer, String outcome) {
    assertThat(List.of(Paging.By.NONE, Paging.By.LINK))
        .allSatisfy(by -> assertThat(read(by, "a=b", null, false, answer)).matches(outcome));
  }
}
