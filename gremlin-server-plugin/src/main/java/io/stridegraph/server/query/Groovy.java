package io.stridegraph.server.query;

import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.script.Bindings;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import org.apache.tinkerpop.gremlin.groovy.jsr223.GremlinGroovyScriptEngine;
import org.apache.tinkerpop.gremlin.groovy.jsr223.GroovyCompilerGremlinPlugin;
import org.apache.tinkerpop.gremlin.jsr223.Customizer;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;

/** TinkerPop's Groovy engine. It exists only on a server with {@code server.groovy=true}. */
final class Groovy {
  private static final Pattern ROLLBACK =
      Pattern.compile("\\s*(g|graph)\\.tx\\(\\)\\.rollback\\(\\)");

  private final GremlinGroovyScriptEngine engine =
      new GremlinGroovyScriptEngine(
          GroovyCompilerGremlinPlugin.build()
              .enableThreadInterrupt(true)
              .create()
              .getCustomizers()
              .stream()
              .flatMap(Stream::of)
              .toArray(Customizer[]::new));

  Query script(String text) {
    return new Query() {
      @Override
      public Traits traits() {
        // Nothing is known of what a program does, so it is taken to write and is never run twice.
        return new Traits(
            true, Set.of(), null, false, ROLLBACK.matcher(text).lookingAt(), Map.of());
      }

      @Override
      public String shape() {
        return "a Groovy script of " + text.length() + " characters";
      }

      @Override
      public Iterator<?> run(
          GraphTraversalSource g, Map<String, Object> variables, Boundary boundary) {
        try {
          return Script.resultsOf(engine.eval(text, bind(g, variables)));
        } catch (ScriptException e) {
          throw failed(e);
        }
      }
    };
  }

  Traversal.Admin<?, ?> translate(Bytecode bytecode, GraphTraversalSource g) {
    try {
      return engine.eval(bytecode, bind(g, new HashMap<>()), "g");
    } catch (ScriptException e) {
      throw failed(e);
    }
  }

  /** Assignments in a script land in {@code variables}, which is how a session keeps them. */
  private static Bindings bind(GraphTraversalSource g, Map<String, Object> variables) {
    variables.putIfAbsent("g", g);
    variables.putIfAbsent("graph", g.getGraph());
    return new SimpleBindings(variables);
  }

  private static Refusal failed(ScriptException e) {
    return new Refusal(ResponseStatusCode.SERVER_ERROR_EVALUATION, ErrorText.of(e), e);
  }
}
