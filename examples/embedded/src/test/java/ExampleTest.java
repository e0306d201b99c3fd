import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExampleTest {
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  @Test
  void theExampleRunsWithNoJavaOptions(@TempDir File directory) throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process example =
        new ProcessBuilder(java, "-cp", CLASS_PATH, "Example")
            .directory(directory)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();

    assertEquals("[Charles]", new String(example.getInputStream().readAllBytes(), UTF_8).strip());
    assertEquals(0, example.waitFor());
  }

  @Test
  void theReadmeShowsThisExample() throws Exception {
    String example = Files.readString(Path.of("src/main/java/Example.java"));
    assertTrue(Files.readString(Path.of("../../README.md")).contains(example));
  }

  @Test
  void theLibraryBringsNoGroovyNettyOrRatis() {
    assertTrue(CLASS_PATH.contains("gremlin-core"));
    for (String entry : CLASS_PATH.split(File.pathSeparator)) {
      String jar = new File(entry).getName();
      assertFalse(jar.matches(".*(groovy|netty|ratis|tinkergraph).*"), jar);
    }
  }
}
