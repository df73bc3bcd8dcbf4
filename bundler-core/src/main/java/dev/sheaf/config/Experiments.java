package dev.sheaf.config;

/** The {@code experiments} that we support, with {@code "auto"} already decided. */
public record Experiments(
    boolean css,
    boolean asyncWebAssembly,
    boolean syncWebAssembly,
    boolean typescript,
    boolean outputModule,
    boolean deferImport,
    boolean sourceImport,
    boolean futureDefaults) {}
