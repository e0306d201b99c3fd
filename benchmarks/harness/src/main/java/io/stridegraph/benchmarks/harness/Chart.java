package io.stridegraph.benchmarks.harness;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The report as an SVG chart: for each case, how far each engine is behind the best. */
final class Chart {
  private static final int WIDTH = 820;
  private static final int AXIS = 230;
  private static final int PIXELS_PER_DECADE = 110;
  private static final int DECADES = 4;
  private static final int TOP = 56;
  private static final int BAR_HEIGHT = 14;
  private static final int GAP = 10;

  private final StringBuilder body = new StringBuilder();
  private int y = TOP;

  private Chart() {}

  static String render(List<Case> cases, Results results) {
    Chart chart = new Chart();
    for (Case row : cases) {
      if (results.row(row).size() > 1) {
        chart.group(row, results.row(row));
      }
    }
    return chart.document();
  }

  private void group(Case row, Map<Engine, Result> results) {
    body.append(text(10, y + 11, "start", "bold", row.name()));
    results.forEach(
        (engine, result) -> {
          double behind =
              results.values().stream()
                  .mapToDouble(other -> row.unit().lead(other.value(), result.value()))
                  .max()
                  .orElse(1);
          int width = 3 + (int) (PIXELS_PER_DECADE * Math.min(DECADES, Math.log10(behind)));
          String colour = engine == Engine.STRIDE ? "#0b6bcb" : "#a9b1ba";
          String weight = engine == Engine.STRIDE ? "bold" : "normal";
          String value =
              row.unit().format(result) + (result.overBudget() ? "" : " " + row.unit().symbol());
          body.append(text(AXIS - 8, y + 11, "end", weight, engine.title()))
              .append(
                  format(
                      "<rect x='%d' y='%d' width='%d' height='%d' fill='%s'/>",
                      AXIS, y + 1, width, BAR_HEIGHT - 2, colour))
              .append(text(AXIS + width + 5, y + 11, "start", weight, value));
          y += BAR_HEIGHT;
        });
    y += GAP;
  }

  private String document() {
    StringBuilder svg =
        new StringBuilder()
            .append(
                format(
                    "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='11'>",
                    WIDTH, y))
            .append(format("<rect width='%d' height='%d' fill='white'/>", WIDTH, y))
            .append(
                text(
                    10,
                    20,
                    "start",
                    "bold",
                    "How many times worse than the best engine in each case (log scale; shorter is better)"));
    for (int decade = 0; decade <= DECADES; decade++) {
      int x = AXIS + 3 + decade * PIXELS_PER_DECADE;
      svg.append(
              format("<line x1='%d' y1='%d' x2='%d' y2='%d' stroke='#e3e6ea'/>", x, TOP - 6, x, y))
          .append(
              text(x, TOP - 10, "middle", "normal", Unit.threeDigits(Math.pow(10, decade)) + "×"));
    }
    return svg.append(body).append("</svg>\n").toString();
  }

  private static String text(int x, int y, String anchor, String weight, String content) {
    return format(
        "<text x='%d' y='%d' text-anchor='%s' font-weight='%s'>%s</text>",
        x, y, anchor, weight, content.replace("&", "&amp;").replace("<", "&lt;"));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values) + "\n";
  }
}
