package dev.sluice.retrieval.api;

import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.ImportFault;
import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.io.function.IOBiConsumer;

/**
 * Reads an API's pages in turn.
 *
 * @param none the statuses that mean no records, at the first call
 * @param notFound the words of an error that mean the same
 * @param ofJson finds the page in an answer of JSON
 */
record PageWalk(
    ApiClient client,
    Optional<String> recordPath,
    Set<Integer> none,
    Optional<String> notFound,
    Function<Answer, Page> ofJson) {

  /** Hands over each record, by its place on its page. Takes whether to go past the first page. */
  void walk(Pages pages, boolean whole, IOBiConsumer<Page, Integer> records) throws IOException {
    for (boolean first = true; ; first = false) {
      ApiClient.Reply reply =
          client.send(
              pages.current(),
              first ? none : pages.endings(),
              first ? notFound : Optional.empty(),
              recordPath,
              ofJson);
      Page page = reply.page();
      if (page == null) {
        if (!first) {
          pages.endWith(reply.status());
        }
        return;
      }
      for (int record = 0; record < page.records().size(); record++) {
        records.accept(page, record);
      }
      try {
        if (pages.after(page).isEmpty() || !whole) {
          return;
        }
      } catch (ImportFault fault) {
        throw new ImportFault(client.hiddenIn(Causes.of(fault)));
      }
    }
  }
}
