/** The Netty pipeline: TLS, HTTP and WebSocket on one port, origins and logging in. */
@NullMarked
package io.stridegraph.server.net;

import org.jspecify.annotations.NullMarked;
