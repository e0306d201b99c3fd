package io.stridegraph.structure;

import io.stridegraph.record.PropertyValue;
import io.stridegraph.record.Tokens;
import io.stridegraph.value.Values;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.util.GraphVariableHelper;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;

/** The graph's variables. They are stored with the data and change in its transactions. */
public final class StrideVariables implements Graph.Variables {
  private final GraphContext context;

  public StrideVariables(GraphContext context) {
    this.context = context;
  }

  @Override
  public Set<String> keys() {
    Set<String> keys = new LinkedHashSet<>();
    context.view().variables().forEach(variable -> keys.add(variable.key()));
    return Collections.unmodifiableSet(keys);
  }

  @Override
  @SuppressWarnings("unchecked") // The caller names the type that it expects.
  public <R> Optional<R> get(String key) {
    return context.view().variables(key).stream().findFirst().map(found -> (R) found.value());
  }

  @Override
  public void set(String key, Object value) {
    GraphVariableHelper.validateVariable(key, value);
    Tokens.requireShortEnough(key, "variable name");
    byte[] encoded;
    try {
      encoded = Values.encode(value);
    } catch (IllegalArgumentException refused) {
      // TinkerPop's type for this. Its message would print the value, however large or circular.
      throw new UnsupportedOperationException(refused.getMessage(), refused);
    }
    context.current().setVariable(key, List.of(PropertyValue.plain(key, encoded)));
  }

  @Override
  public void remove(String key) {
    if (!context.view().variables(key).isEmpty()) {
      context.current().setVariable(key, List.of());
    }
  }

  @Override
  public String toString() {
    return StringFactory.graphVariablesString(this);
  }
}
