package io.stridegraph.bulk.input;

import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the user has settled about the files. Null leaves a matter to their content. */
public final class ReadOptions {
  /** The longest field. An unclosed quote is found at this length, not at the end of the file. */
  public static final int DEFAULT_MAX_FIELD_CHARS = 1 << 22;

  /** How many times its size compressed data may grow to. Text seldom passes 30. */
  public static final int DEFAULT_MAX_INFLATION = 200;

  /** As a quote or a comment character, says that there is none. Unicode keeps it out of text. */
  public static final char NO_CHARACTER = '\uFFFF';

  /** As the name of the label column, says that there is none. */
  public static final String NO_COLUMN = "none";

  public @Nullable Charset encoding;
  public @Nullable Character quote;
  public @Nullable Character comment;
  public @Nullable Boolean backslashEscapes;
  public boolean header;
  public int maxInflation = DEFAULT_MAX_INFLATION;

  /** What the path {@code -} stands for. */
  public @Nullable InputStream standardInput;

  public @Nullable Character delimiter;
  public char arrayDelimiter = ';';
  public @Nullable Character decimalMark;
  public @Nullable Boolean dayFirst;
  public @Nullable Boolean keepEmptyStrings;
  public boolean noHeader;
  public @Nullable String idColumn;
  public @Nullable String labelColumn;
  public @Nullable String fromColumn;
  public @Nullable String toColumn;
  public int maxFieldChars = DEFAULT_MAX_FIELD_CHARS;

  /** Type names by column name. */
  public final Map<String, String> columnTypes = new LinkedHashMap<>();

  /** The name of the type that the user gave a column, or null. */
  public @Nullable String typeOf(String column) {
    for (Map.Entry<String, String> given : columnTypes.entrySet()) {
      if (given.getKey().equalsIgnoreCase(column)) {
        return given.getValue();
      }
    }
    return null;
  }
}
