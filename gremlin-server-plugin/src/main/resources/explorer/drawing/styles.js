/** How Cytoscape paints vertices and edges. `detail.js` gives each edge its weight. */

import { themeColor } from '../theme.js';

/** @import { StylesheetJson } from 'cytoscape' */

/**
 * Returns black or white, whichever is easier to read on a colour.
 *
 * @param {string} color as `#rrggbb`
 */
export function inkOn(color) {
  /** @type {(at: number) => number} */
  const part = (at) => Number.parseInt(color.slice(at, at + 2), 16);
  return 0.3 * part(1) + 0.59 * part(3) + 0.11 * part(5) > 145 ? '#14161f' : '#ffffff';
}

/** @returns {StylesheetJson} */
export function stylesheet() {
  const [paper, text, muted, accent] = /** @type {[string, string, string, string]} */ (
    ['canvas', 'text', 'muted', 'accent-text'].map(themeColor)
  );
  const lettering = {
    'font-family': getComputedStyle(document.body).fontFamily.replaceAll('"', ''),
    'min-zoomed-font-size': 6,
  };
  const arrow = /** @type {const} */ ({
    'curve-style': 'bezier',
    'target-arrow-shape': 'triangle',
    label: 'data(caption)',
  });
  return [
    {
      selector: 'node',
      style: {
        ...lettering,
        width: 'data(size)',
        height: 'data(size)',
        'background-color': 'data(color)',
        'border-width': 2,
        'border-color': paper,
        label: 'data(caption)',
        color: text,
        'font-size': 12,
        'font-weight': 500,
        'text-valign': 'bottom',
        'text-margin-y': 4,
        'text-wrap': 'wrap',
        'text-max-width': '400px',
        'line-height': 1.25,
        'text-outline-color': paper,
        'text-outline-width': 2,
        'overlay-opacity': 0,
      },
    },
    {
      selector: 'node[?ink]',
      style: {
        color: 'data(ink)',
        'font-size': 11,
        'font-weight': 600,
        'text-valign': 'center',
        'text-margin-y': 0,
        'text-outline-width': 0,
      },
    },
    { selector: 'node.pinned', style: { 'border-color': text } },
    {
      selector: 'node.selected',
      style: {
        'underlay-color': accent,
        'underlay-opacity': 0.3,
        'underlay-padding': (node) => Math.min(48, 7 / Math.min(1, node.cy().zoom())),
        'underlay-shape': 'ellipse',
        'z-index': 1,
      },
    },
    {
      selector: 'edge',
      style: {
        ...lettering,
        width: 1,
        'curve-style': 'haystack',
        'line-color': 'data(color)',
        'target-arrow-color': 'data(color)',
        'arrow-scale': 0.9,
        color: muted,
        'font-size': 11,
        'text-rotation': 'autorotate',
        'text-background-color': paper,
        'text-background-opacity': 1,
        'text-background-padding': '2px',
        'overlay-opacity': 0,
      },
    },
    { selector: 'edge[weight = "few"]', style: { ...arrow, width: 1.5, 'z-index': 1 } },
    {
      selector: 'edge[weight = "many"]',
      style: {
        'curve-style': 'straight',
        'target-arrow-shape': 'triangle',
        'arrow-scale': 0.7,
        'line-opacity': 0.4,
        'z-index': 1,
      },
    },
    { selector: 'edge[weight = "faint"]', style: { 'line-opacity': 0.16 } },
    {
      selector: 'edge:loop',
      style: {
        'curve-style': 'bezier',
        'loop-direction': '0deg',
        'loop-sweep': '-60deg',
        'control-point-step-size': (edge) => 25 + 0.7 * edge.source().data('size'),
      },
    },
    {
      selector: 'edge[?onPath], edge.selected',
      style: { 'line-color': accent, 'target-arrow-color': accent, 'z-index': 2 },
    },
    { selector: 'edge[?onPath][weight = "few"]', style: { width: 2 } },
    { selector: 'edge[?wordless]', style: { label: '' } },
    { selector: 'edge.adjacent', style: { 'line-opacity': 0.9, 'z-index': 2 } },
    { selector: 'edge.adjacent[weight = "faint"]', style: { 'line-opacity': 0.5, 'z-index': 0 } },
    {
      selector: 'edge.adjacent[weight = "many"]',
      style: { 'line-color': accent, 'target-arrow-color': accent },
    },
    { selector: 'edge.selected', style: { ...arrow, width: 3, 'line-opacity': 1, color: text } },
  ];
}
