/** A table that sorts by any column. */

import { button, fill, h } from '../dom.js';
import { isNumeric, text } from '../gremlin/values.js';
import { shortened } from '../words.js';
import { paged } from './paging.js';

/** @import { Appearance } from '../drawing/appearance.js' */
/** @import { Value } from '../gremlin/values.js' */
/** @import { Rows } from './rows.js' */

const LONGEST_CELL = 500;
const COLLATOR = new Intl.Collator(undefined, { numeric: true });

/**
 * @param {HTMLElement} host
 * @param {Rows} table its rows are sorted in place, so that they are saved as they are shown
 * @param {Appearance} appearance
 */
export function showTable(host, { columns, rows }, appearance) {
  const body = h('tbody');
  const footer = h('div');
  const alignments = columns.map((_, i) =>
    rows.every((row) => isMissing(row[i]) || isNumeric(row[i])) ? 'numeric' : '',
  );
  /** @param {(Value | undefined)[]} row */
  const render = (row) =>
    h(
      'tr',
      {},
      ...row.map((value, i) =>
        h(
          'td',
          { className: value === null ? 'null' : alignments[i] },
          value !== undefined && shortened(appearance.describe(value), LONGEST_CELL),
        ),
      ),
      h('td'),
    );
  /** @param {number} column */
  const sortBy = (column) => {
    const sign = headers[column]?.ariaSort === 'ascending' ? -1 : 1;
    headers.forEach((header, i) => {
      header.ariaSort = i !== column ? null : sign > 0 ? 'ascending' : 'descending';
    });
    rows.sort((a, b) => compare(a[column], b[column], sign, appearance));
    fill(footer, paged(body, rows, render));
  };
  const headers = columns.map((name, i) =>
    h(
      'th',
      { scope: 'col', className: alignments[i] },
      button('', () => sortBy(i), name),
    ),
  );
  fill(footer, paged(body, rows, render));
  host.tabIndex = 0;
  host.append(h('table', {}, h('thead', {}, h('tr', {}, ...headers, h('td'))), body), footer);
}

/** @param {Value | undefined} value */
function isMissing(value) {
  return value === undefined || value === null;
}

/**
 * Numbers come before text, and what is missing comes last in either direction.
 *
 * @param {Value | undefined} a
 * @param {Value | undefined} b
 * @param {number} sign
 * @param {Appearance} appearance
 */
function compare(a, b, sign, appearance) {
  if (isMissing(a) || isMissing(b)) {
    return Number(isMissing(a)) - Number(isMissing(b));
  }
  const order =
    isNumeric(a) && isNumeric(b)
      ? Number(text(a)) - Number(text(b))
      : Number(isNumeric(b)) - Number(isNumeric(a));
  return sign * (order || COLLATOR.compare(appearance.describe(a), appearance.describe(b)));
}
