package io.stridegraph.cli;

import io.stridegraph.StrideGraph;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.commons.configuration2.Configuration;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/**
 * The first argument of most commands, with the options that say how to open it. A picocli mixin.
 */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class Database {
  @Parameters(index = "0", paramLabel = "DIR", description = "The database's directory.")
  private Path directory;

  @Mixin private SettingOptions settings;

  Path directory() {
    return directory;
  }

  SettingOptions settings() {
    return settings;
  }

  /** Opens a database that must be there. */
  StrideGraph open() throws IOException {
    return StrideGraph.open(configuration(false));
  }

  StrideGraph openOrCreate() throws IOException {
    return StrideGraph.open(configuration(true));
  }

  Configuration configuration(boolean createIfMissing) throws IOException {
    return settings.forGraph(directory, createIfMissing);
  }
}
