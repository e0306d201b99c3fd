package io.stridegraph.compliance;

import io.cucumber.java.Scenario;
import io.cucumber.junit.Cucumber;
import io.cucumber.junit.CucumberOptions;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.LoadGraphWith.GraphData;
import org.apache.tinkerpop.gremlin.features.World;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.junit.AssumptionViolatedException;
import org.junit.ClassRule;
import org.junit.runner.RunWith;

/** The Gherkin scenarios that TinkerPop's tags give to a GraphComputer. */
@RunWith(Cucumber.class)
@CucumberOptions(
    tags = World.GRAPHCOMPUTER_TAG_FILTER,
    features = ScenarioFactory.FEATURES,
    glue = {ScenarioFactory.STEPS, ScenarioFactory.HOOKS},
    objectFactory = ScenarioFactory.class)
public class ComputerScenariosTest {
  @ClassRule public static final AttachedResults ATTACHED = new AttachedResults();
  @ClassRule public static final ScenarioWorld WORLD = new ComputerWorld().withIndexesAndColumns();

  // TinkerPop's own TraversalVertexProgram gets order() inside repeat() wrong (TINKERPOP-3208), and
  // side effects read inside local() (TINKERPOP-3209). TinkerGraph's computer skips the same ones.
  private static final Set<String> BROKEN_IN_TINKERPOP =
      Set.of(
          "g_V_repeatXunionXoutXknowsX_order_byXnameX_inXcreatedX_order_byXnameXXX_timesX1X",
          "g_V_repeatXboth_repeatXorder_byXnameXX_timesX1XX_timesX1X",
          "g_V_order_byXname_descX_repeatXboth_simplePath_order_byXname_descXX_timesX2X_path",
          "g_VX3X_repeatXoutE_order_byXweightX_tailX2X_inVX_timesX2X_valuesXnameX",
          "g_VX3X_repeatXoutE_order_byXweight_descX_limitX2X_inVX_timesX2X_valuesXnameX",
          "g_VX3X_repeatXout_order_byXperformances_descX_limitX5X_tailX1XX_timesX2X_valuesXnameX",
          "g_VX3X_repeatXout_order_byXperformancesX_tailX3X_limitX1XX_timesX2X_valuesXnameX",
          "g_VX250X_repeatXout_localXorder_byXperformancesX_tailX1XXX_timesX2X_valuesXnameX",
          "g_VX3X_repeatXout_order_byXperformancesX_tailX2XX_timesX2X_valuesXnameX",
          "g_V_emit_repeatXout_order_byXnameXX_timesX2X_valuesXnameX",
          "g_V_emitXhasLabelXpersonXX_repeatXout_order_byXnameXX_timesX2X_valuesXnameX",
          "g_V_untilXloops_isX2XX_repeatXout_order_byXnameXX_valuesXnameX",
          "g_V_localXgroupCountXaX_selectXaX_countXlocalXX",
          "g_V_localXgroupXaX_byXnameX_by_selectXaX_countXlocalXX");

  private static final class ComputerWorld extends ScenarioWorld {
    ComputerWorld() {
      super(Map.of());
    }

    @Override
    public void beforeEachScenario(Scenario scenario) {
      if (BROKEN_IN_TINKERPOP.contains(scenario.getName())) {
        throw new AssumptionViolatedException(
            "TinkerPop's vertex program fails this on any computer.");
      }
    }

    @Override
    public GraphTraversalSource getGraphTraversalSource(GraphData sample) {
      if (sample == null) {
        throw new AssumptionViolatedException(
            "The scenario writes its own graph, which no GraphComputer can.");
      }
      return super.getGraphTraversalSource(sample).withComputer();
    }
  }
}
