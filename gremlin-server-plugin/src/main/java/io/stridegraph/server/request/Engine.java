package io.stridegraph.server.request;

import io.stridegraph.server.config.ServerSetting;
import io.stridegraph.server.config.ServerSettings;
import io.stridegraph.server.query.QueryCompiler;
import io.stridegraph.server.query.RequestOptions;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.jspecify.annotations.Nullable;

/** What all executions of one server share. */
record Engine(
    GraphTraversalSource g,
    ServerSettings settings,
    QueryCompiler compiler,
    List<RequestHook> hooks,
    Workers workers,
    @Nullable Forwarder forwarder) {
  /** A client can shorten the server's limit, and never lengthen it. */
  Job.Limit limit(ServerSetting serversLimit, RequestOptions options) {
    long millis = settings.duration(serversLimit).toMillis();
    return options.timeoutMillis() < millis
        ? new Job.Limit(
            options.timeoutMillis(), Tokens.ARGS_EVAL_TIMEOUT + "=" + options.timeoutMillis())
        : new Job.Limit(millis, settings.describe(serversLimit));
  }
}
