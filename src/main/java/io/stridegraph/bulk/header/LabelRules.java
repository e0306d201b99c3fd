package io.stridegraph.bulk.header;

import static io.stridegraph.bulk.input.InputException.quote;

import io.stridegraph.bulk.cell.ArrayCells;
import io.stridegraph.bulk.header.Column.Role;
import io.stridegraph.bulk.header.Header.Style;
import io.stridegraph.bulk.input.InputFile;
import io.stridegraph.bulk.input.Labels;
import io.stridegraph.bulk.input.ReadContext;
import io.stridegraph.bulk.input.ReadOptions;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells labels from captions, and finds a label where no column holds one. */
public final class LabelRules {
  /** From this many rows on, no graph has a label for each. */
  private static final int MANY_ROWS = 20;

  private LabelRules() {}

  /**
   * Makes a property of a label column that holds captions, as Gephi's does.
   *
   * @param values the column's first values, without blanks
   * @param besideGephi whether another file of the import is plainly Gephi's
   */
  public static Header withoutCaptions(
      Header header, List<String> values, boolean besideGephi, ReadOptions options) {
    if (header.style() != Style.PLAIN || header.holdsEdges() || !header.has(Role.LABEL)) {
      return header;
    }
    String title = header.titleOf(Role.LABEL);
    if (options.labelColumn != null && header.column(Role.LABEL).isNamed(options.labelColumn)) {
      return header;
    }
    int distinct = new HashSet<>(values).size();
    boolean eachItsOwn = distinct > 1 && 10 * distinct >= 9 * values.size();
    boolean spelledAsGephi = title.equals("Label") && header.titleOf(Role.ID).equals("Id");
    boolean names = !values.stream().allMatch(value -> value.matches("\\p{Ll}+"));
    boolean phrases = values.stream().anyMatch(value -> value.matches(".*\\p{L} \\p{L}.*"));
    if ((spelledAsGephi && besideGephi)
        || (eachItsOwn
            && ((spelledAsGephi && names) || (phrases && distinct > 2) || distinct >= MANY_ROWS))) {
      return header
          .with(Role.LABEL, column -> column.withRole(Role.PROPERTY, title, "it holds captions"))
          .withNote(
              quote(title)
                  + " holds captions, and is read as a property; --label-column makes it the label");
    }
    return eachItsOwn && (distinct > 2 || spelledAsGephi)
        ? header.withNote(
            quote(title)
                + " is read as the label, but differs in each row; --label-column none keeps it as a property")
        : header;
  }

  /** The label that all rows of a file have, or that its edges have unless they name one. */
  public static @Nullable String labelOfFile(
      Header header, @Nullable String given, InputFile file, ReadContext context) {
    String label =
        Labels.union(
            given, header.has(Role.ID) ? header.column(Role.ID).options().get("label") : null);
    Role spaced = header.holdsEdges() ? Role.FROM : Role.ID;
    if (label != null
        || header.has(Role.LABEL)
        || !header.has(spaced)
        || header.column(spaced).space().isEmpty()) {
      return label;
    }
    if (header.holdsEdges()) {
      // LDBC and others name a file of edges From_label_To.
      Matcher name =
          Pattern.compile(
                  "(?i)"
                      + Pattern.quote(spaceOf(header, Role.FROM))
                      + "_(.+?)_"
                      + Pattern.quote(spaceOf(header, Role.TO))
                      + "([_.-].*)?")
              .matcher(String.valueOf(file.path().getFileName()));
      label = name.matches() ? name.group(1) : null;
      context.note(
          file,
          "no column holds a label, so the edges get "
              + (label == null ? "the default" : quote(label) + " from the file's name")
              + "; --edges LABEL=FILE gives another");
    } else {
      label = spaceOf(header, Role.ID);
      context.note(
          file,
          "no column holds a label, so the vertices get "
              + quote(label)
              + " from their id space; --vertices LABEL=FILE gives another");
    }
    return label;
  }

  private static String spaceOf(Header header, Role role) {
    return header.column(role).space().replaceFirst("(?<=.)[_-](?i:id)$", "");
  }

  /** The labels in a vertex's cell. APOC writes them as {@code :A:B}, and others as an array. */
  public static @Nullable String labelsIn(String cell, Style style, ReadOptions options) {
    boolean colons =
        style == Style.APOC || (style != Style.NEPTUNE && cell.matches("(:[\\p{L}_][^:;]*+)++"));
    return Labels.union(ArrayCells.split(cell, colons ? ':' : options.arrayDelimiter));
  }
}
