package io.stridegraph.benchmarks.harness;

import java.util.List;

/** A row of the report, with what Stride should reach in it. */
public record Case(String name, Unit unit, List<Target> targets) {
  public static Case of(String name, Unit unit, Target... targets) {
    return new Case(name, unit, List.of(targets));
  }
}
