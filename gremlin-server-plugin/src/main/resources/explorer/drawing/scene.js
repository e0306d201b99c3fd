/** The vertices and edges that are drawn: those of a result, and those that were added by hand. */

import { Edge, isElement, isNumeric, Path, text, Vertex } from '../gremlin/values.js';

/** @import { Degree } from '../gremlin/lookups.js' */
/** @import { Value } from '../gremlin/values.js' */

export const MOST_VERTICES = 2000;
export const MOST_EDGES = 10_000;

/** A step of a path that `by()` has made into a value. It is drawn, but is not in the database. */
export class StandIn extends Vertex {
  /** @param {Value} value */
  constructor(value) {
    super(text(value), 'value', new Map());
    this.key = `stand-in step ${text(value)}`;
  }
}

export class Scene {
  /** @type {Map<string, Vertex>} */
  vertices = new Map();
  /** @type {Map<string, Edge>} */
  edges = new Map();
  /**
   * Edges that nobody asked for, which join two of the vertices. They are faint beside asked ones.
   *
   * @type {Map<string, 'plain' | 'faint'>}
   */
  between = new Map();
  /** @type {Set<string>} */
  onPath = new Set();
  /** @type {Set<string>} */
  hidden = new Set();
  /**
   * Each vertex's furthest place in a path.
   *
   * @type {Map<string, number>}
   */
  ranks = new Map();
  /** Whether something was left out for want of room. */
  full = false;
  /** Whether there was anything but elements. */
  hasValues = false;
  /**
   * Hops of paths that name no edge.
   *
   * @type {Set<string>}
   */
  #hops = new Set();

  /** @param {Value} value searched to any depth */
  add(value) {
    if (value instanceof Vertex) {
      this.#addVertex(value);
    } else if (value instanceof Edge) {
      this.#addEdge(value);
    } else if (value instanceof Path) {
      this.#addPath(value.objects);
    } else if (value instanceof Map) {
      this.add([...[...value.keys()].filter(isElement), ...value.values()]);
    } else if (Array.isArray(value)) {
      for (const item of value) {
        this.add(item);
      }
    } else {
      this.hasValues = true;
    }
  }

  /** @param {Edge[]} edges all that join the vertices */
  addBetween(edges) {
    const asked = this.edges.size > this.between.size || this.#hops.size > 0;
    const joined = new Set(edges.map(({ from, to }) => hop(from, to)));
    for (const edge of edges.filter(({ key }) => !this.edges.has(key))) {
      const { from, to } = edge;
      // A path may have gone against an edge, if no edge goes its way.
      const walked =
        this.#hops.has(hop(from, to)) ||
        (this.#hops.has(hop(to, from)) && !joined.has(hop(to, from)));
      if (this.#addEdge(edge)) {
        walked ? this.onPath.add(edge.key) : this.between.set(edge.key, asked ? 'faint' : 'plain');
      }
    }
  }

  /** Returns the vertices that are in the database. */
  stored() {
    return [...this.vertices.values()].filter((vertex) => !(vertex instanceof StandIn));
  }

  /**
   * Returns the edges at a vertex that were asked for.
   *
   * @param {Vertex} vertex
   * @param {Degree | null} way
   */
  edgesAt({ key }, way) {
    return [...this.edges.values()].filter(
      (edge) =>
        !this.between.has(edge.key) &&
        (way
          ? edge.label === way.label && (way.direction === 'out' ? edge.from : edge.to).key === key
          : edge.from.key === key || edge.to.key === key),
    );
  }

  /** @param {Edge} edge */
  isHidden({ key, from, to }) {
    return this.hidden.has(key) || this.hidden.has(from.key) || this.hidden.has(to.key);
  }

  /** @param {Vertex} vertex */
  #addVertex(vertex) {
    const known = this.vertices.get(vertex.key);
    if (!known && this.vertices.size === MOST_VERTICES) {
      this.full = true;
      return false;
    }
    this.vertices.set(vertex.key, known && !vertex.properties ? known : vertex);
    return true;
  }

  /** @param {Edge} edge */
  #addEdge(edge) {
    const hasRoom = this.edges.has(edge.key) || this.edges.size < MOST_EDGES;
    if (!hasRoom || !this.#addVertex(edge.from) || !this.#addVertex(edge.to)) {
      this.full = true;
      return false;
    }
    this.edges.set(edge.key, edge);
    this.between.delete(edge.key);
    return true;
  }

  /** @param {Value[]} objects */
  #addPath(objects) {
    const ofValues = !objects.some(isElement);
    // As from by('code').by('dist'): names of vertices, with a number for each edge.
    const weighted =
      ofValues &&
      objects.length % 2 === 1 &&
      objects.every((it, i) => isNumeric(it) === (i % 2 === 1));
    const steps = ofValues
      ? objects.filter((_, i) => !weighted || i % 2 === 0).map((value) => new StandIn(value))
      : objects.filter(isElement);
    let rank = 0;
    steps.forEach((step, i) => {
      const before = steps[i - 1];
      this.add(step);
      if (step instanceof Edge) {
        this.onPath.add(step.key);
        return;
      }
      this.ranks.set(step.key, Math.max(rank++, this.ranks.get(step.key) ?? 0));
      if (ofValues && before instanceof Vertex) {
        const caption = weighted ? text(objects[2 * i - 1]) : '';
        const edge = new Edge(hop(before, step) + caption, caption, new Map(), before, step);
        edge.key = `stand-in hop ${edge.id}`;
        this.#addEdge(edge);
        this.onPath.add(edge.key);
      } else if (before instanceof Vertex) {
        this.#hops.add(hop(before, step));
      }
    });
  }
}

/**
 * @param {Vertex} from
 * @param {Vertex} to
 */
function hop(from, to) {
  return JSON.stringify([from.key, to.key]);
}
