package io.stridegraph.benchmarks.harness;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.NumberFormat;
import java.util.Locale;

/** How a case's values are shown, and which way is better. */
public enum Unit {
  MICROSECONDS("µs", 1e6),
  MILLISECONDS("ms", 1e3),
  SECONDS("s", 1),
  PER_SECOND("per s", 1),
  MEGABYTES("MB", 1e-6),
  COUNT("count", 1);

  private final String symbol;
  private final double factor;

  Unit(String symbol, double factor) {
    this.symbol = symbol;
    this.factor = factor;
  }

  String symbol() {
    return symbol;
  }

  String format(Result result) {
    if (result.overBudget()) {
      return "over " + threeDigits(result.value()) + " s";
    }
    return threeDigits(result.value() * factor);
  }

  /** How many times better the first value is than the second. */
  double lead(double value, double other) {
    return this == PER_SECOND ? value / other : other / value;
  }

  static String threeDigits(double value) {
    if (!Double.isFinite(value)) {
      return "∞";
    }
    NumberFormat format = NumberFormat.getInstance(Locale.US);
    format.setMaximumFractionDigits(9);
    return format.format(BigDecimal.valueOf(value).round(new MathContext(3)));
  }
}
