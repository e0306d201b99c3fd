package io.stridegraph.query.exec;

import io.stridegraph.query.plan.Liveness;
import io.stridegraph.query.plan.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The stages of a list of nodes, on one worker. */
final class Chain {
  final List<Node> nodes;
  final Stage[] stages;
  final Site[] sites;
  private final Profile.@Nullable Meter[] meters;
  private final Worker worker;

  /** The site is that of the last node. */
  Chain(List<Node> nodes, Site end) {
    this(nodes, end, end.worker().shared.profile);
  }

  private Chain(List<Node> nodes, Site end, @Nullable Profile profile) {
    this.nodes = nodes;
    worker = end.worker();
    stages = new Stage[nodes.size()];
    sites = new Site[nodes.size()];
    meters = new Profile.Meter[profile == null ? 0 : nodes.size()];

    Site site = end;
    for (int i = nodes.size() - 1; i >= 0; i--) {
      sites[i] = site;
      if (i > 0) {
        site =
            new Site(
                worker,
                Liveness.before(nodes.get(i), site.live()),
                site.suspends() && !nodes.get(i).isBlocking());
      }
    }
    for (int i = 0; i < stages.length; i++) {
      if (profile != null) {
        meters[i] = profile.enter(nodes.get(i));
      }
      stages[i] = Stages.of(nodes.get(i), sites[i]);
      if (profile != null) {
        profile.leave();
      }
    }
  }

  static Chain unprofiled(List<Node> nodes, Site end) {
    return new Chain(nodes, end, null);
  }

  Operator open(Operator input, Frame frame) {
    return open(input, frame, 0, stages.length);
  }

  Operator open(Operator input, Frame frame, int from, int to) {
    Operator rows = input;
    for (int i = from; i < to; i++) {
      Stage stage = stages[i];
      Profile.Meter meter = meters.length == 0 ? null : meters[i];
      rows =
          meter == null
              ? stage.open(rows, frame)
              : meter.measure(rows, measured -> stage.open(measured, frame));
      rows = guarded(rows, i);
    }
    return rows;
  }

  /**
   * After a commit, leaves out the rows of a stage that were read before it and name what is gone.
   */
  Operator guarded(Operator rows, int stage) {
    Node node = nodes.get(stage);
    boolean holdsRows = !(node instanceof Node.Filter || node instanceof Node.Compute);
    return sites[stage].suspends() && holdsRows ? withoutGone(rows, sites[stage]) : rows;
  }

  static Operator withoutGone(Operator rows, Site site) {
    Worker worker = site.worker();
    return Operator.mapping(
        rows,
        batch ->
            !worker.hasContinued()
                ? batch
                : batch.select(
                    Selection.of(batch.size, row -> !namesGone(batch, row, site)), site.slots()));
  }

  static boolean namesGone(Batch batch, int row, Site site) {
    for (int slot : site.slots()) {
      Vector column = batch.columns[slot];
      if (column == null || column.isAbsent(row)) {
        continue;
      }
      boolean isGone =
          column.type.isElement()
              ? site.worker().isGone(column.type.element(), column.bits[row])
              : column.type == Vector.Type.OBJECT
                  && column.object(row) instanceof PathNode path
                  && path.hasGoneElement(site.worker());
      if (isGone) {
        return true;
      }
    }
    return false;
  }
}
