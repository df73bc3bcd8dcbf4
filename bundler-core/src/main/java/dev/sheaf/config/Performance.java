package dev.sheaf.config;

import dev.sheaf.api.Value;
import org.jspecify.annotations.Nullable;

/** Size budgets. A config that wants no hints has none. */
public record Performance(
    boolean asErrors,
    double maxAssetSize,
    double maxEntrypointSize,
    Value.@Nullable Function assetFilter) {}
