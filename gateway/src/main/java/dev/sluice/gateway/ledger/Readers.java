package dev.sluice.gateway.ledger;

import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.staging.LimitedToken;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The limited tokens that have had a say in which files an import reads. */
public final class Readers {
  private final Database database;

  Readers(Database database) {
    this.database = database;
  }

  /** A corrected row may name any file, so whoever corrects one counts from then on. */
  public void addCorrector(long importId, LimitedToken token) {
    database.sql.run(
        "update imports set corrected_as = corrected_as || $2::text where id = $1 and $2 <> all (corrected_as)",
        importId,
        Wire.toJson(token));
  }

  /** Those that must be allowed a file. The request's own files are not a corrector's choice. */
  public List<LimitedToken> of(long importId, Predicate<ImportRequest> namesTheFile) {
    return database
        .sql
        .one(
            "select started_as, corrected_as, request from imports where id = $1 and (started_as is not null or corrected_as <> '{}')",
            importId)
        .stream()
        .flatMap(
            row ->
                Stream.concat(
                    Stream.ofNullable(row.getString(0)),
                    Arrays.stream(row.getArrayOfStrings(1))
                        .filter(
                            corrector ->
                                !namesTheFile.test(
                                    Wire.fromJson(row.getString(2), ImportRequest.class)))))
        .map(json -> Wire.fromJson(json, LimitedToken.class))
        .toList();
  }
}
