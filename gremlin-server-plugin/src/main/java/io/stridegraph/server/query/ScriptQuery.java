package io.stridegraph.server.query;

import io.stridegraph.server.config.ServerSetting;
import io.stridegraph.server.config.ServerSettings;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.IterativeParseTreeWalker;
import org.apache.tinkerpop.gremlin.language.grammar.ArgumentVisitor;
import org.apache.tinkerpop.gremlin.language.grammar.GenericLiteralVisitor;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinAntlrToJava;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinBaseListener;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinLexer;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinParser;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinParser.ConfigurationContext;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.jspecify.annotations.Nullable;

/** A script that is parsed as Gremlin, for any values of its parameters. Threads can share it. */
final class ScriptQuery {
  private final String text;
  private final StepGuard guard;
  private final Script script;
  private final List<ConfigurationContext> strategyOptions = new ArrayList<>();

  /** What the guard can be shown only once the parameters are known. */
  private final List<Consumer<StepGuard>> deferred = new ArrayList<>();

  ScriptQuery(String text, Set<String> parameterNames, ServerSettings settings) {
    this.text = text;
    this.guard = new StepGuard(settings);
    this.script = Script.parse(text, parameterNames, new TokenLimits(settings));
    new IterativeParseTreeWalker().walk(new Inspection(), script.tree());
  }

  /** Returns the query with these parameters, once it has passed the guards with them. */
  Query with(Map<String, Object> parameters) {
    script.requireParameters(parameters);
    StepGuard finished = guard.copy();
    Traits traits =
        Parameter.with(
            parameters,
            () -> {
              deferred.forEach(check -> check.accept(finished));
              return finished.traits(!script.commits(), script.startsWithRollback());
            });
    return new Query() {
      @Override
      public Traits traits() {
        return traits;
      }

      @Override
      public String shape() {
        return ScriptShape.of(text);
      }

      @Override
      public Iterator<?> run(
          GraphTraversalSource g, Map<String, Object> variables, Boundary boundary) {
        for (ConfigurationContext option : strategyOptions) {
          ArgumentVisitor values =
              new ArgumentVisitor(Script.resolver(variables), Script.builder(g, variables));
          ClassGuard.checkStrategyOption(
              option.getChild(0).getText(),
              Parameter.with(
                  variables, () -> values.visitGenericArgument(option.genericArgument())));
        }
        return script.run(finished.source(g), variables, boundary, result -> {});
      }
    };
  }

  /** Shows the script's steps to the guard. */
  private final class Inspection extends GremlinBaseListener {
    private final GenericLiteralVisitor literals =
        new GenericLiteralVisitor(new GremlinAntlrToJava());
    private int openOptions;

    @Override
    public void enterTraversalMethod(GremlinParser.TraversalMethodContext method) {
      step(method);
    }

    @Override
    public void enterTraversalSourceSpawnMethod(
        GremlinParser.TraversalSourceSpawnMethodContext method) {
      step(method);
    }

    @Override
    public void enterTraversalSourceSelfMethod_with(
        GremlinParser.TraversalSourceSelfMethod_withContext with) {
      GremlinParser.GenericLiteralContext value =
          with.getRuleContext(GremlinParser.GenericLiteralContext.class, 0);
      deferred.add(
          finished -> {
            Object key = plainValue(with.stringLiteral());
            if (key != null) {
              finished.option(key, value == null ? true : plainValue(value));
            }
          });
    }

    @Override
    public void enterConfiguration(ConfigurationContext option) {
      strategyOptions.add(option);
      openOptions++;
    }

    @Override
    public void exitConfiguration(ConfigurationContext option) {
      openOptions--;
    }

    @Override
    public void enterTerminatedTraversal(GremlinParser.TerminatedTraversalContext traversal) {
      if (openOptions > 0) {
        throw Refusal.forbidden(
            "A strategy's option cannot be a traversal's result. Pass it as a parameter.");
      }
    }

    private void step(ParserRuleContext method) {
      ParserRuleContext call = method.getRuleContext(ParserRuleContext.class, 0);
      String name = call.getStart().getText();
      ParserRuleContext argument = call.getRuleContext(ParserRuleContext.class, 0);
      if (!StepGuard.looksAtArgumentOf(name)) {
        guard.step(name, null);
      } else {
        deferred.add(finished -> finished.step(name, plainValue(argument)));
      }
    }

    /** The value of a literal or parameter of one token. Anything longer may hold a traversal. */
    private @Nullable Object plainValue(@Nullable ParserRuleContext argument) {
      return argument != null
              && argument.getStart().equals(argument.getStop())
              && argument.getStart().getType() != GremlinLexer.Identifier
          ? literals.visit(argument)
          : null;
    }
  }

  /** The parser recurses and cannot be interrupted, so its input is bounded first. */
  private static final class TokenLimits implements Consumer<Token> {
    private final ServerSettings settings;
    private int tokens;
    private int depth;

    TokenLimits(ServerSettings settings) {
      this.settings = settings;
    }

    @Override
    public void accept(Token token) {
      if (++tokens > settings.number(ServerSetting.MAX_SCRIPT_TOKENS)) {
        throw Refusal.pastLimit(
            "The script is too long", settings, ServerSetting.MAX_SCRIPT_TOKENS);
      }
      depth = Math.max(0, depth + ScriptShape.nestingChange(token));
      if (depth > settings.number(ServerSetting.MAX_NESTING)) {
        throw Refusal.tooDeep(settings);
      }
    }
  }
}
