/** The main workload: a seeded social graph, and the cases that every engine runs on it. */
@NullMarked
package io.stridegraph.benchmarks.social;

import org.jspecify.annotations.NullMarked;
