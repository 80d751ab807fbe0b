package dev.sluice.converter.redirect;

import static dev.sluice.shared.item.RedirectItem.PATH;
import static dev.sluice.shared.item.RedirectItem.TARGET;
import static dev.sluice.shared.item.RedirectItem.TYPE;

import dev.sluice.converter.values.Codes;
import dev.sluice.converter.values.SiteNames;
import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.RedirectItem;
import dev.sluice.shared.text.Names;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** Reads a row of redirects. */
record RedirectReader(SiteNames sites, boolean delete) implements ImportType.ItemReader {
  private static final int LONGEST = 255;
  private static final Map<String, Integer> TYPES =
      Map.of("301", 301, "permanent", 301, "302", 302, "temporary", 302);
  private static final Pattern URL = Pattern.compile("(?is)(https?)(://[^/?#\\s]+.*)");
  private static final Pattern OTHER_URL = Pattern.compile("(?is)([a-z][a-z0-9+]*:|//|www\\.).*");

  @Override
  public String key(Cells row) {
    return RedirectItem.pathOf(row.text(PATH));
  }

  @Override
  public boolean light() {
    return true;
  }

  @Override
  public RedirectItem read(Cells row) {
    String view = sites.viewOf(row);
    return new RedirectItem(
        path(row.required(PATH)),
        view == null ? null : sites.view(SiteNames.VIEW_COLUMN, view).id(),
        delete ? null : target(row.required(TARGET)),
        delete || !row.hasValue(TYPE) ? null : type(row.text(TYPE)));
  }

  private static String path(String cell) {
    refuseOtherUrl(PATH, cell);
    if (StringUtils.containsAny(cell, "?#")) {
      throw RowFault.value(
          PATH,
          cell,
          "has a ? or a #, and Magento finds a redirect by the path alone. Leave that part out, or redirect it in the web server.");
    }
    String path = RedirectItem.pathOf(cell);
    if (path.isEmpty()) {
      throw RowFault.value(PATH, cell, "is the home page, which cannot be redirected.");
    }
    return Codes.read(PATH, path, LONGEST);
  }

  private static String target(String cell) {
    refuseOtherUrl(TARGET, cell);
    Matcher url = URL.matcher(cell);
    // Magento knows a URL only by a scheme in lower case.
    String target =
        url.matches()
            ? url.group(1).toLowerCase(Locale.ROOT) + url.group(2)
            : StringUtils.stripStart(cell, "/");
    return target.isEmpty() ? RedirectItem.HOME : Codes.read(TARGET, target, LONGEST);
  }

  private static void refuseOtherUrl(String column, String cell) {
    if (OTHER_URL.matcher(cell).matches() && !URL.matcher(cell).matches()) {
      throw RowFault.value(
          column, cell, "is neither a path nor a whole URL. Start a URL with https://.");
    }
  }

  private static int type(String cell) {
    Integer type = TYPES.get(Names.fold(cell).replaceFirst("[.,]0+$| \\(30[12]\\)$", ""));
    if (type == null) {
      throw RowFault.value(
          TYPE,
          cell,
          "is no kind of redirect. Write 301 for a lasting one, or 302 for a passing one.");
    }
    return type;
  }
}
