package io.stridegraph.server.monitor;

import io.prometheus.metrics.core.metrics.Counter;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.model.snapshots.Unit;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts and times requests, and logs the slow ones. Thread-safe. */
public final class RequestMonitor {
  private static final Logger SLOW_QUERIES = LoggerFactory.getLogger("stride.slow");

  private final long slowNanos;
  private final Counter requests;
  private final Histogram latency;

  public RequestMonitor(Metrics metrics, Duration slow) {
    this.slowNanos = slow.toNanos();
    this.requests =
        Counter.builder()
            .name("stride_requests_total")
            .help("Requests answered, by Gremlin status code.")
            .labelNames("status")
            .withoutExemplars()
            .register(metrics.registry());
    this.latency =
        Histogram.builder()
            .name("stride_request_duration_seconds")
            .help("Time from a request's arrival to its last result.")
            .classicOnly()
            .classicUpperBounds(
                .0001, .00025, .0005, .001, .0025, .005, .01, .025, .05, .1, .25, .5, 1, 2.5, 10,
                30)
            .withoutExemplars()
            .register(metrics.registry());
    requests.initLabelValues(label(ResponseStatusCode.SUCCESS));
  }

  public void refused(ResponseStatusCode status) {
    requests.labelValues(label(status)).inc();
  }

  public void finished(ResponseStatusCode status, long nanos, String user, Supplier<String> shape) {
    requests.labelValues(label(status)).inc();
    latency.observe(Unit.nanosToSeconds(nanos));
    if (nanos >= slowNanos) {
      // A label may hold a line break, which must not start a line of its own in the log.
      SLOW_QUERIES.warn(
          "Slow query: {} ms, user {}, status {}: {}",
          TimeUnit.NANOSECONDS.toMillis(nanos),
          user,
          label(status),
          shape.get().replaceAll("\\p{Cc}", " "));
    }
  }

  private static String label(ResponseStatusCode status) {
    return Integer.toString(status.getValue());
  }
}
