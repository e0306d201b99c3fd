package io.stridegraph.structure;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** An iterator over what {@link #fetch} returns, up to its first null. */
public abstract class LookaheadIterator<E> implements Iterator<E> {
  private @Nullable E next;
  private boolean ended;

  protected abstract @Nullable E fetch();

  @Override
  public final boolean hasNext() {
    if (next == null && !ended) {
      next = fetch();
      ended = next == null;
    }
    return !ended;
  }

  @Override
  public final E next() {
    E result = hasNext() ? next : null;
    if (result == null) {
      throw new NoSuchElementException();
    }
    next = null;
    return result;
  }
}
