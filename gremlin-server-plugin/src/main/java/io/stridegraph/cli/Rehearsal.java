package io.stridegraph.cli;

import io.stridegraph.StrideGraph;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Runs typical commands on a temporary database. The launcher has Java archive the classes that
 * this loads, so that later commands need not read and verify them again.
 */
final class Rehearsal {
  private static final List<String> SCRIPTS =
      List.of(
          "g.addV('a').property('k', 1).as('a').addV('b').property('k', 'text').addE('e').to('a')",
          "g.call('stride.index.create', ['on': 'vertex', 'keys': ['k']])",
          "g.V().count(); g.E().count(); g.V(1); g.V().groupCount().by(label)",
          "g.V().has('a', 'k', gt(0)).both().dedup().order().by('k').limit(3).elementMap()",
          "g.V().where(out('e')).project('k', 'n').by(values('k')).by(outE().count())");

  private Rehearsal() {}

  public static void main(String[] unused) throws IOException {
    Main.configureProcess();
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    int status = 0;
    Path database = Files.createTempDirectory("stride-rehearsal-");
    try (ScratchFolder unusedFolder = new ScratchFolder(database)) {
      StrideGraph.open(database).close();
      for (String script : SCRIPTS) {
        status |= Main.run(nowhere, nowhere, "query", database.toString(), script);
      }
      status |=
          Main.run(nowhere, nowhere, "query", database.toString(), "g.V()", "--format", "json");
      status |= Main.run(nowhere, nowhere, "schema", database.toString());
      status |= Main.run(nowhere, nowhere, "info", database.toString());
    }
    System.exit(status);
  }
}
