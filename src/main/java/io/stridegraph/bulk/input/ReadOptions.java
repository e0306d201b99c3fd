package io.stridegraph.bulk.input;

import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the user has settled about the files. Null leaves a matter to their content. */
public final class ReadOptions {
  /** The longest field. An unclosed quote is found at this length, not at the end of the file. */
  public static final int DEFAULT_MAX_FIELD_CHARS = 1 << 22;

  public @Nullable Charset encoding;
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
}
