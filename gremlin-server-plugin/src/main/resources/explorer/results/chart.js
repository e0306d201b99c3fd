/** A map of amounts, such as `groupCount()` gives, as bars. */

import { bar, h } from '../dom.js';
import { Scalar, text, Vertex } from '../gremlin/values.js';
import { number, shortened } from '../words.js';
import { paged } from './paging.js';
import { entriesOf } from './rows.js';

/** @import { Appearance } from '../drawing/appearance.js' */
/** @import { Value } from '../gremlin/values.js' */

/**
 * Returns the keys with their amounts, or null if the results are anything else.
 *
 * @param {Value[]} results
 */
export function amountsOf(results) {
  const entries = entriesOf(results) ?? [];
  const amounts = entries.flatMap(([key, value]) =>
    typeof value === 'number' && value >= 0 && value < Infinity && !isToken(key)
      ? { key, value }
      : [],
  );
  return amounts.length > 0 && amounts.length === entries.length ? amounts : null;
}

/** @param {Value} key */
function isToken(key) {
  return key instanceof Scalar && key.type === 'g:T';
}

/**
 * @param {HTMLElement} host
 * @param {{key: Value, value: number}[]} amounts
 * @param {Appearance} appearance
 */
export function showChart(host, amounts, appearance) {
  // Numbers as keys make a histogram, which reads along its axis.
  const sorted = amounts.every(({ key }) => typeof key === 'number')
    ? amounts.toSorted((a, b) => Number(a.key) - Number(b.key))
    : amounts.toSorted((a, b) => b.value - a.value);
  const largest = amounts.reduce((most, { value }) => Math.max(most, value), Number.MIN_VALUE);
  const list = h('ol', { className: 'chart' });
  const footer = paged(list, sorted, ({ key, value }) => {
    const name = shortened(key instanceof Vertex ? appearance.caption(key) : text(key), 200);
    const label = h('span', { className: 'name', title: name }, name);
    return h('li', {}, label, bar(value / largest), h('span', {}, number(value)));
  });
  host.tabIndex = 0;
  host.append(list, footer);
}
