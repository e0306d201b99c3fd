package io.stridegraph.service;

import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.structure.service.Service;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;

/** A service that starts a traversal, and refuses arguments that it does not know. */
@SuppressWarnings("rawtypes") // TinkerPop's signatures.
public final class StartService
    implements Service<Object, Object>, Service.ServiceFactory<Object, Object> {
  private final String name;
  private final Map<String, String> parameters;
  private final BiFunction<Traversal.Admin<?, ?>, Arguments, Collection<?>> action;

  /** The parameters are given by name, each with its description. */
  public StartService(
      String name,
      Map<String, String> parameters,
      BiFunction<Traversal.Admin<?, ?>, Arguments, Collection<?>> action) {
    this.name = name;
    this.parameters = new TreeMap<>(parameters);
    this.action = action;
  }

  @Override
  public String getName() {
    return name;
  }

  @Override
  public Type getType() {
    return Type.Start;
  }

  @Override
  public Set<Type> getSupportedTypes() {
    return Set.of(Type.Start);
  }

  @Override
  public Map describeParams() {
    return parameters;
  }

  @Override
  public Service<Object, Object> createService(boolean isStart, Map params) {
    if (!isStart) {
      throw new IllegalArgumentException(
          name + " cannot be used mid-traversal. Start with it: g.call('" + name + "').");
    }
    return this;
  }

  @Override
  public CloseableIterator<Object> execute(ServiceCallContext call, Map params) {
    Collection<?> results =
        action.apply(call.getTraversal(), new Arguments(name, parameters, params));
    return CloseableIterator.of(Collections.<Object>unmodifiableCollection(results).iterator());
  }

  @Override
  public void close() {}
}
