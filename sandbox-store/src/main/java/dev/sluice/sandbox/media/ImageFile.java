package dev.sluice.sandbox.media;

import io.vertx.core.buffer.Buffer;

/** The content of a gallery image, with its MIME type. */
public record ImageFile(String type, Buffer bytes) {}
