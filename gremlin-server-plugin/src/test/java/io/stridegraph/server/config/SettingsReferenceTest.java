package io.stridegraph.server.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.config.Setting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SettingsReferenceTest {
  private record Entry(String key, String defaultValue, String description) {
    String row() {
      return "| `%s` | %s | %s |"
          .formatted(key, defaultValue.isEmpty() ? "none" : "`" + defaultValue + "`", description);
    }

    String assignment() {
      return "#" + key + "=" + defaultValue;
    }
  }

  private static final List<Entry> ALL =
      Stream.concat(
              Stream.of(Setting.values())
                  .map(
                      setting ->
                          new Entry(setting.key(), setting.defaultValue(), setting.description())),
              Stream.of(ServerSetting.values())
                  .map(
                      setting ->
                          new Entry(setting.key(), setting.defaultValue(), setting.description())))
          .toList();

  @Test
  void theReferenceHasARowForEachSettingAndNoOther() throws IOException {
    assertThat(lines("docs/settings.md").filter(line -> line.matches("\\| `(stride|server)\\..*")))
        .containsExactlyInAnyOrderElementsOf(ALL.stream().map(Entry::row).toList());
  }

  @Test
  void theDefaultsShownInConfAreTheRealOnes() throws IOException {
    Stream<String> shown =
        Stream.of(
                lines("conf/stride.properties"),
                lines("conf/server.properties"),
                lines("conf/cluster.properties"))
            .flatMap(file -> file);

    assertThat(shown.filter(line -> line.matches("#(stride|server)\\..*")))
        .isNotEmpty()
        .isSubsetOf(ALL.stream().map(Entry::assignment).toList());
  }

  private static Stream<String> lines(String file) throws IOException {
    return Files.readAllLines(Path.of("..", file)).stream();
  }
}
