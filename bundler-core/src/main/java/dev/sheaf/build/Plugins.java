package dev.sheaf.build;

import dev.sheaf.api.Compiler;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.PluginProvider;
import dev.sheaf.api.Value;
import dev.sheaf.config.Configs;
import dev.sheaf.config.PluginSpec;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.diagnostic.Suggestions;
import dev.sheaf.hook.PluginFailure;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;

/** Finds Java plugins by name, among ours and in the user's jars. */
final class Plugins {
  private final ClassLoader classLoader;
  private final Map<String, PluginProvider> providers = new TreeMap<>();

  Plugins(List<Path> pluginPath) {
    ClassLoader ours = Plugins.class.getClassLoader();
    this.classLoader = pluginPath.isEmpty() ? ours : new URLClassLoader(urlsOf(pluginPath), ours);
  }

  ClassLoader classLoader() {
    return classLoader;
  }

  void apply(PluginSpec spec, Compiler compiler) {
    PluginProvider provider = providerOf(spec.name());
    Value options =
        spec.arguments().size() > 1 ? new Value.Array(spec.arguments()) : spec.options();
    try {
      provider.create(spec.name(), options).apply(compiler);
    } catch (BuildFailure alreadyWorded) {
      throw alreadyWorded;
    } catch (RuntimeException thrown) {
      throw PluginFailure.of(spec.name(), "apply()", thrown);
    }
  }

  private synchronized PluginProvider providerOf(String name) {
    if (providers.isEmpty()) {
      findProviders();
    }
    PluginProvider provider = providers.get(name);
    if (provider == null) {
      List<String> known = new ArrayList<>(providers.keySet());
      known.addAll(Configs.COMMON_PLUGINS);
      String hint = Suggestions.didYouMean(name, known);
      throw new BuildFailure(
          Diagnostic.error("Sheaf has no plugin named '" + name + "'")
              .hint(hint != null ? hint : "A plugin in a jar of your own needs --plugin-path."));
    }
    return provider;
  }

  private void findProviders() {
    try {
      for (PluginProvider provider : ServiceLoader.load(PluginProvider.class, classLoader)) {
        for (String name : provider.names()) {
          providers.put(name, provider);
        }
      }
    } catch (ServiceConfigurationError | LinkageError broken) {
      throw new BuildFailure("A jar on the plugin path cannot be used: " + broken.getMessage());
    }
  }

  private static URL[] urlsOf(List<Path> paths) {
    URL[] urls = new URL[paths.size()];
    for (int i = 0; i < urls.length; i++) {
      Path path = paths.get(i);
      if (!Files.exists(path)) {
        throw new BuildFailure("The plugin path names " + path + ", which does not exist");
      }
      try {
        urls[i] = path.toUri().toURL();
      } catch (MalformedURLException impossible) {
        throw new IllegalStateException(impossible);
      }
    }
    return urls;
  }
}
