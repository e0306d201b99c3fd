package io.stridegraph.bulk.header;

import io.stridegraph.bulk.input.ReadOptions;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What helps to read the column names of one file: the user's flags, and the names of the tables.
 *
 * @param table the name of the file's own table
 * @param tables those of all files of the import
 */
public record Names(ReadOptions options, String table, Set<String> tables) {
  private static final String PUNCTUATION = " \t\r\n_.-";

  /** Such as {@code shop_id}, {@code shopId} or {@code Shop.id}, but not {@code grid}. */
  private static final Pattern KEY =
      Pattern.compile("(\\p{L}.*?)(?:[_. -](?i:id)|(?<=[\\p{Ll}\\d])I[dD])(?:[_.]?\\d)?");

  private static final Pattern FILE_WORDS =
      Pattern.compile(
          "(?i)\\..*|([_-]\\d+)+(?=\\.|$)|^(nodes?|vertices)[_-]|[_-](nodes?|vertices)(?=\\.|$)");

  /** The name of a file's table, in the singular: {@code baker} for {@code Bakers.csv}. */
  public static String tableOf(Path file) {
    return singular(normal(FILE_WORDS.matcher(String.valueOf(file.getFileName())).replaceAll("")));
  }

  /** The table whose key a column is by its name, or null: {@code baker} for {@code baker_id}. */
  public static @Nullable String tableOfKey(String column) {
    Matcher key = KEY.matcher(column);
    return key.matches()
        ? singular(
            normal(key.group(1).replaceAll("(?i)^(from|to|source|target|src|dst)[_. -]|\\d$", "")))
        : null;
  }

  private static String singular(String noun) {
    return noun.equals("people")
        ? "person"
        : noun.replaceFirst("ies$", "y")
            .replaceFirst("ie$", "y")
            .replaceFirst("(?<=ss|x|ch|sh)es$|(?<!s)s$", "");
  }

  /** A name without its case and its punctuation. */
  public static String normal(String name) {
    StringBuilder normal = new StringBuilder(name.length());
    for (int i = 0; i < name.length(); i++) {
      if (PUNCTUATION.indexOf(name.charAt(i)) < 0) {
        normal.append(name.charAt(i));
      }
    }
    return normal.toString().toLowerCase(Locale.ROOT);
  }
}
