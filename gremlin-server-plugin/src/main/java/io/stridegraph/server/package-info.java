/**
 * Gremlin Server for one graph. {@link io.stridegraph.server.StrideServer} wires the packages below
 * it, which a request passes in this order: net, wire, auth, request, query.
 */
@NullMarked
package io.stridegraph.server;

import org.jspecify.annotations.NullMarked;
