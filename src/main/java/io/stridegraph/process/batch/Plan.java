package io.stridegraph.process.batch;

import io.stridegraph.process.step.StrideGraphStep;
import io.stridegraph.record.ElementKind;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A run of steps, as stages. How rows are merged between them is decided when it runs.
 *
 * @param start finds the first elements; null where standard steps come before the run
 * @param kind what the last stage gives
 * @param reduction takes in all rows; null where they are streamed
 * @param valuesOf the key whose values are streamed in place of the elements
 */
record Plan(
    @Nullable StrideGraphStep<?, ?> start,
    List<Stage> stages,
    ElementKind kind,
    @Nullable Reduction<?> reduction,
    @Nullable String valuesOf) {

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(" > ");
    if (start != null) {
      text.add(start.toString());
    }
    stages.forEach(stage -> text.add(stage.toString()));
    if (reduction != null || valuesOf != null) {
      text.add(reduction != null ? reduction.toString() : "values(" + valuesOf + ")");
    }
    return text.toString();
  }
}
