package io.stridegraph.server.monitor;

import io.prometheus.metrics.core.metrics.CounterWithCallback;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import io.stridegraph.StrideGraph;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.function.DoubleSupplier;

/** What {@code /metrics} reports. Thread-safe. */
public final class Metrics {
  public static final String CONTENT_TYPE = PrometheusTextFormatWriter.CONTENT_TYPE;

  private final PrometheusRegistry registry = new PrometheusRegistry();

  /** Reports a value that can rise and fall. */
  public void gauge(String name, String help, DoubleSupplier value) {
    GaugeWithCallback.builder()
        .name(name)
        .help(help)
        .callback(report -> report.call(value.getAsDouble()))
        .register(registry);
  }

  /** Reports a value that only rises. Its name ends in {@code _total}. */
  public void counter(String name, String help, DoubleSupplier value) {
    CounterWithCallback.builder()
        .name(name)
        .help(help)
        .callback(report -> report.call(value.getAsDouble()))
        .register(registry);
  }

  /** For metrics with labels. */
  public PrometheusRegistry registry() {
    return registry;
  }

  public void watch(StrideGraph graph) {
    counter("stride_commits_total", "Transactions committed.", () -> graph.metrics().commits());
    counter(
        "stride_conflicts_total",
        "Commits refused for a conflict.",
        () -> graph.metrics().conflicts());
    counter(
        "stride_cache_hits_total", "Pages found in the cache.", () -> graph.metrics().cacheHits());
    counter(
        "stride_cache_misses_total", "Pages read from disk.", () -> graph.metrics().cacheMisses());
    gauge(
        "stride_log_bytes",
        "Bytes logged since the last checkpoint.",
        () -> graph.metrics().logBytes());
    gauge(
        "stride_oldest_snapshot_seconds",
        "How long the oldest open transaction has been behind the newest commit.",
        () -> graph.metrics().oldestSnapshotMillis() / 1000.0);
  }

  public String scrape() {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try {
      PrometheusTextFormatWriter.create().write(text, registry.scrape());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString(StandardCharsets.UTF_8);
  }
}
