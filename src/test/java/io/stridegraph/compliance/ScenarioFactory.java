package io.stridegraph.compliance;

import io.cucumber.core.backend.ObjectFactory;
import io.stridegraph.compliance.glue.CommitHook;
import org.apache.tinkerpop.gremlin.features.StepDefinition;

/** Gives Cucumber the steps of each scenario, bound to the running {@link ScenarioWorld}. */
public final class ScenarioFactory implements ObjectFactory {
  static final String FEATURES = "classpath:/org/apache/tinkerpop/gremlin/test/features";
  static final String STEPS = "org.apache.tinkerpop.gremlin.features";
  static final String HOOKS = "io.stridegraph.compliance.glue";

  // A scenario's first step names its graph. The second fills it, if any step does.
  private static final int INITIALIZER_STEP = 2;

  private StepDefinition steps;
  private int stepsRun;

  @Override
  public void start() {
    steps = new StepDefinition(ScenarioWorld.current());
    stepsRun = 0;
  }

  @Override
  public void stop() {
    ScenarioWorld.current().noteCoverage(steps);
  }

  @Override
  public boolean addClass(Class<?> glue) {
    return true;
  }

  @Override
  public <T> T getInstance(Class<T> glue) {
    return glue.cast(glue == CommitHook.class ? new CommitHook(this::afterStep) : steps);
  }

  private void afterStep() {
    if (ScenarioWorld.current().afterStep(++stepsRun == INITIALIZER_STEP)) {
      steps.givenTheXGraph("empty");
    }
  }
}
