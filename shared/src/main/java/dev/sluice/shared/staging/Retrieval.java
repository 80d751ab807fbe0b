package dev.sluice.shared.staging;

import dev.sluice.shared.bus.ByteStreams;
import dev.sluice.shared.request.SourceSpec;
import org.jspecify.annotations.Nullable;

/** Asks for a source, or for one file in it if it is a zip. */
public record Retrieval(
    ImportRef ref, SourceSpec source, @Nullable String entry, ByteStreams.Inbox inbox) {}
