package io.stridegraph.admin.socket;

import io.stridegraph.admin.CheckReport;
import io.stridegraph.admin.Damage;
import java.util.List;

/** A check's report as plain lists, for the wire. */
final class Reports {
  private Reports() {}

  static List<Object> toList(CheckReport report) {
    return List.of(
        report.damage().stream().map(Reports::toList).toList(),
        report.damageCount(),
        report.repairable(),
        report.skippedChecks(),
        report.pages(),
        report.vertices(),
        report.edges());
  }

  private static List<Object> toList(Damage damage) {
    return List.of(
        damage.check(),
        damage.file(),
        damage.page(),
        damage.record(),
        damage.finding(),
        damage.repairable());
  }

  static CheckReport report(List<?> items) {
    return new CheckReport(
        ((List<?>) items.get(0)).stream().map(item -> damage((List<?>) item)).toList(),
        (Long) items.get(1),
        (Boolean) items.get(2),
        ((List<?>) items.get(3)).stream().map(String.class::cast).toList(),
        (Long) items.get(4),
        (Long) items.get(5),
        (Long) items.get(6));
  }

  private static Damage damage(List<?> items) {
    return new Damage(
        (String) items.get(0),
        (String) items.get(1),
        (Long) items.get(2),
        (Long) items.get(3),
        (String) items.get(4),
        (Boolean) items.get(5));
  }
}
