/**
 * Durability for pages: the write-ahead log, checkpoints and recovery. A commit logs the byte
 * ranges it changed. The paged files are written only by checkpoints, and only with what the log
 * already holds, so replaying the log also mends any page that a crash tore.
 */
@NullMarked
package io.stridegraph.log;

import org.jspecify.annotations.NullMarked;
