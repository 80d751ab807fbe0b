package dev.sluice.gateway.ledger;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.sluice.shared.applying.RowStatus;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.settings.StoreSettings;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An import as the API shows it.
 *
 * @param ways those that its writes have taken: lists, bulk, rest or engine
 * @param configuredStore the name that its request gives
 * @param hindered how many of the products that it created shoppers cannot buy or find, by cause
 * @param stage what it is at, until it ends: source, check, approval, scheduled or store
 * @param waiting why it does not move just now; also among the warnings
 * @param stopped whether it ended before its last row; the first error then says why
 * @param guards those that have tripped
 * @param undoes the uuid of the import that it takes back
 * @param undoneBy the uuids of the undos made of it that are no previews, oldest first
 * @param canUndo whether it has ended, and has changed something that an undo can put back
 * @param timedUndo whether another import's undoAt made it
 */
@JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
@JsonInclude(JsonInclude.Include.ALWAYS)
public record ImportStatus(
    @JsonIgnore long id,
    String uuid,
    @Nullable String name,
    String status,
    String phase,
    @Nullable String stage,
    String entityType,
    @JsonIgnore String configuredStore,
    @JsonIgnore @Nullable String storeAddress,
    String userId,
    Counts counts,
    List<String> errors,
    List<String> warnings,
    List<String> ways,
    JsonNode hindered,
    @Nullable String waiting,
    boolean stopped,
    String mode,
    JsonNode guards,
    @Nullable String approvedBy,
    @Nullable String undoes,
    List<String> undoneBy,
    boolean canUndo,
    boolean timedUndo,
    @Nullable String startAt,
    @Nullable String undoAt,
    @Nullable String feed,
    String createdAt,
    @Nullable String finishedAt) {
  private static final Set<String> NO_UNDO =
      Set.of("customer_address", "customer_composite", "order", "shipment");

  /** Whether imports of a type can be undone. */
  public static boolean undoable(String type) {
    return !NO_UNDO.contains(type);
  }

  /** What a user is told before an import of a type writes, if it cannot be undone. */
  public static Optional<String> noUndo(String type) {
    return undoable(type)
        ? Optional.empty()
        : Optional.of("An import of the type " + type + " cannot be undone.");
  }

  @JsonProperty
  public boolean typeHasUndo() {
    return undoable(entityType);
  }

  /** Whether it ran on the built-in sandbox, which stands in where no store is set. */
  @JsonProperty
  public boolean sandbox() {
    return storeAddress != null && StoreSettings.isSandbox(storeAddress);
  }

  @JsonProperty
  public int userType() {
    return UserIds.typeOf(userId);
  }

  /** The name of what it wrote to. */
  @JsonProperty
  public String store() {
    return sandbox() ? Statuses.SANDBOX : configuredStore;
  }

  public boolean awaitsApproval() {
    return phase.equals("awaiting_approval");
  }

  public boolean awaitsStart() {
    return "scheduled".equals(stage);
  }

  /** For the log, as pairs that a program can read. */
  public String outcome() {
    return "status="
        + status
        + " phase="
        + phase
        + " mode="
        + mode
        + " store="
        + store()
        + (feed == null ? "" : " feed=" + feed)
        + " total="
        + counts.total()
        + Arrays.stream(RowStatus.values())
            .map(kind -> " " + kind + "=" + counts.of(kind))
            .collect(Collectors.joining())
        + (stopped ? " error=" + Wire.toJson(errors.get(0)) : "");
  }

  /** They add up to the total. */
  public record Counts(
      int total,
      int pending,
      int processing,
      int completed,
      int unchanged,
      int skipped,
      int failed) {
    public int of(RowStatus status) {
      return switch (status) {
        case PENDING -> pending;
        case PROCESSING -> processing;
        case COMPLETED -> completed;
        case UNCHANGED -> unchanged;
        case SKIPPED -> skipped;
        case FAILED -> failed;
      };
    }
  }
}
