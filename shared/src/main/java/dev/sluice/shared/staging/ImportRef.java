package dev.sluice.shared.staging;

/**
 * An import, as one gateway runs it.
 *
 * @param lease grows with each takeover, so that work for an earlier run is refused
 * @param disk the data folder of the gateway that took the request, where local files lie
 */
public record ImportRef(long id, String gateway, long lease, String store, String disk) {}
