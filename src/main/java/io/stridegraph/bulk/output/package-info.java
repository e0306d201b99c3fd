/** What every exporter shares: target files, and a survey of the graph's keys and types. */
@NullMarked
package io.stridegraph.bulk.output;

import org.jspecify.annotations.NullMarked;
