/** JSON lines, arrays of objects, the exports of APOC, and node-link documents. */
@NullMarked
package io.stridegraph.bulk.json;

import org.jspecify.annotations.NullMarked;
