package io.stridegraph.compliance;

import static org.assertj.core.api.Assertions.assertThat;

import io.stridegraph.query.gremlin.CompiledStep;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.tinkerpop.gremlin.features.StepDefinition;
import org.apache.tinkerpop.gremlin.jsr223.JavaTranslator;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.Mutating;
import org.apache.tinkerpop.gremlin.process.traversal.step.sideEffect.IoStep;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;

/**
 * Counts the read-only scenarios that are compiled whole, and lists why each of the others is not.
 */
final class CompilerCoverage {
  private static final double LEAST_SHARE = 0.8;

  /** Fewer than this were seen only if some scenarios were picked by hand. */
  private static final int ALL_SCENARIOS = 1000;

  private static final Pattern NOTE = Pattern.compile("NotCompiled\\((.*?)\\), ");

  private final Map<String, List<String>> fallbacks = new TreeMap<>();
  private int readOnly;
  private int compiled;

  void note(StepDefinition scenario) {
    Traversal.Admin<?, ?> traversal = traversalOf(scenario);
    if (traversal == null
        || !traversal.isLocked()
        || TraversalHelper.anyStepRecursively(
            step -> step instanceof Mutating || step instanceof IoStep, traversal)) {
      return;
    }
    readOnly++;
    if (traversal.getSteps().size() == 1 && traversal.getStartStep() instanceof CompiledStep) {
      compiled++;
    } else {
      fallbacks
          .computeIfAbsent(reason(traversal), unused -> new ArrayList<>())
          .add(traversal.getBytecode().toString());
    }
  }

  private static Traversal.Admin<?, ?> traversalOf(StepDefinition scenario) {
    try {
      Field field = StepDefinition.class.getDeclaredField("traversal");
      field.setAccessible(true);
      return (Traversal.Admin<?, ?>) field.get(scenario);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("TinkerPop's step definitions have changed.", e);
    }
  }

  private static String reason(Traversal.Admin<?, ?> traversal) {
    try {
      Traversal.Admin<?, ?> fresh =
          JavaTranslator.of(traversal.getGraph().orElseThrow().traversal())
              .translate(traversal.getBytecode());
      Matcher note = NOTE.matcher(fresh.explain().toString());
      return note.find() ? note.group(1) : "a strategy or a profile() adds a step";
    } catch (RuntimeException failedAsTheScenarioExpects) {
      return "it is refused, or its bytecode has been used up";
    }
  }

  void report() throws IOException {
    List<String> lines =
        new ArrayList<>(
            List.of(compiled + " of " + readOnly + " read-only scenarios are compiled whole."));
    fallbacks.forEach(
        (reason, traversals) -> {
          lines.add("\n" + traversals.size() + ": " + reason);
          traversals.forEach(traversal -> lines.add("  " + traversal));
        });
    Path list =
        Files.write(
            Files.createDirectories(Path.of(System.getProperty("build.dir")))
                .resolve("compiler-fallbacks.txt"),
            lines);
    if (readOnly >= ALL_SCENARIOS) {
      assertThat(compiled / (double) readOnly)
          .as("the share that is compiled whole; see %s", list)
          .isGreaterThanOrEqualTo(LEAST_SHARE);
    }
  }
}
