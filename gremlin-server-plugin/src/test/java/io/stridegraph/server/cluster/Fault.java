package io.stridegraph.server.cluster;

import java.io.IOException;

/** What can befall one member of a {@link ProcessCluster}, and how that is undone. */
enum Fault {
  KILL,
  PAUSE,
  /** The others do not hear the member, which hears them. */
  MUTE,
  /** The member does not hear the others, which hear it. */
  DEAFEN,
  CUT_OFF,
  STOP;

  void strike(ProcessCluster cluster, Node node) throws IOException, InterruptedException {
    switch (this) {
      case KILL -> cluster.kill(node);
      case PAUSE -> cluster.signal(node, "STOP");
      case MUTE, DEAFEN -> cluster.cutOneWay(node, this == MUTE);
      case CUT_OFF -> cluster.cutOff(node);
      case STOP -> cluster.terminate(node);
    }
  }

  void heal(ProcessCluster cluster, Node node) throws IOException, InterruptedException {
    switch (this) {
      case KILL -> cluster.start(node);
      case PAUSE -> cluster.signal(node, "CONT");
      case MUTE, DEAFEN, CUT_OFF -> cluster.mend();
      case STOP -> {
        var unused = cluster.awaitEnd(node);
        cluster.start(node);
      }
    }
  }
}
