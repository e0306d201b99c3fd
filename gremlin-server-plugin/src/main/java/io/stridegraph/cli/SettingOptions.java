package io.stridegraph.cli;

import io.stridegraph.error.StrideException;
import io.stridegraph.server.auth.UserFile;
import io.stridegraph.server.config.ServerSetting;
import io.stridegraph.server.config.ServerSettings;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.commons.configuration2.BaseConfiguration;
import org.apache.commons.configuration2.Configuration;
import org.apache.tinkerpop.gremlin.structure.Graph;
import picocli.CommandLine.Option;

/** {@code --config} and {@code --set}, for the graph and the server alike. A picocli mixin. */
final class SettingOptions {
  private static final String GRAPH_PREFIX = "stride.";

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Read settings from a properties file. A later one wins.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Give one setting, such as stride.cacheSize=2g. Wins over files.")
  private Map<String, String> overrides = new LinkedHashMap<>();

  Configuration forGraph(Path directory, boolean createIfMissing) throws IOException {
    Configuration configuration = new BaseConfiguration();
    // A path may hold "${", which is not a variable here.
    configuration.setInterpolator(null);
    configuration.setProperty("stride.createIfMissing", createIfMissing);
    startingWith(GRAPH_PREFIX).forEach(configuration::setProperty);
    configuration.setProperty("stride.directory", directory.toString());
    return configuration;
  }

  /** For a command that goes through a server. A file may be the server's own, and is let be. */
  void requireNoneForGraph() {
    if (!overrides.isEmpty()) {
      throw new StrideException(
          "--set cannot change a database that a server holds. Leave it out, or change the server's settings.");
    }
  }

  /** Returns the server's settings, with what the command's own options say over all else. */
  ServerSettings forServer(Path directory, Map<ServerSetting, String> options) throws IOException {
    Map<String, String> given = startingWith(ServerSetting.PREFIX);
    options.forEach((setting, value) -> given.put(setting.key(), value));
    if (given.getOrDefault(ServerSetting.USERS_FILE.key(), "").isBlank()) {
      given.put(
          ServerSetting.USERS_FILE.key(), directory.resolve(UserFile.DEFAULT_NAME).toString());
    }
    return new ServerSettings(given);
  }

  private Map<String, String> startingWith(String prefix) throws IOException {
    Map<String, String> all = new HashMap<>();
    for (Path file : files) {
      read(file).forEach((key, value) -> all.put((String) key, ((String) value).strip()));
    }
    all.putAll(overrides);
    all.remove(Graph.GRAPH);
    for (String key : all.keySet()) {
      if (!key.startsWith(GRAPH_PREFIX) && !key.startsWith(ServerSetting.PREFIX)) {
        throw new StrideException(
            "%s is not a setting. Their names start with \"%s\" or \"%s\""
                .formatted(key, GRAPH_PREFIX, ServerSetting.PREFIX));
      }
    }
    all.keySet().removeIf(key -> !key.startsWith(prefix));
    return all;
  }

  private static Properties read(Path file) throws IOException {
    Properties properties = new Properties();
    try {
      if (Files.isDirectory(file)) {
        throw new StrideException(file + " is a directory. --config takes a properties file.");
      }
      // Some editors start a file with a byte-order mark.
      properties.load(new StringReader(Files.readString(file).replaceFirst("^\uFEFF", "")));
    } catch (CharacterCodingException | IllegalArgumentException e) {
      throw new StrideException(
          file + " is not a properties file in UTF-8. Save it as one, and write a backslash twice.",
          e);
    }
    return properties;
  }
}
