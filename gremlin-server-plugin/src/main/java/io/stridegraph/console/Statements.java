package io.stridegraph.console;

import groovy.lang.Closure;
import io.stridegraph.error.StrideException;
import io.stridegraph.server.query.ErrorText;
import java.io.BufferedReader;
import java.io.PrintWriter;
import java.util.function.Consumer;
import org.apache.groovy.groovysh.ExitNotification;
import org.apache.groovy.groovysh.Groovysh;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.step.LambdaHolder;
import org.apache.tinkerpop.gremlin.process.traversal.step.Mutating;
import org.apache.tinkerpop.gremlin.process.traversal.step.Writing;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.jspecify.annotations.Nullable;

/** What happens around each statement of the shell: its results, its commit and its errors. */
final class Statements {
  private final Groovysh shell;
  private final Commits commits;
  private final PrintWriter err;

  Statements(Groovysh shell, Commits commits, PrintWriter err) {
    this.shell = shell;
    this.commits = commits;
    this.err = err;
  }

  void hookIntoResults() {
    Closure<?> display = shell.getResultHook();
    shell.setResultHook(closure(result -> finish(result, display)));
  }

  /** Wraps Java for the places where the shell wants a Groovy closure of one argument. */
  static Closure<Object> closure(Consumer<Object> action) {
    return new Closure<>(action) {
      @Override
      public @Nullable Object call(Object argument) {
        action.accept(argument);
        return null;
      }

      @Override
      public @Nullable Object call(Object... arguments) {
        return call(arguments[0]);
      }
    };
  }

  /** Reports a failure in a line or a few, with no stack trace. */
  void failed(Throwable failure, String place) {
    Thread.interrupted();
    err.println(place + ErrorText.of(failure).replaceFirst("^startup failed:\\s*", "").strip());
    shell.getBuffers().clearSelected();
    commits.afterFailure();
  }

  /** Runs lines up to the first that fails, and returns whether all went well. */
  boolean runScript(BufferedReader script) {
    int number = 0;
    try {
      for (String line = script.readLine(); line != null; line = script.readLine()) {
        number++;
        shell.execute(number == 1 ? line.replaceFirst("^\uFEFF", "") : line);
      }
      if (!shell.getBuffers().current().isEmpty()) {
        throw new StrideException(
            "The script ends in the middle of a statement. Is a bracket or a quote missing?");
      }
    } catch (ExitNotification e) {
      return commits.atExit();
    } catch (Throwable e) {
      // Groovy throws checked exceptions that no signature declares, and a failed assert is an
      // Error.
      failed(e, "stride: line " + number + ": ");
      return false;
    }
    return commits.atExit();
  }

  private void finish(Object result, Closure<?> display) {
    RemoteMode.requireSwitched(result);
    // The display stops early after a hundred results or Ctrl-C, and half a write must not be
    // committed.
    display.call(
        result instanceof Traversal<?, ?> traversal && mayWrite(traversal.asAdmin())
            ? traversal.toList()
            : result);
    commits.afterStatement();
  }

  private static boolean mayWrite(Traversal.Admin<?, ?> traversal) {
    return TraversalHelper.anyStepRecursively(
        step -> step instanceof Mutating || step instanceof Writing || step instanceof LambdaHolder,
        traversal);
  }
}
