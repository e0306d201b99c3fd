package io.stridegraph.tx.commit;

import io.stridegraph.error.ConflictException;
import io.stridegraph.index.Ids;
import io.stridegraph.page.PageReader;
import io.stridegraph.record.Address;
import io.stridegraph.record.AddressSet;
import io.stridegraph.record.EdgeChains;
import io.stridegraph.record.ElementKind;
import io.stridegraph.record.Elements;
import io.stridegraph.record.PropertyLists;
import io.stridegraph.record.PropertyValue;
import io.stridegraph.record.Ref;
import io.stridegraph.record.Side;
import io.stridegraph.record.TokenKind;
import io.stridegraph.record.Tokens;
import io.stridegraph.value.Fingerprints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.util.GremlinValueComparator;
import org.jspecify.annotations.Nullable;

/** The searches of one change set's upserts, hashed so that an element is tried on all at once. */
final class MatchTable {
  /**
   * What some searches have in common.
   *
   * @param exact whether their numbers are all whole, and so can be hashed without rounding
   */
  private record Shape(List<String> keys, boolean hasOut, boolean hasIn, boolean exact) {}

  private record Search(Read.Match match, List<@Nullable Object> values) {}

  private final PageReader pages;
  private final Tokens tokens;
  private final ElementKind kind;
  private final Map<Shape, Map<Long, List<Search>>> searches = new LinkedHashMap<>();

  // What the change set itself removes and overwrites. Its searches saw the result of that.
  private final AddressSet removed = new AddressSet();
  private final Map<Long, List<Change.KeyChange>> overwritten = new HashMap<>();

  MatchTable(
      PageReader pages,
      Tokens tokens,
      ElementKind kind,
      List<Read.Match> matches,
      ChangeSet changes) {
    this.pages = pages;
    this.tokens = tokens;
    this.kind = kind;
    matches.forEach(this::add);
    for (Change change : changes.changes()) {
      if (change instanceof Change.Remove remove && remove.kind() == kind) {
        Arrays.stream(remove.refs()).forEach(ref -> removed.add(Ref.address(ref)));
      } else if (change instanceof Change.SetProperties set && set.kind() == kind) {
        overwritten.put(Ref.address(set.ref()), set.keys());
      }
    }
  }

  private void add(Read.Match match) {
    List<String> keys = new ArrayList<>();
    List<@Nullable Object> values = new ArrayList<>();
    for (PropertyValue property : match.properties()) {
      keys.add(property.key());
      values.add(property.value());
    }
    Shape shape =
        new Shape(
            keys,
            match.outVertex() != Address.NONE,
            match.inVertex() != Address.NONE,
            values.stream().noneMatch(MatchTable::isInexact));
    long hash = PropertyLists.mix(PropertyLists.mix(0, match.outVertex()), match.inVertex());
    for (Object value : values) {
      hash = mix(hash, value, shape);
    }
    searches
        .computeIfAbsent(shape, unseen -> new LinkedHashMap<>())
        .computeIfAbsent(hash, unseen -> new ArrayList<>(1))
        .add(new Search(match, values));
  }

  private static boolean isInexact(@Nullable Object value) {
    return value instanceof Number && !Ids.isSupported(value);
  }

  private static long mix(long hash, @Nullable Object value, Shape shape) {
    return PropertyLists.mix(
        hash,
        shape.exact && value instanceof Number whole ? whole.longValue() : Fingerprints.of(value));
  }

  /** Throws a conflict if a search would now find the element at an address, and did not. */
  void requireNoMatch(long address) {
    if (!Elements.isInUse(pages, kind, address) || removed.contains(address)) {
      return;
    }
    List<Change.KeyChange> ownChanges = overwritten.getOrDefault(address, List.of());
    searches.forEach(
        (shape, byHash) -> {
          if (ownChanges.stream().anyMatch(change -> shape.keys.contains(change.key()))) {
            return;
          }
          List<List<@Nullable Object>> stored =
              shape.keys.stream().map(key -> values(address, key)).toList();
          for (List<Search> bucket : buckets(address, stored, shape, byHash)) {
            for (Search search : bucket) {
              if (fits(address, stored, search)) {
                throw new ConflictException(
                    "added or changed %s %s, so that a merge step of this one would now find it"
                        .formatted(kind.noun(), Elements.id(pages, kind, address)));
              }
            }
          }
        });
  }

  private Collection<List<Search>> buckets(
      long address,
      List<List<@Nullable Object>> stored,
      Shape shape,
      Map<Long, List<Search>> byHash) {
    if (stored.contains(List.of())) {
      return List.of();
    }
    long hash =
        PropertyLists.mix(
            0, shape.hasOut ? EdgeChains.vertex(pages, address, Side.OUT) : Address.NONE);
    hash =
        PropertyLists.mix(
            hash, shape.hasIn ? EdgeChains.vertex(pages, address, Side.IN) : Address.NONE);
    for (List<@Nullable Object> values : stored) {
      if (values.size() > 1 || (shape.exact && isInexact(values.get(0)))) {
        return byHash.values();
      }
      hash = mix(hash, values.get(0), shape);
    }
    return List.of(byHash.getOrDefault(hash, List.of()));
  }

  private boolean fits(long address, List<List<@Nullable Object>> stored, Search search) {
    Read.Match match = search.match;
    for (Side side : Side.values()) {
      if (match.vertex(side) != Address.NONE
          && match.vertex(side) != EdgeChains.vertex(pages, address, side)) {
        return false;
      }
    }
    for (int i = 0; i < stored.size(); i++) {
      Object wanted = search.values.get(i);
      if (stored.get(i).stream()
          .noneMatch(value -> GremlinValueComparator.COMPARABILITY.equals(value, wanted))) {
        return false;
      }
    }
    return match.fitsLabel(tokens.name(Elements.label(pages, kind, address)))
        && Arrays.stream(match.found()).noneMatch(found -> found == address);
  }

  private List<@Nullable Object> values(long address, String key) {
    return PropertyLists.values(pages, kind, address, tokens.find(TokenKind.KEY, key));
  }
}
