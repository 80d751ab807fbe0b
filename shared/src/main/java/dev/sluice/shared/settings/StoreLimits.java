package dev.sluice.shared.settings;

/** What the whole cluster may ask of one store. A rate of 0 is no limit. */
public record StoreLimits(
    int callsAtOnce,
    int openOperations,
    int callsPerSecond,
    int callsPerMinute,
    int callsPerHour,
    int callsPerDay) {}
