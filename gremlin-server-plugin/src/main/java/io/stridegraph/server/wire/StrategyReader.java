package io.stridegraph.server.wire;

import io.stridegraph.server.query.ClassGuard;
import io.stridegraph.server.query.Refusal;
import java.util.Map;
import java.util.Set;
import org.apache.commons.configuration2.BaseConfiguration;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.TraversalStrategyProxy;
import org.apache.tinkerpop.gremlin.structure.io.graphson.AbstractObjectDeserializer;
import org.apache.tinkerpop.gremlin.util.GremlinDisabledListDelimiterHandler;
import org.apache.tinkerpop.shaded.jackson.databind.BeanDescription;
import org.apache.tinkerpop.shaded.jackson.databind.DeserializationConfig;
import org.apache.tinkerpop.shaded.jackson.databind.JavaType;
import org.apache.tinkerpop.shaded.jackson.databind.JsonDeserializer;
import org.apache.tinkerpop.shaded.jackson.databind.deser.Deserializers;
import org.apache.tinkerpop.shaded.jackson.databind.module.SimpleModule;
import org.jspecify.annotations.Nullable;

/**
 * Reads a strategy from GraphSON, in place of TinkerPop's reader, which loads any class that is
 * named. Drivers up to 3.7 send the options alone, and later ones send them beside the class's
 * name.
 */
final class StrategyReader extends AbstractObjectDeserializer<Object> {
  private static final long serialVersionUID = 1L;

  private final Class<?> declared;

  static final class Module extends SimpleModule {
    private static final long serialVersionUID = 1L;

    @Override
    public void setupModule(SetupContext context) {
      context.addDeserializers(
          new Deserializers.Base() {
            @Override
            public @Nullable JsonDeserializer<?> findBeanDeserializer(
                JavaType type, DeserializationConfig config, BeanDescription bean) {
              return type.isTypeOrSubTypeOf(TraversalStrategy.class)
                  ? new StrategyReader(type.getRawClass())
                  : null;
            }
          });
    }
  }

  private StrategyReader(Class<?> declared) {
    super(Object.class);
    this.declared = declared;
  }

  @Override
  public Object createObject(Map<String, Object> data) {
    Class<?> strategy =
        declared == TraversalStrategyProxy.class
            ? ClassGuard.resolve(String.valueOf(data.get("fqcn")))
            : declared;
    if (!TraversalStrategy.class.isAssignableFrom(strategy)) {
      throw Refusal.invalid(strategy.getName() + " is not a strategy.");
    }
    Map<?, ?> options = data;
    if (data.containsKey("fqcn") || data.keySet().equals(Set.of("conf"))) {
      options = data.get("conf") instanceof Map<?, ?> given ? given : Map.of();
    }
    BaseConfiguration configuration = new BaseConfiguration();
    configuration.setListDelimiterHandler(GremlinDisabledListDelimiterHandler.instance());
    options.forEach((key, value) -> configuration.setProperty(String.valueOf(key), value));
    return new TraversalStrategyProxy<>(
        strategy.asSubclass(TraversalStrategy.class), configuration);
  }
}
