package io.stridegraph.bulk.csv;

import org.jspecify.annotations.Nullable;

/**
 * How one file writes its records.
 *
 * @param delimiter a space stands for any run of spaces and tabs
 * @param skippedLines lines above the first record
 * @param comment the character that starts a comment line, if the file can have any
 */
record Dialect(char delimiter, int skippedLines, @Nullable Character comment) {}
