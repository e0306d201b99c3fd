/**
 * Replicas on Apache Ratis. Ratis elects the leader and ships the log; this package puts change
 * sets into that log ({@code LeaderRoute}), applies them ({@code GraphStateMachine}), and bounds
 * the age of reads ({@code Roster}, {@code RequestGate}). Start at {@link
 * io.stridegraph.server.cluster.Member}.
 *
 * <p>The store is Ratis's snapshot, so none is kept on the side. Members stream the store to each
 * other, and ask each other's state, through a small gRPC service on Ratis's port.
 */
@NullMarked
package io.stridegraph.server.cluster;

import org.jspecify.annotations.NullMarked;
