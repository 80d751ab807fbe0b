package dev.sluice.gateway.ledger;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import dev.sluice.gateway.groups.Arrangement;
import dev.sluice.gateway.groups.Group;
import dev.sluice.gateway.groups.Member;
import dev.sluice.gateway.groups.Namesakes;
import dev.sluice.gateway.groups.Setting;
import dev.sluice.shared.applying.RowStatus;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.GroupShare;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.item.Terms;
import dev.sluice.shared.staging.ImportRef;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Puts an import's groups of variants together, a few at a time. A configurable with no row in the
 * source gets one here.
 */
public final class Groups {
  /** The part of a row that speaks of its group's product. */
  static final short OF_PARENT = 1;

  /** The part of a row that was added for it. */
  static final short ADDED = 2;

  private static final int PAGE = 500;
  private static final int MOST_ROWS = 5000;
  private static final long MOST_BYTES = 32 << 20;
  private static final long BYTES_AT_ONCE = 2 << 20;

  /** Why a group is put together. */
  private enum Occasion {
    /** Its rows are all in. */
    STAGED,
    /** Some of its rows are sent again. */
    RETRY,
    /** Its variants have their outcomes, and its configurable is next. */
    PARENT
  }

  private record Size(String family, long rows, long bytes) {}

  /**
   * A row of the group {@code family}, or else one that has its SKU and is of {@code ownFamily}, or
   * of none.
   */
  private record Stored(
      long id,
      int line,
      RowStatus status,
      String family,
      @Nullable String ownFamily,
      @Nullable String item,
      @Nullable String share,
      short part) {
    boolean inside() {
      return family.equals(ownFamily);
    }
  }

  private record Rewritten(Stored row, ProductItem item, @Nullable String share, short part) {}

  private record Added(Stored first, ProductItem item) {}

  private final Database database;

  Groups(Database database) {
    this.database = database;
  }

  /** Once the source is read whole. Returns how many rows it added. */
  public int arrangeAll(ImportRef ref, int firstPass, Runnable checkAlive) {
    boolean intact = intact(database.sql, ref);
    return eachPage(
        ref,
        "true",
        families -> {
          checkAlive.run();
          return database.transaction(
              sql -> arrange(sql, ref, families, firstPass, Occasion.STAGED, intact));
        });
  }

  /**
   * Before the configurables are written, so that they take nothing from a variant that has failed
   * since.
   */
  public void leaveOutFailed(ImportRef ref) {
    boolean intact = intact(database.sql, ref);
    eachPage(
        ref,
        "status in (4, 5)",
        families ->
            database.transaction(sql -> arrange(sql, ref, families, 0, Occasion.PARENT, intact)));
  }

  static void rearrange(Sql sql, ImportRef ref, List<String> families, int firstPass) {
    boolean intact = intact(sql, ref);
    chunks(sql, ref, families)
        .forEach(some -> arrange(sql, ref, some, firstPass, Occasion.RETRY, intact));
  }

  /** A row whose cells are out of place may be of any group. */
  private static boolean intact(Sql sql, ImportRef ref) {
    return sql.one(
            "select 1 from imports where id = $1 and (waived_bad_rows or exists (select from import_rows where "
                + RowIds.OF_IMPORT
                + " and error_code is not null and error_code = 'bad_row'))",
            ref.id())
        .isEmpty();
  }

  private int eachPage(ImportRef ref, String condition, Function<List<String>, Integer> work) {
    int sum = 0;
    for (String after = ""; ; ) {
      List<String> families =
          database.sql.list(
              row -> row.getString(0),
              "select family from (select family from import_rows where import_id = $1 and family > $2 and "
                  + condition
                  + " order by family limit $3) r group by family order by family",
              ref.id(),
              after,
              PAGE * 4);
      if (families.isEmpty()) {
        return sum;
      }
      for (List<String> some : database.transaction(sql -> chunks(sql, ref, families))) {
        sum += work.apply(some);
      }
      after = families.get(families.size() - 1);
    }
  }

  /** As many groups at a time as fit in memory. The rows of one that is too large fail. */
  private static List<List<String>> chunks(Sql sql, ImportRef ref, List<String> families) {
    List<List<String>> chunks = new ArrayList<>();
    long bytes = BYTES_AT_ONCE;
    for (Size size :
        sql.list(
            row -> new Size(row.getString(0), row.getLong(1), row.getLong(2)),
            """
            select given.family, r.* from unnest($2::text[]) as given (family) cross join lateral (
              select count(*), coalesce(sum(octet_length(item) + coalesce(octet_length(share), 0)), 0)
              from import_rows where import_id = $1 and family = given.family collate "C") r
            """,
            ref.id(),
            families.toArray(String[]::new))) {
      if (size.rows() > MOST_ROWS || size.bytes() > MOST_BYTES) {
        refuse(sql, ref, size);
        continue;
      }
      if (size.rows() == 0) {
        continue;
      }
      if (bytes >= BYTES_AT_ONCE) {
        chunks.add(new ArrayList<>());
        bytes = 0;
      }
      chunks.get(chunks.size() - 1).add(size.family());
      bytes += size.bytes();
    }
    return chunks;
  }

