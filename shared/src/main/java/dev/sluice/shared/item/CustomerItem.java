package dev.sluice.shared.item;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a row says of a customer, or of one of a customer's addresses.
 *
 * @param website null where the row names none
 * @param addressId the address's id, as in an export
 * @param values by attribute code
 */
public record CustomerItem(
    String email,
    @Nullable Integer website,
    @Nullable Integer addressId,
    Map<String, String> values) {}
