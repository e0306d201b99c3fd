package io.stridegraph.console;

import groovy.lang.GroovySystem;
import groovy.lang.MetaClass;
import io.stridegraph.StrideGraph;
import io.stridegraph.jsr223.StrideGremlinPlugin;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.apache.tinkerpop.gremlin.console.Console;
import org.apache.tinkerpop.gremlin.console.GremlinGroovysh;
import org.apache.tinkerpop.gremlin.console.Mediator;
import org.apache.tinkerpop.gremlin.console.Preferences;
import org.apache.tinkerpop.gremlin.console.jsr223.DriverGremlinPlugin;
import org.apache.tinkerpop.gremlin.process.remote.RemoteConnection;
import org.apache.tinkerpop.gremlin.process.traversal.AnonymousTraversalSource;
import org.apache.tinkerpop.gremlin.tinkergraph.jsr223.TinkerGraphGremlinPlugin;
import org.codehaus.groovy.tools.shell.IO;
import org.fusesource.jansi.Ansi;
import org.jspecify.annotations.Nullable;

/**
 * Runs TinkerPop's console with {@code g} and {@code graph} bound.
 *
 * <p>That console does all its work in its constructor and then ends the process. The one method
 * that it calls on the way, once before it reads plugins and once before it reads input, is where
 * Stride's behaviour goes in.
 */
public final class StrideConsole {
  /** Held so that its level lasts. Java's preferences would announce their first use on stderr. */
  private static final Logger PREFERENCES_LOG = Logger.getLogger("java.util.prefs");

  private static final PrintWriter ERR = new PrintWriter(System.err, true, StandardCharsets.UTF_8);

  private final Map<String, Object> variables;
  private final Commits commits;
  private final boolean interactive;
  private @Nullable Statements statements;

  private StrideConsole(Map<String, Object> variables, Commits commits, boolean interactive) {
    this.variables = variables;
    this.commits = commits;
    this.interactive = interactive;
  }

  /**
   * Reads from the terminal or, if not {@code interactive}, runs the script on stdin. Never
   * returns.
   *
   * @param scratch an empty directory for the console's list of plugins
   */
  public static void run(StrideGraph graph, boolean interactive, Path scratch) throws IOException {
    Map<String, Object> variables = Map.of("g", graph.traversal(), "graph", graph);
    new StrideConsole(variables, new Autocommit(graph, ERR), interactive).start(scratch);
  }

  /** The same for a graph on a server, with {@code g} alone. */
  public static void run(RemoteConnection server, boolean interactive, Path scratch)
      throws IOException {
    ServedGraph graph = new ServedGraph(server, ERR);
    Map<String, Object> variables = Map.of("g", AnonymousTraversalSource.traversal().with(graph));
    new StrideConsole(variables, graph, interactive).start(scratch);
  }

  private void start(Path scratch) throws IOException {
    PREFERENCES_LOG.setLevel(Level.OFF);
    System.setProperty("tinkerpop.ext", scratch.toString());
    Files.write(
        scratch.resolve("plugins.txt"),
        List.of(
            DriverGremlinPlugin.class.getName(),
            TinkerGraphGremlinPlugin.class.getName(),
            StrideGremlinPlugin.class.getName()));
    if (!interactive) {
      System.setProperty("jline.terminal", "none");
    }
    Thread.currentThread().setContextClassLoader(QuickMissLoader.forClassPath());
    Preferences.expandoMagic();
    IO io = new IO(interactive ? System.in : InputStream.nullInputStream(), System.out, System.err);
    io.setVerbosity(interactive ? IO.Verbosity.INFO : IO.Verbosity.QUIET);
    new Console(io, List.of(), interactive) {
      /** Groovy finds the console's private fields only through the console's own class. */
      @Override
      public MetaClass getMetaClass() {
        return GroovySystem.getMetaClassRegistry().getMetaClass(Console.class);
      }

      @Override
      public Object showShellEvaluationOutput(boolean show) {
        Object result = super.showShellEvaluationOutput(show);
        try {
          if (show && statements != null) {
            // :plugin use has hidden results for a moment, and has now put the stock hook back.
            statements.hookIntoResults();
          } else if (show) {
            beforeInput((GremlinGroovysh) FieldUtils.readField(this, "groovy", true));
          } else {
            FieldUtils.writeField(
                this,
                "handleError",
                Statements.closure(
                    failure -> Objects.requireNonNull(statements).failed((Throwable) failure, "")),
                true);
          }
        } catch (IllegalAccessException e) {
          throw new IllegalStateException(
              "This version of the Gremlin Console cannot be extended.", e);
        }
        return result;
      }
    };
  }

  private void beforeInput(GremlinGroovysh shell) throws IllegalAccessException {
    shell
        .getCompilerConfiguration()
        .addCompilationCustomizers(
            new RemoteMode((Mediator) FieldUtils.readField(shell, "mediator", true)));
    variables.forEach(shell.getInterp().getContext()::setVariable);
    statements = new Statements(shell, commits, ERR);
    statements.hookIntoResults();
    if (interactive) {
      Runtime.getRuntime().addShutdownHook(new Thread(commits::atExit));
      ERR.println(
          (variables.containsKey("graph") ? "g and graph are" : "g is")
              + " ready. Each statement commits by itself; g.tx().begin() starts a longer transaction.");
    } else {
      Preferences.maxIteration = -1;
      Ansi.setEnabled(false);
      boolean succeeded =
          statements.runScript(
              new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)));
      shell.getIo().flush();
      System.exit(succeeded ? 0 : 1);
    }
  }
}
