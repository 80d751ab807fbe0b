package dev.sluice.shared.applying;

import com.fasterxml.jackson.annotation.JsonFormat;
import org.jspecify.annotations.Nullable;

/**
 * What became of a row. One that is still pending goes on to the next pass, and one that is still
 * processing comes again in this one.
 *
 * @param changes as {@link Change#write} gives them; null for none
 */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
public record Outcome(
    int row,
    RowStatus status,
    @Nullable String errorCode,
    @Nullable String message,
    @Nullable String changes) {}
