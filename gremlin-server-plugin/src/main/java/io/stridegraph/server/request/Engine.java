package io.stridegraph.server.request;

import io.stridegraph.server.auth.Accounts;
import io.stridegraph.server.config.ServerSetting;
import io.stridegraph.server.config.ServerSettings;
import io.stridegraph.server.query.QueryCompiler;
import io.stridegraph.server.query.Refusal;
import io.stridegraph.server.query.RequestOptions;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.jspecify.annotations.Nullable;

/** What all executions of one server share. */
record Engine(
    GraphTraversalSource g,
    ServerSettings settings,
    QueryCompiler compiler,
    List<RequestHook> hooks,
    Workers workers,
    Accounts accounts,
    @Nullable Forwarder forwarder) {
  /**
   * Refuses a job whose user has changed while it waited. A new member of a cluster has no users at
   * first, and so admits everyone.
   */
  void requireSameUser(Job job) {
    if (!job.responder().isForwarded()
        && accounts.current(job.user()).filter(job.user()::equals).isEmpty()) {
      throw new Refusal(
          ResponseStatusCode.SERVER_ERROR_TEMPORARY,
          "The server's users changed while this request waited. Nothing was done. Send it again.");
    }
  }

  /** A client can shorten the server's limit, and never lengthen it. */
  Job.Limit limit(ServerSetting serversLimit, RequestOptions options) {
    long millis = settings.duration(serversLimit).toMillis();
    return options.timeoutMillis() < millis
        ? new Job.Limit(
            options.timeoutMillis(), Tokens.ARGS_EVAL_TIMEOUT + "=" + options.timeoutMillis())
        : new Job.Limit(millis, settings.describe(serversLimit));
  }
}
