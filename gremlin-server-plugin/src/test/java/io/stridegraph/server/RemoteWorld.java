package io.stridegraph.server;

import io.cucumber.core.backend.ObjectFactory;
import io.cucumber.java.Scenario;
import io.stridegraph.StrideGraph;
import io.stridegraph.console.Sample;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.LoadGraphWith.GraphData;
import org.apache.tinkerpop.gremlin.driver.remote.DriverRemoteConnection;
import org.apache.tinkerpop.gremlin.features.StepDefinition;
import org.apache.tinkerpop.gremlin.features.World;
import org.apache.tinkerpop.gremlin.process.traversal.AnonymousTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerFactory;
import org.junit.rules.TemporaryFolder;

/** A server for each sample graph of the scenarios, and one for the empty graph. */
public final class RemoteWorld extends TemporaryFolder implements World {
  /** With no sample, the graph is empty. */
  private record Kind(GraphData sample, boolean storesNulls) {}

  private final Map<Kind, TestServer> servers = new HashMap<>();
  private Collection<String> tags = List.of();

  @Override
  public GraphTraversalSource getGraphTraversalSource(GraphData sample) {
    TestServer server =
        servers.computeIfAbsent(
            new Kind(sample, tags.contains("@AllowNullPropertyValues")), this::start);
    if (sample == null) {
      server.graph().transact(g -> g.V().drop().iterate());
    }
    GraphTraversalSource g =
        AnonymousTraversalSource.traversal().with(DriverRemoteConnection.using(server.client()));
    return tags.contains("@GraphComputerOnly") ? g.withComputer() : g;
  }

  @Override
  public void beforeEachScenario(Scenario scenario) {
    tags = scenario.getSourceTagNames();
  }

  @Override
  public String convertIdToScript(Object id, Class<? extends Element> type) {
    return id instanceof Long ? id + "L" : id instanceof Number ? id.toString() : "'" + id + "'";
  }

  @Override
  protected void after() {
    servers.values().forEach(TestServer::close);
    super.after();
  }

  private TestServer start(Kind kind) {
    try {
      Map<String, Object> settings =
          Map.of(
              "stride.directory",
              newFolder().getPath(),
              "stride.allowNullPropertyValues",
              kind.storesNulls());
      TestServer server =
          new TestServer(
              StrideGraph.open(new MapConfiguration(settings)), plan -> {}, "timeout=5m");
      if (kind.sample() != null) {
        Sample.copy(original(kind.sample()), server.graph());
        server.graph().tx().commit();
      }
      return server;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Graph original(GraphData sample) {
    return switch (sample) {
      case CLASSIC -> TinkerFactory.createClassic();
      case MODERN -> TinkerFactory.createModern();
      case CREW -> TinkerFactory.createTheCrew();
      case GRATEFUL -> TinkerFactory.createGratefulDead();
      case SINK -> TinkerFactory.createKitchenSink();
      default -> throw new IllegalArgumentException("No scenario is known to use " + sample);
    };
  }

  /** Gives each scenario TinkerPop's steps on this world. */
  public static final class Factory implements ObjectFactory {
    private StepDefinition steps;

    @Override
    public void start() {
      steps = new StepDefinition(RemoteScenariosTest.WORLD);
    }

    @Override
    public void stop() {}

    @Override
    public boolean addClass(Class<?> glue) {
      return true;
    }

    @Override
    public <T> T getInstance(Class<T> glue) {
      return glue.cast(steps);
    }
  }
}
