package io.stridegraph.compliance;

import io.cucumber.junit.Cucumber;
import io.cucumber.junit.CucumberOptions;
import java.util.Map;
import org.junit.ClassRule;
import org.junit.runner.RunWith;

/** The Gherkin scenarios on committed and reopened data, with indexes and current columns. */
@RunWith(Cucumber.class)
@CucumberOptions(
    tags = ScenarioWorld.PORTABLE + " and not @AllowNullPropertyValues",
    features = ScenarioFactory.FEATURES,
    glue = {ScenarioFactory.STEPS, ScenarioFactory.HOOKS},
    objectFactory = ScenarioFactory.class)
public class IndexedScenariosTest {
  @ClassRule
  public static final ScenarioWorld WORLD =
      new ScenarioWorld(Map.of()).withIndexesAndColumns().countingCompiled();
}
