/** A map of amounts, such as `groupCount()` gives, as bars. */

import { bar, h } from '../dom.js';
import { Scalar } from '../gremlin/values.js';
import { picture } from '../picture.js';
import { themeColor } from '../theme.js';
import { number, shortened } from '../words.js';
import { paged } from './paging.js';
import { entriesOf } from './rows.js';

/** @import { Appearance } from '../drawing/appearance.js' */
/** @import { Value } from '../gremlin/values.js' */
/** @import { View } from './tabs.js' */

/** @typedef {{name: string, amount: string, share: number}} Bar */

const MOST_PICTURED_BARS = 200;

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
 * @returns {View}
 */
export function showChart(host, amounts, appearance) {
  // Numbers as keys make a histogram, which reads along its axis.
  const sorted = amounts.every(({ key }) => typeof key === 'number')
    ? amounts.toSorted((a, b) => Number(a.key) - Number(b.key))
    : amounts.toSorted((a, b) => b.value - a.value);
  const largest = amounts.reduce((most, { value }) => Math.max(most, value), Number.MIN_VALUE);
  const bars = sorted.map(({ key, value }) => ({
    name: shortened(appearance.describe(key), 200),
    amount: number(value),
    share: value / largest,
  }));
  const list = h('ol', { className: 'chart' });
  const footer = paged(list, bars, ({ name, amount, share }) => {
    const label = h('span', { className: 'name', title: name }, name);
    return h('li', {}, label, bar(share), h('span', {}, amount));
  });
  host.tabIndex = 0;
  host.append(list, footer);
  return { picture: () => pictureOf(bars) };
}

/** @param {Bar[]} all */
function pictureOf(all) {
  const [width, row, gap] = [1800, 52, 24];
  const bars = all.slice(0, MOST_PICTURED_BARS);
  if (bars.length < all.length) {
    bars.push({ name: `and ${number(all.length - bars.length)} more`, amount: '', share: 0 });
  }
  const [ink, accent] = [themeColor('text'), themeColor('accent')];
  return picture(width, row * bars.length, (context) => {
    context.font = `26px ${getComputedStyle(document.body).fontFamily}`;
    context.textAlign = 'right';
    context.textBaseline = 'middle';
    /** @param {string[]} texts */
    const widest = (texts) => Math.max(...texts.map((it) => context.measureText(it).width));
    const names = bars.map(({ name }) => shortened(name, 40));
    const left = widest(names);
    const room = width - left - widest(bars.map(({ amount }) => amount)) - 2 * gap;
    bars.forEach(({ amount, share }, i) => {
      context.fillStyle = ink;
      context.fillText(names[i] ?? '', left, (i + 0.5) * row);
      context.fillText(amount, width, (i + 0.5) * row);
      context.fillStyle = accent;
      context.fillRect(left + gap, (i + 0.15) * row, share * room, 0.7 * row);
    });
  });
}