  private static void refuse(Sql sql, ImportRef ref, Size size) {
    String problem =
        String.format(
            Locale.ROOT,
            ": the group %s has %,d rows, and a group can have %,d, of %d MiB in all. Check that groupBy names the column of the model.",
            RowFault.quote(size.family()),
            size.rows(),
            MOST_ROWS,
            MOST_BYTES >> 20);
    int failed =
        sql.run(
                "update import_rows set status = 5, item = null, error_code = 'bad_value', message = 'Line ' || line || $3 where import_id = $1 and family = $2 and status = 0",
                ref.id(),
                size.family(),
                problem)
            .rowCount();
    Tally.add(sql, ref, 0, Collections.nCopies(failed, RowStatus.FAILED));
  }

  private static int arrange(
      Sql sql,
      ImportRef ref,
      List<String> families,
      int firstPass,
      Occasion occasion,
      boolean intact) {
    Set<String> known =
        Marks.configurables(
            sql,
            ref.id(),
            families.stream().flatMap(family -> Stream.of(family, family + Group.SUFFIX)).toList());
    List<Rewritten> rewritten = new ArrayList<>();
    List<Added> added = new ArrayList<>();
    List<Long> again = new ArrayList<>();
    Set<String> warnings = new LinkedHashSet<>();
    for (List<Stored> found : read(sql, ref, families)) {
      List<Stored> rows = withHead(found, known);
      Map<Long, Member> members = new LinkedHashMap<>();
      rows.stream()
          .filter(row -> row.share() != null)
          .forEach(row -> members.put(row.id(), member(row)));
      if (rows.stream().noneMatch(row -> row.item() != null && row.share() != null)
          || rows.stream().noneMatch(row -> row.status() == RowStatus.PENDING)) {
        continue;
      }
      Arrangement arranged =
          Group.arrange(
              List.copyOf(members.values()),
              new Setting(
                  intact
                      && rows.stream()
                          .allMatch(row -> row.part() == ADDED || members.containsKey(row.id())),
                  rows.size() < found.size(),
                  known::contains));
      warnings.addAll(arranged.warnings());
      Map<String, ProductItem> lacking =
          arranged.added().stream()
              .collect(
                  toMap(Groups::scope, item -> item, (first, then) -> first, LinkedHashMap::new));
      for (Stored row : rows) {
        Rewritten now = rewritten(row, members.get(row.id()), arranged, lacking);
        if (now == null
            || (occasion == Occasion.PARENT
                && (now.part() == 0 || row.status() != RowStatus.PENDING))) {
          continue;
        }
        boolean changed = !Wire.toJson(now.item()).equals(row.item());
        if (changed || now.part() != row.part() || !row.inside()) {
          rewritten.add(now);
        }
        if (occasion == Occasion.RETRY
            && (now.part() > 0 || (changed && row.status() != RowStatus.FAILED))) {
          again.add(row.id());
        }
      }
      Stored first =
          rows.stream()
              .filter(row -> row.share() != null && row.status() != RowStatus.FAILED)
              .findFirst()
              .orElse(rows.get(0));
      lacking.values().stream()
          .filter(item -> occasion != Occasion.PARENT)
          .forEach(item -> added.add(new Added(first, item)));
    }
    Tally.add(sql, ref, added.size(), List.of());
    update(sql, rewritten);
    insert(sql, ref, added, firstPass);
    if (!again.isEmpty()) {
      Retries.requeue(
          sql, ref.id(), firstPass, "id = any ($2)", (Object) again.toArray(Long[]::new));
    }
    Imports.warn(sql, ref.id(), warnings);
    return added.size();
  }

  /** A group's rows, and those with its SKU too if they are its configurable's. */
  private static List<Stored> withHead(List<Stored> found, Set<String> known) {
    List<Stored> inside = found.stream().filter(Stored::inside).toList();
    if (inside.size() == found.size()) {
      return found;
    }
    List<Stored> namesakes = found.stream().filter(row -> !row.inside()).toList();
    List<Member> members =
        inside.stream()
            .filter(row -> row.item() != null && row.share() != null)
            .map(Groups::member)
            .toList();
    if (members.isEmpty()
        || namesakes.stream().anyMatch(row -> row.ownFamily() != null)
        || !Namesakes.lead(
            namesakes.stream().map(Groups::item).toList(), members, known::contains)) {
      return inside;
    }
    String share = Wire.toJson(GroupShare.only(members.get(0).share().parent(), null));
    return found.stream()
        .map(
            row ->
                row.inside()
                    ? row
                    : new Stored(
                        row.id(),
                        row.line(),
                        row.status(),
                        row.family(),
                        null,
                        row.item(),
                        share,
                        row.part()))
        .toList();
  }

  private static ProductItem item(Stored row) {
    return row.item() == null
        ? ProductItem.blank("", null)
        : Wire.fromJson(row.item(), ProductItem.class);
  }

