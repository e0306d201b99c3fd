package io.stridegraph.admin;

/**
 * What a backup or a restore wrote.
 *
 * @param bytes the size of the copy's paged files
 */
public record BackupReport(long vertices, long edges, long bytes) {}
