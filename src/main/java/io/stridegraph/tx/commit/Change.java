package io.stridegraph.tx.commit;

import io.stridegraph.index.IndexDefinition;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.PropertyValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One step of a {@link ChangeSet}. Elements are named by ref, and labels and keys by their text. A
 * fingerprint says what the transaction saw, so that a conflict shows in the stored state alone.
 */
public sealed interface Change {
  /** Validates this step against the newest state, and makes it. */
  void applyTo(Mutation mutation);

  /** The new values of a key, and the fingerprint of its old ones. */
  record KeyChange(String key, long fingerprint, List<PropertyValue> values) {}

  /**
   * What the transaction read, as far as that is to be checked. It comes first. A change set
   * without it, as the first release wrote them, moves no {@link Stamps}: so these are equal on all
   * members of a cluster, whichever release applied which entry.
   *
   * @param lastCommit the number of the last commit in the transaction's snapshot
   */
  record Reads(long lastCommit, List<Read> reads) implements Change {
    @Override
    public void applyTo(Mutation mutation) {
      mutation.check(this);
    }
  }

  /** Removes elements, in rising order of address, each with the fingerprint of its properties. */
  record Remove(ElementKind kind, long[] refs, long[] fingerprints) implements Change {
    @Override
    public void applyTo(Mutation mutation) {
      for (int i = 0; i < refs.length; i++) {
        mutation.remove(kind, refs[i], fingerprints[i]);
      }
    }
  }

  record SetProperties(ElementKind kind, long ref, List<KeyChange> keys) implements Change {
    @Override
    public void applyTo(Mutation mutation) {
      mutation.setProperties(kind, ref, keys);
    }
  }

  record AddVertex(
      long ref, String label, @Nullable Object suppliedId, List<PropertyValue> properties)
      implements Change {
    @Override
    public void applyTo(Mutation mutation) {
      mutation.addVertex(this);
    }
  }

  record AddEdge(
      long ref,
      String label,
      @Nullable Object suppliedId,
      long outVertex,
      long inVertex,
      List<PropertyValue> properties)
      implements Change {
    @Override
    public void applyTo(Mutation mutation) {
      mutation.addEdge(this);
    }
  }

  /** Notes that this many spare ids have been given out, so that none is again. */
  record TakeSpareIds(ElementKind kind, long count) implements Change {
    @Override
    public void applyTo(Mutation mutation) {
      mutation.takeSpareIds(kind, count);
    }
  }

  /** Adds an empty index, unless one of this definition exists. A null name is made up. */
  record CreateIndex(@Nullable String name, IndexDefinition definition) implements Change {
    @Override
    public void applyTo(Mutation mutation) {
      mutation.indexes().create(name, definition);
    }
  }

  /** Takes the build of an index one step further. The last step makes it ready. */
  record BuildIndex(String name) implements Change {
    @Override
    public void applyTo(Mutation mutation) {
      mutation.indexes().build(name);
    }
  }

  record DropIndex(String name) implements Change {
    @Override
    public void applyTo(Mutation mutation) {
      mutation.indexes().drop(name);
    }
  }

  record SetVariables(List<KeyChange> keys) implements Change {
    @Override
    public void applyTo(Mutation mutation) {
      mutation.setVariables(keys);
    }
  }
}
