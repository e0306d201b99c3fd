package io.stridegraph.bulk;

import java.nio.file.Path;
import java.util.List;

/**
 * What an export wrote.
 *
 * @param losses what the graph has and the format cannot hold, one line each
 */
public record ExportReport(long vertices, long edges, List<Path> files, List<String> losses) {}
