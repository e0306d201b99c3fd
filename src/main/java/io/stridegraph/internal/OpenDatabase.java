package io.stridegraph.internal;

import io.stridegraph.tx.Database;
import org.apache.commons.configuration2.BaseConfiguration;

/** A configuration that hands a graph a database that is already open, in place of settings. */
public final class OpenDatabase extends BaseConfiguration {
  private final Database database;

  OpenDatabase(Database database) {
    this.database = database;
  }

  public Database database() {
    return database;
  }
}
