package dev.sluice.gateway.ledger;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A change set as the API and its callback show it.
 *
 * @param status waiting, running, awaiting_approval, completed or fail
 * @param message why it has failed, or what holds it up beyond its turn
 * @param imports the uuids of those that hold its rows, along with those of merged change sets
 */
@JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
@JsonInclude(JsonInclude.Include.ALWAYS)
public record ChangeSetStatus(
    String uuid,
    String feed,
    @JsonIgnore String store,
    @JsonIgnore @Nullable String callback,
    String userId,
    String status,
    @Nullable String message,
    @Nullable String nextTry,
    List<String> imports,
    List<KeyOutcome> keys,
    String createdAt,
    @Nullable String finishedAt) {

  @JsonProperty
  public int userType() {
    return UserIds.typeOf(userId);
  }
}
