/**
 * Runs plans. Each node becomes a {@link io.stridegraph.query.exec.Stage}, which keeps what is
 * costly to make, such as readers of columns. A stage opens an {@link
 * io.stridegraph.query.exec.Operator} for each stream of rows, and operators pull {@link
 * io.stridegraph.query.exec.Batch}es from one another. Elements travel as addresses, and get
 * handles only where a user or a standard step sees them.
 */
@NullMarked
package io.stridegraph.query.exec;

import org.jspecify.annotations.NullMarked;
