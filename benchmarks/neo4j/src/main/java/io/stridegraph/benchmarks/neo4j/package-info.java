/** The benchmarks' trials for Neo4j. */
@NullMarked
package io.stridegraph.benchmarks.neo4j;

import org.jspecify.annotations.NullMarked;
