/** Makes the PNG files that views are saved as. */

import { h } from './dom.js';
import { themeColor } from './theme.js';

const MARGIN = 32;

/**
 * Returns a painting on the theme's paper, with a margin around it.
 *
 * @param {number} width
 * @param {number} height
 * @param {(context: CanvasRenderingContext2D) => void} paint
 * @returns {Promise<Blob>}
 */
export function picture(width, height, paint) {
  const canvas = h('canvas', { width: width + 2 * MARGIN, height: height + 2 * MARGIN });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
  context.fillStyle = themeColor('canvas');
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.translate(MARGIN, MARGIN);
  paint(context);
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) =>
      blob ? resolve(blob) : reject(new Error('The browser could not make the picture.')),
    ),
  );
}
