package dev.sluice.sandbox;

/**
 * A call that the store has dealt with.
 *
 * @param path the path without the query
 * @param items the length of the list that the body is or holds; 1 for any other body, 0 for none
 * @param status the status of the answer, even if that was then lost
 * @param atMillis when the request arrived, on the clock of {@link System#nanoTime}
 */
public record Call(String method, String path, int items, int status, long atMillis) {}
