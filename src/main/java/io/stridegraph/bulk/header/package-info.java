/** What the names of columns mean, in any format that has columns: roles, types and labels. */
@NullMarked
package io.stridegraph.bulk.header;

import org.jspecify.annotations.NullMarked;
