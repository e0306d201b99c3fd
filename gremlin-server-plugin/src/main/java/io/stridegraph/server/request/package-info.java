/**
 * From a decoded request to its answer, whatever the protocol: queue, deadline, transaction, retry
 * and sessions.
 */
@NullMarked
package io.stridegraph.server.request;

import org.jspecify.annotations.NullMarked;
