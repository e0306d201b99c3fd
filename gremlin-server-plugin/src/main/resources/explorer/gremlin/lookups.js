/** The queries behind exploring by hand. */

import { asMap, Edge, isElement, literal, text, Vertex } from './values.js';

/** @import { Client } from './client.js' */
/** @import { Value } from './values.js' */

/** @typedef {{direction: 'out' | 'in', label: string, count: number}} Degree */

/** How many elements a sample has, and how many edges an expansion adds. */
export const PAGE_SIZE = 25;

/** A drawing waits this long for the edges between its vertices, which hubs can make slow. */
const BETWEEN_TIMEOUT_MILLIS = 10_000;

/**
 * @param {'vertex' | 'edge'} kind
 * @param {string} label
 */
export function sampleQuery(kind, label) {
  return `g.${kind === 'vertex' ? 'V' : 'E'}().hasLabel(${literal(label)}).limit(${PAGE_SIZE})`;
}

/**
 * @param {Vertex} from
 * @param {Vertex} to
 * @param {{label: string | null, direction: string}} way
 */
export function shortestPathQuery(from, to, { label, direction }) {
  const options = [`'to': ${literal(to.id)}`, `'direction': '${direction}'`];
  if (label !== null) {
    options.push(`'label': ${literal(label)}`);
  }
  return `g.V(${literal(from.id)}).call('stride.path', [${options.join(', ')}])`;
}

/**
 * @param {Client} client
 * @param {Value[]} ids at least one
 * @param {AbortSignal} signal
 */
export async function verticesById(client, ids, signal) {
  const found = await client.list('g.V(ids)', { parameters: { ids }, signal });
  return found.filter((value) => value instanceof Vertex);
}

/**
 * @param {Client} client
 * @param {Value[]} ids of at least one vertex
 * @param {number} limit
 * @param {AbortSignal} signal
 */
export async function edgesBetween(client, ids, limit, signal) {
  const { results, complete } = await client.submit(
    `g.V(ids).outE().where(inV().hasId(within(ids))).limit(${limit + 1})`,
    { parameters: { ids }, limit, signal, timeoutMillis: BETWEEN_TIMEOUT_MILLIS },
  );
  return { edges: results.filter((value) => value instanceof Edge), complete };
}

/**
 * @param {Client} client
 * @param {Vertex} vertex
 * @param {AbortSignal} signal
 * @returns {Promise<Degree[]>}
 */
export async function degreesOf(client, vertex, signal) {
  const [counts] = await client.list(
    "g.V(vertex).project('out', 'in').by(outE().label().groupCount()).by(inE().label().groupCount())",
    { parameters: { vertex: vertex.id }, signal },
  );
  return /** @type {const} */ (['out', 'in']).flatMap((direction) =>
    [...asMap(asMap(counts).get(direction))]
      .map(([label, count]) => ({ direction, label: text(label), count: Number(count) }))
      .sort((a, b) => b.count - a.count),
  );
}

/**
 * Returns the next edges of a vertex with their other ends. A page is told by the edges to leave
 * out, since edges come in no fixed order.
 *
 * @param {Client} client
 * @param {Vertex} vertex
 * @param {Degree | null} way null for any label in either direction
 * @param {Value[]} shown the ids of edges
 * @param {AbortSignal} signal
 */
export async function neighboursOf(client, vertex, way, shown, signal) {
  const hop = way ? `${way.direction}E(${literal(way.label)})` : 'bothE()';
  const unseen = shown.length > 0 ? '.hasId(without(shown))' : '';
  const found = await client.list(
    `g.V(vertex).${hop}${unseen}.limit(${PAGE_SIZE}).union(identity(), bothV()).dedup()`,
    { parameters: { vertex: vertex.id, shown }, signal },
  );
  return found.filter(isElement);
}
