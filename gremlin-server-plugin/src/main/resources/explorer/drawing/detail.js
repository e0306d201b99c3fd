/** Decides how much is drawn of each link. The more links there are, the plainer each one is. */

import { themeColor } from '../theme.js';

/** @import { Line } from './backdrop.js' */
/** @import { Link } from './canvas.js' */

const MOST_CAPTIONED = 80;
const MOST_ARROWS = 400;

/**
 * Splits links into arrows, which are Cytoscape's and can be clicked, and the backdrop's lines.
 *
 * @param {Link[]} links
 * @param {string | null} selected a node, whose links stand out, or a link
 * @returns {{arrows: (Link & {weight: string})[], lines: Line[]}}
 */
export function splitByDetail(links, selected) {
  const asked = links.filter((link) => !link.faint);
  const adjacent = links.filter(({ id, source, target }) =>
    [id, source, target].includes(selected ?? ''),
  );
  /** @type {(...choices: Link[][]) => Link[]} */
  const firstThatFits = (...choices) => choices.find(({ length }) => length <= MOST_ARROWS) ?? [];
  const onPath = asked.filter((link) => link.onPath);
  const detailed = new Set([...firstThatFits(links, asked, onPath), ...firstThatFits(adjacent)]);
  const weight = asked.length > MOST_CAPTIONED ? 'many' : 'few';
  const stressed = new Set([...adjacent, ...onPath]);
  const rest = links.filter((link) => !detailed.has(link) && !stressed.has(link));
  const opacity = Math.min(0.6, 11 / Math.sqrt(rest.length)) / (adjacent.length > 0 ? 3 : 1);
  const accent = themeColor('accent-text');
  return {
    arrows: [...detailed].map((link) => ({ ...link, weight: link.faint ? 'faint' : weight })),
    lines: [
      ...rest.map((link) => ({ ...link, opacity: link.faint ? opacity / 4 : opacity })),
      // Arrows get too thin to see in a crowd that is zoomed out, so lines lie under them too.
      ...[...stressed]
        .filter((link) => !detailed.has(link) || asked.length > MOST_ARROWS)
        .map((link) => ({ ...link, color: accent, opacity: 0.6 })),
    ],
  };
}

/**
 * The backdrop's lines do not follow an animation, so only a drawing without them has one.
 *
 * @param {number} nodeCount
 * @param {number} linkCount
 */
export function mayAnimate(nodeCount, linkCount) {
  const isSmall = Math.max(nodeCount, linkCount) <= MOST_ARROWS;
  return isSmall && !matchMedia('(prefers-reduced-motion)').matches;
}
