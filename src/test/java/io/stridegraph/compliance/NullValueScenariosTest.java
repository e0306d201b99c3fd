package io.stridegraph.compliance;

import io.cucumber.junit.Cucumber;
import io.cucumber.junit.CucumberOptions;
import java.util.Map;
import org.junit.ClassRule;
import org.junit.runner.RunWith;

/** The Gherkin scenarios on committed and reopened records alone, with null values allowed. */
@RunWith(Cucumber.class)
@CucumberOptions(
    tags = ScenarioWorld.PORTABLE + " and not @DisallowNullPropertyValues",
    features = ScenarioFactory.FEATURES,
    glue = {ScenarioFactory.STEPS, ScenarioFactory.HOOKS},
    objectFactory = ScenarioFactory.class)
public class NullValueScenariosTest {
  @ClassRule
  public static final ScenarioWorld WORLD =
      new ScenarioWorld(Map.of("stride.allowNullPropertyValues", true, "stride.columns", false))
          .committing();
}
