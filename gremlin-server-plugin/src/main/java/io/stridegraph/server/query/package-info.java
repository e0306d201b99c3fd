/** Scripts and bytecode as the server runs them, and the guards that they pass first. */
@NullMarked
package io.stridegraph.server.query;

import org.jspecify.annotations.NullMarked;
