package io.stridegraph.search;

import io.stridegraph.index.SearchOptions;
import java.io.IOException;
import java.util.function.BooleanSupplier;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.KnnVectorsReader;
import org.apache.lucene.codecs.KnnVectorsWriter;
import org.apache.lucene.codecs.hnsw.FlatVectorsFormat;
import org.apache.lucene.codecs.lucene99.Lucene99FlatVectorsFormat;
import org.apache.lucene.codecs.lucene99.Lucene99HnswVectorsReader;
import org.apache.lucene.codecs.lucene99.Lucene99HnswVectorsWriter;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;

/**
 * Lucene's HNSW graph over {@link VectorCodes}. It is public because Lucene finds it by the name in
 * its files, through {@code META-INF/services}.
 */
public final class VectorFormat extends KnnVectorsFormat {
  private static final int NEIGHBOURS = 16;
  private static final int BEAM_WIDTH = 100;

  private final FlatVectorsFormat vectors;

  public VectorFormat() {
    this(() -> false);
  }

  VectorFormat(BooleanSupplier abandoned) {
    super("StrideHnsw");
    vectors = new Lucene99FlatVectorsFormat(new VectorCodes(abandoned));
  }

  @Override
  public KnnVectorsWriter fieldsWriter(SegmentWriteState state) throws IOException {
    return new Lucene99HnswVectorsWriter(
        state, NEIGHBOURS, BEAM_WIDTH, vectors.fieldsWriter(state), 1, null);
  }

  @Override
  public KnnVectorsReader fieldsReader(SegmentReadState state) throws IOException {
    return new Lucene99HnswVectorsReader(state, vectors.fieldsReader(state));
  }

  /** Lucene counts each byte of a code as a dimension. */
  @Override
  public int getMaxDimensions(String field) {
    return Short.BYTES * SearchOptions.Vector.MAX_DIMENSIONS;
  }
}
