package io.stridegraph.console;

import io.stridegraph.error.StrideException;
import org.apache.tinkerpop.gremlin.console.Mediator;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.stmt.BlockStatement;
import org.codehaus.groovy.classgen.GeneratorContext;
import org.codehaus.groovy.control.CompilePhase;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.control.customizers.CompilationCustomizer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what is typed after {@code :remote console} from running here. TinkerPop's console runs
 * each such line locally, to learn whether it is complete, before it sends it. This leaves it the
 * parse, and empties the result.
 */
final class RemoteMode extends CompilationCustomizer {
  private final Mediator mediator;

  RemoteMode(Mediator mediator) {
    super(CompilePhase.CONVERSION);
    this.mediator = mediator;
  }

  /** The console gives its failures to switch as results, and a script would go on locally. */
  static void requireSwitched(@Nullable Object result) {
    if (result instanceof String text && text.equals("Please add a remote first with [connect]")) {
      throw new StrideException(
          "No server is connected, so statements still run locally. Use `:remote connect tinkerpop.server conf/remote.yaml` first.");
    }
  }

  @Override
  public void call(SourceUnit source, GeneratorContext context, ClassNode type) {
    if (Boolean.FALSE.equals(mediator.getProperty("localEvaluation"))) {
      source.getAST().getStatementBlock().getStatements().clear();
      type.getMethods().stream()
          .filter(method -> method.getName().equals("run"))
          .forEach(method -> method.setCode(new BlockStatement()));
    }
  }
}
