package io.stridegraph.server;

import io.cucumber.junit.Cucumber;
import io.cucumber.junit.CucumberOptions;
import org.junit.ClassRule;
import org.junit.runner.RunWith;

/**
 * TinkerPop's Gherkin scenarios through the stock Java driver. Left out are those of {@code io()},
 * which the guards refuse, and those that need TinkerGraph's services or order.
 */
@RunWith(Cucumber.class)
@CucumberOptions(
    features = "classpath:/org/apache/tinkerpop/gremlin/test/features",
    glue = "org.apache.tinkerpop.gremlin.features",
    objectFactory = RemoteWorld.Factory.class,
    tags =
        "not @StepRead and not @StepWrite and not @TinkerServiceRegistry and not @InsertionOrderingRequired")
public class RemoteScenariosTest {
  @ClassRule public static final RemoteWorld WORLD = new RemoteWorld();
}
