package io.stridegraph.query.plan;

import java.util.regex.Pattern;
import org.apache.tinkerpop.gremlin.process.traversal.Text;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.jspecify.annotations.Nullable;

/**
 * Matches as {@code regex()} does, but stops when the thread is interrupted. A pattern that
 * backtracks can run for years, and the matcher does nothing in that time but read its text.
 */
final class StoppableRegex implements CharSequence {
  private static final int READS_PER_POLL = 1 << 12;

  /** TinkerPop shows only a pattern's source, and a query uses the same one for row after row. */
  private static final ThreadLocal<@Nullable Pattern> LAST = new ThreadLocal<>();

  private final String text;
  private int reads;

  private StoppableRegex(String text) {
    this.text = text;
  }

  static boolean test(Text.RegexPredicate regex, String text) {
    Pattern pattern = LAST.get();
    if (pattern == null || !pattern.pattern().equals(regex.getPattern())) {
      pattern = Pattern.compile(regex.getPattern());
      LAST.set(pattern);
    }
    return matches(pattern, text) != regex.isNegate();
  }

  static boolean matches(Pattern pattern, String text) {
    return pattern.matcher(new StoppableRegex(text)).find();
  }

  @Override
  public char charAt(int index) {
    if (++reads % READS_PER_POLL == 0 && Thread.interrupted()) {
      throw new TraversalInterruptedException();
    }
    return text.charAt(index);
  }

  @Override
  public int length() {
    return text.length();
  }

  @Override
  public CharSequence subSequence(int start, int end) {
    return text.subSequence(start, end);
  }

  @Override
  public String toString() {
    return text;
  }
}
