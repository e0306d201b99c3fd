package io.stridegraph.algorithm;

import io.stridegraph.service.Arguments;
import io.stridegraph.structure.GraphContext;
import io.stridegraph.tx.GraphView;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.tinkerpop.gremlin.structure.service.Service;

/** A service that reads the calling transaction and gives maps. It holds no state of a call. */
@SuppressWarnings("rawtypes") // TinkerPop's signatures.
public abstract class AlgorithmService
    implements Service<Object, Map<String, Object>>,
        Service.ServiceFactory<Object, Map<String, Object>> {
  /** What one call works with. */
  public record Call(
      Arguments options, GraphContext context, GraphView view, Visibility visibility) {}

  private final GraphContext context;
  private final String name;
  private final Type type;
  private final Map<String, String> described;

  protected AlgorithmService(
      GraphContext context, String name, Type type, Map<String, String> options) {
    this.context = context;
    this.name = name;
    this.type = type;
    this.described = new TreeMap<>(options);
  }

  protected final Call begin(ServiceCallContext call, Map<?, ?> parameters) {
    Arguments options = new Arguments(name, described, parameters);
    GraphView view = context.view();
    return new Call(options, context, view, Visibility.of(call.getTraversal(), context, view));
  }

  @Override
  public final Service<Object, Map<String, Object>> createService(boolean isStart, Map parameters) {
    if (isStart != isStart()) {
      throw new IllegalArgumentException(
          isStart
              ? "%s needs a vertex to start from: g.V(id).call('%s', ...).".formatted(name, name)
              : "%s works on the whole graph, so it must start the traversal: g.call('%s')."
                  .formatted(name, name));
    }
    return this;
  }

  @Override
  public final String getName() {
    return name;
  }

  @Override
  public final Type getType() {
    return type;
  }

  @Override
  public final Set<Type> getSupportedTypes() {
    return Set.of(type);
  }

  @Override
  public final Map describeParams() {
    return described;
  }

  @Override
  public final void close() {}
}
