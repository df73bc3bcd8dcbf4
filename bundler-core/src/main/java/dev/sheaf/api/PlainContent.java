package dev.sheaf.api;

import org.jspecify.annotations.Nullable;

/** Content whose bytes already exist. */
record PlainContent(byte[] bytes, @Nullable SourceMap sourceMap) implements Content {}
