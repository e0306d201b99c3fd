package io.stridegraph.benchmarks.harness;

/** One engine's part of a benchmark. It is made by its no-argument constructor in a fresh JVM. */
public interface Trial {
  /** Measures the cases that the user asked for and that this engine can run. */
  void run(Bench bench) throws Exception;
}
