package io.stridegraph.algorithm.path;

import static java.util.Objects.requireNonNull;

import io.stridegraph.algorithm.Numbers;
import io.stridegraph.record.ElementKind;
import io.stridegraph.service.Arguments;
import io.stridegraph.tx.GraphView;
import java.util.Map;
import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Where vertices lie, on the Earth or in a plane, and from that the estimate that guides A*.
 *
 * @param radius the Earth's mean radius in the unit of the weights, or 0 for a plane
 * @param slack the fraction by which weights may fall short of straight distances
 */
record Coordinates(String firstKey, String secondKey, double radius, double slack) {
  /** Weights that are whole numbers may have been rounded down by up to this much. */
  static final double ROUNDING = 1;

  private static final double EARTH_METRES = 6_371_008.8;
  private static final Map<String, Double> METRES_PER_UNIT =
      Map.of("m", 1.0, "km", 1000.0, "mi", 1609.344, "nmi", 1852.0);
  // The Earth is up to 0.6% flatter or rounder than the sphere that is taken for it.
  private static final double DEFAULT_SLACK = 0.01;

  /** Returns null if the options name no coordinates. */
  static @Nullable Coordinates of(Arguments options) {
    boolean onEarth = options.has("latitude") || options.has("longitude") || options.has("unit");
    boolean inPlane = options.has("x") || options.has("y");
    if (onEarth && inPlane) {
      throw options.error("takes either 'latitude', 'longitude' and 'unit', or 'x' and 'y'.");
    }
    if (!onEarth && !inPlane) {
      if (options.has("slack")) {
        throw options.error("takes 'slack' only with coordinates.");
      }
      return null;
    }
    if (!options.has("weight")) {
      throw options.error("takes coordinates only with 'weight', the key of each edge's length.");
    }
    double slack = options.number("slack", DEFAULT_SLACK, 1);
    if (inPlane) {
      return new Coordinates(options.text("x"), options.text("y"), 0, slack);
    }
    double metres =
        requireNonNull(
            METRES_PER_UNIT.get(
                options.oneOf("unit", METRES_PER_UNIT.keySet().stream().sorted().toList())));
    return new Coordinates(
        options.text("latitude"), options.text("longitude"), EARTH_METRES / metres, slack);
  }

  /** The least cost from a vertex to the target, or NaN for a vertex that has no coordinates. */
  LongToDoubleFunction estimateTo(long target, GraphView view, Arguments options) {
    LongToDoubleFunction firsts = Numbers.ofVertices(view, firstKey);
    LongToDoubleFunction seconds = Numbers.ofVertices(view, secondKey);
    double first = firsts.applyAsDouble(target);
    double second = seconds.applyAsDouble(target);
    if (!Double.isFinite(first + second)) {
      throw options.error(
          "cannot place its target: vertex %s has no number under '%s'. Check the key, or search without coordinates."
              .formatted(
                  view.identity(ElementKind.VERTEX, target).id(),
                  Double.isFinite(first) ? secondKey : firstKey));
    }
    return vertex -> {
      double straight =
          distance(firsts.applyAsDouble(vertex), seconds.applyAsDouble(vertex), first, second);
      return Double.isFinite(straight)
          ? Math.max(0, straight * (1 - slack) - ROUNDING)
          : Double.NaN;
    };
  }

  private double distance(double first, double second, double otherFirst, double otherSecond) {
    if (radius == 0) {
      return Math.hypot(first - otherFirst, second - otherSecond);
    }
    double acrossParallels = Math.sin(Math.toRadians(first - otherFirst) / 2);
    double acrossMeridians = Math.sin(Math.toRadians(second - otherSecond) / 2);
    double haversine =
        acrossParallels * acrossParallels
            + Math.cos(Math.toRadians(first))
                * Math.cos(Math.toRadians(otherFirst))
                * acrossMeridians
                * acrossMeridians;
    return 2 * radius * Math.asin(Math.sqrt(Math.min(1, haversine)));
  }
}
