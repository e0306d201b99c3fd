package io.stridegraph.server.net;

import io.stridegraph.server.config.ServerSettings;
import io.stridegraph.server.request.Dispatcher;
import io.stridegraph.server.wire.Formats;
import io.stridegraph.server.wire.PlainRequests;
import java.util.Map;
import java.util.function.Supplier;

/**
 * What all connections of one server share.
 *
 * @param openRoutes routes that need no login, by path
 * @param guardedRoutes routes for any user, under the same rules as queries
 */
public record Services(
    ServerSettings settings,
    Dispatcher dispatcher,
    Logins logins,
    OriginPolicy origins,
    Formats formats,
    PlainRequests plainRequests,
    Map<String, Supplier<HttpReply>> openRoutes,
    Map<String, Supplier<HttpReply>> guardedRoutes) {}
