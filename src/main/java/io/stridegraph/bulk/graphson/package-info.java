/** GraphSON, through TinkerPop's mapper. */
@NullMarked
package io.stridegraph.bulk.graphson;

import org.jspecify.annotations.NullMarked;
