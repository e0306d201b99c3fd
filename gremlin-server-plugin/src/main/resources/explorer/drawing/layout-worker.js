/** Runs d3's force simulation to its end, off the page's thread. */

import '../lib/d3-dispatch/3.0.1/dist/d3-dispatch.min.js';
import '../lib/d3-quadtree/3.0.1/dist/d3-quadtree.min.js';
import '../lib/d3-timer/3.0.1/dist/d3-timer.min.js';
import '../lib/d3-force/3.0.0/dist/d3-force.min.js';

/** @import { Body, Problem } from './layout.js' */

/** @type {typeof import('d3-force')} */
const d3 = Reflect.get(globalThis, 'd3');

const LARGE = 500;
const MOST_IN_RING = 28;

self.onmessage = (/** @type {MessageEvent<Problem>} */ { data: { bodies, links, spacing } }) => {
  const ticks = bodies.length > LARGE ? 100 : 300;
  const degrees = bodies.map(() => 0);
  for (const end of links.flatMap(({ source, target }) => [source, target])) {
    degrees[end] = (degrees[end] ?? 0) + 1;
  }
  const springs = links.map(({ source, target }) => {
    const ends = [degrees[source] ?? 1, degrees[target] ?? 1];
    // A hub's neighbours need a ring that holds them, and a dense knot more room.
    const ring = Math.min(Math.max(...ends), MOST_IN_RING) / 12;
    const knot = 0.8 + Math.sqrt(Math.min(...ends)) / 4;
    return { source, target, length: spacing * Math.max(ring, knot) };
  });
  // Nothing else holds a vertex without edges, which a large graph would push far out.
  /** @type {(i: number) => number} */
  const weight = (i) => (degrees[i] === 0 && bodies.length > LARGE ? 3 : 1);
  /** @type {(body: Body, i: number) => number} */
  const pullToColumn = ({ rank }, i) => (rank === undefined ? 0.025 * weight(i) : 1);
  d3.forceSimulation(bodies)
    .stop()
    .alphaDecay(1 - 0.001 ** (1 / ticks))
    .force(
      'link',
      d3.forceLink(springs).distance((_, i) => springs[i]?.length ?? spacing),
    )
    .force(
      'charge',
      d3
        .forceManyBody()
        .strength((_, i) => -3 * spacing * Math.max(1, Math.sqrt((degrees[i] ?? 0) / 4)))
        .theta(1.1),
    )
    .force('collide', d3.forceCollide(0.25 * spacing))
    .force(
      'x',
      d3
        .forceX((/** @type {Body} */ body) => 1.6 * spacing * (body.rank ?? 0))
        .strength(pullToColumn),
    )
    // Screens are wider than they are high.
    .force(
      'y',
      d3.forceY().strength((_, i) => 0.08 * weight(i)),
    )
    .tick(ticks);
  postMessage(bodies.map(({ x, y }) => ({ x, y })));
};
