package dev.sluice.shared.item;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a row says of a customer, or of one of a customer's addresses.
 *
 * @param website null where the row names none
 * @param addressId the address's id, as in an export
 * @param values by attribute code. A group that is still to be created stands by its name.
 * @param initial values that only a new customer gets, and only through the module
 * @param secret the password's hash, of which the same holds. The ledger drops this key once the
 *     row has landed.
 * @param address in a file of both, the values of an address
 */
public record CustomerItem(
    String email,
    @Nullable Integer website,
    @Nullable Integer addressId,
    Map<String, String> values,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, String> initial,
    @Nullable String secret,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, String> address) {
  /** The id of the admin's website, which exports give for some customers that were made there. */
  public static final int ADMIN_WEBSITE = 0;

  /** Starts the columns of the address in a file of both. */
  public static final String ADDRESS_PREFIX = "_address_";

  public CustomerItem {
    initial = requireNonNullElse(initial, Map.of());
    address = requireNonNullElse(address, Map.of());
  }

  public CustomerItem with(String code, String value) {
    Map<String, String> changed = new LinkedHashMap<>(values);
    changed.put(code, value);
    return new CustomerItem(email, website, addressId, changed, initial, secret, address);
  }

  public CustomerItem(
      String email,
      @Nullable Integer website,
      @Nullable Integer addressId,
      Map<String, String> values) {
    this(email, website, addressId, values, Map.of(), null, Map.of());
  }
}
