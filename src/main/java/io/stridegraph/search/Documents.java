package io.stridegraph.search;

import io.stridegraph.index.SearchOptions;
import io.stridegraph.index.Vectors;
import io.stridegraph.record.Address;
import io.stridegraph.record.PropertyValue;
import io.stridegraph.value.ByteWriter;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.zip.CRC32C;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.Term;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** The Lucene document of an element. */
final class Documents {
  /** A term by which to find the document, and a number by which to find the element. */
  static final String ADDRESS = "address";

  /** A number made from the values, for the checker. */
  static final String CHECKSUM = "checksum";

  static final String TEXT = "text";
  static final String VECTOR = "vector";

  private Documents() {}

  /** Returns null if the element has nothing to index. */
  static @Nullable Document of(SearchOptions options, long address, List<PropertyValue> values) {
    Document document = new Document();
    if (options instanceof SearchOptions.Vector vectors) {
      float[] vector = Vectors.of(vectors, values);
      if (vector != null) {
        document.add(VectorCodes.field(vectors.metric(), vector));
      }
    } else {
      values.forEach(property -> addText(document, property.value()));
    }
    if (document.getFields().isEmpty()) {
      return null;
    }
    document.add(new StringField(ADDRESS, addressBytes(address), Field.Store.NO));
    document.add(new NumericDocValuesField(ADDRESS, address));
    document.add(new NumericDocValuesField(CHECKSUM, checksum(values)));
    return document;
  }

  private static void addText(Document document, @Nullable Object value) {
    if (value instanceof String text) {
      document.add(new TextField(TEXT, Words.prepared(text), Field.Store.NO));
    } else if (value instanceof Collection<?> items) {
      items.forEach(item -> addText(document, item));
    } else if (value instanceof Object[] items) {
      addText(document, Arrays.asList(items));
    }
  }

  static long checksum(List<PropertyValue> values) {
    CRC32C checksum = new CRC32C();
    values.forEach(property -> checksum.update(property.encoded()));
    return checksum.getValue();
  }

  /** Makes a writer's documents say about an element what a source does. */
  static void update(
      org.apache.lucene.index.IndexWriter writer,
      SearchOptions options,
      Source source,
      long address)
      throws IOException {
    Term term = new Term(ADDRESS, addressBytes(address));
    Document document = of(options, address, source.values(address));
    if (document == null) {
      writer.deleteDocuments(term);
    } else {
      writer.updateDocument(term, document);
    }
  }

  static BytesRef addressBytes(long address) {
    ByteWriter bytes = new ByteWriter(Address.BYTES);
    bytes.writeBigEndian(address, Address.BYTES);
    return new BytesRef(bytes.array());
  }
}
