package io.stridegraph.admin;

/** What a compaction kept, and the size of the store's files before and after it. */
public record CompactionReport(long vertices, long edges, long bytesBefore, long bytesAfter) {}
