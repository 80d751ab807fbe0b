package dev.sluice.converter.redirect;

import static dev.sluice.shared.item.RedirectItem.PATH;
import static dev.sluice.shared.item.RedirectItem.TARGET;

import dev.sluice.converter.values.SiteNames;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.item.RedirectItem;
import dev.sluice.shared.request.Behaviour;
import java.util.Set;

/** Redirects from a shop's old addresses. */
public final class RedirectType implements ImportType {
  @Override
  public String name() {
    return "url_rewrite";
  }

  @Override
  public Set<String> keyColumns() {
    return Set.of(PATH);
  }

  @Override
  public int likelihood(Set<String> columns) {
    return columns.contains(PATH) && !columns.contains("sku") ? 3 : 0;
  }

  @Override
  public ItemReader reader(Header header) {
    boolean delete = header.options().behaviour() == Behaviour.DELETE;
    header.require(PATH);
    if (!delete) {
      header.require(TARGET);
    }
    header.warnOfUnknown(RedirectItem.COLUMNS);
    return new RedirectReader(new SiteNames(header.schema().sites()), delete);
  }
}
