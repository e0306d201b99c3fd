package io.stridegraph.bulk.input;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A vertex or an edge as a file gives it.
 *
 * @param id null if the database is to generate one
 * @param label null if the file gives none
 */
public record Row(
    Origin origin,
    long line,
    @Nullable Object id,
    @Nullable String label,
    List<Attribute> attributes) {}
