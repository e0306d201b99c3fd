package io.stridegraph.benchmarks.harness;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The report in Markdown. */
final class Table {
  private Table() {}

  static String render(List<Case> cases, Results results) {
    List<String> header = new ArrayList<>(List.of("case"));
    results.engines().forEach(engine -> header.add(engine.title()));
    header.addAll(List.of("lead over the best peer", "target"));
    StringBuilder table =
        new StringBuilder(line(header) + line(Collections.nCopies(header.size(), "---")));
    StringBuilder notes = new StringBuilder();
    for (Case row : cases) {
      table.append(line(cells(row, results)));
      results
          .row(row)
          .forEach(
              (engine, result) -> {
                if (!result.note().isEmpty()) {
                  notes.append(
                      String.format("- %s, %s: %s.%n", row.name(), engine.title(), result.note()));
                }
                if (!results.agree(row)) {
                  notes.append(
                      String.format(
                          "- **The answers in %s differ**: %s gave %s.%n",
                          row.name(), engine.title(), result.answer()));
                }
              });
    }
    return table + "\n" + notes;
  }

  /** The geometric mean of Stride's lead over each peer, and over the best peer of each case. */
  static String meanLeads(List<Case> cases, Results results) {
    List<Engine> peers =
        results.engines().stream().filter(engine -> engine != Engine.STRIDE).toList();
    return peers.stream()
            .map(peer -> meanLead(cases, results, List.of(peer), peer.title()))
            .collect(joining())
        + (peers.size() > 1 ? meanLead(cases, results, peers, "the best peer") : "");
  }

  private static String meanLead(
      List<Case> cases, Results results, List<Engine> peers, String title) {
    double mean =
        cases.stream()
            .flatMap(row -> results.lead(row, peers).stream())
            .mapToDouble(Math::log)
            .average()
            .orElse(Double.NaN);
    return Double.isNaN(mean)
        ? ""
        : String.format(
            "- The geometric mean of the lead over %s is %s×.%n",
            title, Unit.threeDigits(Math.exp(mean)));
  }

  private static List<String> cells(Case row, Results results) {
    List<String> cells = new ArrayList<>(List.of(row.name() + ", " + row.unit().symbol()));
    for (Engine engine : results.engines()) {
      cells.add(results.get(engine, row.name()).map(row.unit()::format).orElse(""));
    }
    boolean onlyBounds =
        results.row(row).entrySet().stream()
            .allMatch(entry -> entry.getKey() == Engine.STRIDE || entry.getValue().overBudget());
    cells.add(
        results
            .lead(row, List.of())
            .map(lead -> (onlyBounds ? "over " : "") + Unit.threeDigits(lead) + "×")
            .orElse(""));
    cells.add(
        row.targets().stream()
            .map(
                target ->
                    target.text()
                        + target
                            .check()
                            .apply(results, row)
                            .map(met -> met ? ": met" : ": **missed**")
                            .orElse(""))
            .collect(joining("; ")));
    return cells;
  }

  private static String line(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }
}
