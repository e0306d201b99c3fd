package io.stridegraph.server.query;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.stridegraph.server.auth.Role;
import io.stridegraph.server.auth.User;
import io.stridegraph.server.config.ServerSetting;
import io.stridegraph.server.config.ServerSettings;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.jspecify.annotations.Nullable;

/**
 * The only way from a client's Gremlin to a {@link Query}, and so through the guards. Thread-safe.
 */
public final class QueryCompiler {
  private static final String GREMLIN_LANG = "gremlin-lang";
  private static final String GREMLIN_GROOVY = "gremlin-groovy";

  /** A parse tree takes some hundred bytes for each character of its script. */
  private static final int CACHED_CHARACTERS = 100_000;

  /** All that a parse depends on. */
  private record Source(String text, Set<String> keywordsAsParameters) {}

  private final ServerSettings settings;
  private final @Nullable Groovy groovy;
  private final Cache<Source, ScriptQuery> parsed =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(CACHED_CHARACTERS)
          .<Source, ScriptQuery>weigher((source, query) -> source.text().length())
          .build();

  public QueryCompiler(ServerSettings settings) {
    this.settings = settings;
    this.groovy = settings.flag(ServerSetting.GROOVY) ? new Groovy() : null;
  }

  /**
   * Compiles a script or bytecode for a user.
   *
   * @param language what the client calls its script's language. Some drivers say Groovy whatever
   *     they send, so that alone is no reason to refuse it.
   * @param given the names of the request's own parameters
   * @param variables its parameters, with those of its session's earlier requests
   * @throws Refusal where a guard, a limit or the user's role forbids the query
   */
  public Query compile(
      Object gremlin,
      @Nullable String language,
      User user,
      Set<String> given,
      Map<String, Object> variables) {
    if (language != null && !language.equals(GREMLIN_LANG) && !language.equals(GREMLIN_GROOVY)) {
      throw Refusal.invalid(
          "The language \"%s\" is not served. Use %s.".formatted(language, GREMLIN_LANG));
    }
    Groovy usersGroovy = user.role().includes(Role.ADMIN) ? groovy : null;
    Query query;
    if (gremlin instanceof Bytecode bytecode) {
      query = new BytecodeQuery(bytecode, settings, usersGroovy);
    } else if (usersGroovy != null && !GREMLIN_LANG.equals(language)) {
      query = usersGroovy.script((String) gremlin);
    } else {
      query = parse((String) gremlin, given).with(variables);
    }
    String service = query.traits().adminService();
    if (service != null && !user.role().includes(Role.ADMIN)) {
      throw Refusal.forbidden(
          "%s is a %s, and only an admin can call %s."
              .formatted(user.name(), user.role(), service));
    }
    return query;
  }

  ScriptQuery parse(String text, Set<String> parameterNames) {
    Source source =
        new Source(
            text,
            parameterNames.stream().filter(ParameterPlaces::isKeyword).collect(Collectors.toSet()));
    // Parsing inside the cache's get() would hold a lock that other scripts share.
    ScriptQuery query = parsed.getIfPresent(source);
    if (query == null) {
      query = new ScriptQuery(text, source.keywordsAsParameters(), settings);
      parsed.put(source, query);
    }
    return query;
  }
}
