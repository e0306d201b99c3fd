/** Prometheus metrics and the slow-query log. */
@NullMarked
package io.stridegraph.server.monitor;

import org.jspecify.annotations.NullMarked;