  /**
   * Null for a row that stays as it is. An added row's item is taken out of those that are {@code
   * lacking}.
   */
  private static @Nullable Rewritten rewritten(
      Stored row, @Nullable Member member, Arrangement arranged, Map<String, ProductItem> lacking) {
    if (row.part() == ADDED) {
      ProductItem item = lacking.remove(scope(item(row)));
      return item == null ? null : new Rewritten(row, item, null, ADDED);
    }
    ProductItem item = arranged.items().get(row.id());
    if (item == null || member == null) {
      return null;
    }
    // An item that only gains a variant's terms can be put together again as it is.
    GroupShare share =
        (item.meant().variant() != null && item.values().equals(member.item().values()))
                || item.equals(member.item())
            ? member.share()
            : member.share().keeping(member.item());
    return new Rewritten(
        row, item, Wire.toJson(share), arranged.ofParent().contains(row.id()) ? OF_PARENT : 0);
  }

  private static String scope(ProductItem item) {
    return item.meant().parent() != null ? "" : requireNonNullElse(item.view(), "");
  }

  private static Member member(Stored row) {
    GroupShare share = Wire.fromJson(requireNonNull(row.share()), GroupShare.class);
    ProductItem item = Objects.requireNonNullElseGet(share.given(), () -> item(row));
    return new Member(
        row.id(),
        row.line(),
        item.edit().terms(item.meant().as((Terms.Variant) null)).item(),
        share,
        row.item() == null
            ? Member.State.UNREAD
            : row.status() == RowStatus.FAILED || row.status() == RowStatus.SKIPPED
                ? Member.State.ENDED
                : Member.State.SOUND);
  }

  /** A row that a preview would write counts as written. */
  private static Collection<List<Stored>> read(Sql sql, ImportRef ref, List<String> families) {
    return sql
        .list(
            row ->
                new Stored(
                    row.getLong("id"),
                    row.getInteger("line"),
                    row.getShort("status") == RowIds.PREVIEWED
                        ? RowStatus.COMPLETED
                        : RowIds.status(row.getShort("status")),
                    row.getString("family"),
                    row.getString("own_family"),
                    row.getString("item"),
                    row.getString("share"),
                    row.getShort("part")),
            """
            select given.family, r.* from unnest($2::text[]) as given (family) cross join lateral (
              select id, line, status, family as own_family, item, share, coalesce(part, 0)::smallint as part from (
                select * from import_rows where import_id = $1 and family = given.family collate "C"
                union all (
                  select * from import_rows where import_id = $1 and unit = given.family collate "C"
                    and family is distinct from given.family and item is not null and part is null limit 100)) u
              order by id) r
            """,
            ref.id(),
            families.toArray(String[]::new))
        .stream()
        .collect(groupingBy(Stored::family, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  private static void update(Sql sql, List<Rewritten> rows) {
    sql.run(
        """
        update import_rows set key = given.key, unit = given.unit, item = given.item, share = given.share, part = nullif(given.part, 0), family = given.family
        from unnest($1::bigint[], $2::text[], $3::text[], $4::text[], $5::text[], $6::smallint[], $7::text[]) as given (id, key, unit, item, share, part, family)
        where import_rows.id = given.id
        """,
        rows.stream().map(one -> one.row().id()).toArray(Long[]::new),
        rows.stream().map(one -> Sql.text(one.item().sku())).toArray(String[]::new),
        rows.stream().map(one -> Sql.text(Names.key(one.item().sku()))).toArray(String[]::new),
        rows.stream().map(one -> Wire.toJson(one.item())).toArray(String[]::new),
        rows.stream().map(Rewritten::share).toArray(String[]::new),
        rows.stream().map(Rewritten::part).toArray(Short[]::new),
        rows.stream().map(one -> one.row().family()).toArray(String[]::new));
  }

  /**
   * They take the last numbers, which the counts already have, and the line and cells of their
   * group's first row.
   */
  private static void insert(Sql sql, ImportRef ref, List<Added> rows, int pass) {
    sql.run(
        """
        insert into import_rows (id, import_id, pass, line, status, key, unit, cells, exact, item, family, part)
        select ($1::bigint << 32) + (select total from imports where id = $1) - cardinality($3::bigint[]) + n,
               $1, $2, first.line, 0, given.key, given.unit, first.cells, first.exact, given.item, first.family, $7
        from unnest($3::bigint[], $4::text[], $5::text[], $6::text[]) with ordinality as given (id, key, unit, item, n)
        join import_rows first on first.id = given.id
        """,
        ref.id(),
        (short) pass,
        rows.stream().map(one -> one.first().id()).toArray(Long[]::new),
        rows.stream().map(one -> Sql.text(one.item().sku())).toArray(String[]::new),
        rows.stream().map(one -> Sql.text(Names.key(one.item().sku()))).toArray(String[]::new),
        rows.stream().map(one -> Wire.toJson(one.item())).toArray(String[]::new),
        ADDED);
  }
}
