package io.stridegraph.benchmarks.harness;

/**
 * What one engine measured in one case.
 *
 * @param value seconds for one operation, operations a second, bytes or a count, as the case's unit
 *     says
 * @param overBudget whether the case was stopped, so that the value is only a lower bound
 * @param answer a digest that all engines must agree on, or empty
 * @param note a remark to print under the table, or empty
 */
public record Result(String name, double value, boolean overBudget, String answer, String note) {
  public static Result of(String name, double value) {
    return new Result(name, value, false, "", "");
  }

  public Result withAnswer(Object digest) {
    return new Result(name, value, overBudget, digest.toString(), note);
  }

  public Result withNote(String remark) {
    return new Result(name, value, overBudget, answer, remark.replaceAll("\\s+", " "));
  }

  String toLine() {
    return String.join(
        "\t", name, Double.toString(value), Boolean.toString(overBudget), answer, note);
  }

  static Result parse(String line) {
    String[] fields = line.split("\t", -1);
    return new Result(
        fields[0],
        Double.parseDouble(fields[1]),
        Boolean.parseBoolean(fields[2]),
        fields[3],
        fields[4]);
  }
}
