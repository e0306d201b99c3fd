/**
 * Batch execution. A run of steps becomes a pipeline of operators that pull batches of addresses
 * with multiplicities, and make no element or traverser until a result needs one. A {@code Stage}
 * describes a step and never changes; an {@code Operator} is one thread's running copy of it.
 */
@NullMarked
package io.stridegraph.process.batch;

import org.jspecify.annotations.NullMarked;
