package io.stridegraph.index;

import io.stridegraph.value.ByteReader;
import io.stridegraph.value.ByteWriter;
import io.stridegraph.value.Values;
import java.util.List;
import java.util.Locale;

/** What a text or a vector index has beside its label and keys. */
public sealed interface SearchOptions {
  /** The word that users write for this type of index. It is stored. */
  String type();

  /** Words, with the stems of a language. */
  record Text(String language) implements SearchOptions {
    public static final String TYPE = "text";

    /** The languages of Snowball's stemmers. The name is stored. */
    public static final List<String> LANGUAGES =
        List.of(
            "none",
            "arabic",
            "armenian",
            "basque",
            "catalan",
            "danish",
            "dutch",
            "english",
            "estonian",
            "finnish",
            "french",
            "german",
            "greek",
            "hindi",
            "hungarian",
            "indonesian",
            "irish",
            "italian",
            "lithuanian",
            "nepali",
            "norwegian",
            "portuguese",
            "romanian",
            "russian",
            "serbian",
            "spanish",
            "swedish",
            "tamil",
            "turkish",
            "yiddish");

    @Override
    public String type() {
      return TYPE;
    }
  }

  /** Vectors of one length, and how they are compared. */
  record Vector(int dimensions, Metric metric) implements SearchOptions {
    public static final String TYPE = "vector";
    public static final int MAX_DIMENSIONS = 4096;

    @Override
    public String type() {
      return TYPE;
    }
  }

  /** The ordinal is stored. */
  enum Metric {
    COSINE,
    DOT,
    EUCLIDEAN;

    /** The word that users write. */
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  default void write(ByteWriter out) {
    out.writeBytes(Values.encode(type()));
    if (this instanceof Text text) {
      out.writeBytes(Values.encode(text.language()));
    } else if (this instanceof Vector vector) {
      out.writeVarLong(vector.dimensions());
      out.writeByte(vector.metric().ordinal());
    }
  }

  static SearchOptions read(ByteReader in) {
    return Text.TYPE.equals(Values.read(in))
        ? new Text(String.valueOf(Values.read(in)))
        : new Vector(in.readVarInt(), Metric.values()[in.readByte()]);
  }
}
