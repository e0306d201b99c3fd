/** GraphML, read and written as a stream. */
@NullMarked
package io.stridegraph.bulk.graphml;

import org.jspecify.annotations.NullMarked;
