/** Shows a long list a part at a time, and says so. */

import { button, h } from '../dom.js';
import { number } from '../words.js';

const PART = 200;

/**
 * Fills a list with the first items, and returns the footer that adds more.
 *
 * @template T
 * @param {HTMLElement} list
 * @param {T[]} items
 * @param {(item: T) => HTMLElement} render
 */
export function paged(list, items, render) {
  const progress = h('span');
  const footer = h('footer', { className: 'paging' }, progress, button('', more, 'Show more'));
  function more() {
    const start = list.childElementCount;
    list.append(...items.slice(start, start + PART).map(render));
    progress.textContent = `Showing ${number(list.childElementCount)} of ${number(items.length)}`;
    footer.hidden = list.childElementCount === items.length;
  }
  list.replaceChildren();
  more();
  return footer;
}
