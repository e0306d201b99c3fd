/** Lays results out as rows and columns, for the table, the chart and CSV. */

import {
  Edge,
  isElement,
  isNumeric,
  json,
  keyName,
  Path,
  Scalar,
  text,
} from '../gremlin/values.js';

/** @import { Value } from '../gremlin/values.js' */

/** @typedef {{columns: string[], rows: (Value | undefined)[][]}} Rows */

/**
 * A single list gives a row for each item, and a single map a row for each entry.
 *
 * @param {Value[]} results
 * @returns {Rows}
 */
export function rowsOf(results) {
  const entries = entriesOf(results);
  if (entries) {
    return { columns: ['key', 'value'], rows: entries };
  }
  const [first] = results;
  const records = (results.length === 1 && Array.isArray(first) ? first : results).map(cellsOf);
  const columns = [...new Set(records.flatMap((record) => [...record.keys()]))];
  return { columns, rows: records.map((record) => columns.map((column) => record.get(column))) };
}

/**
 * Returns the entries of one map, also of one that `unfold()` has taken apart.
 *
 * @param {Value[]} results
 * @returns {[Value, Value][] | null}
 */
export function entriesOf(results) {
  const maps = results.filter((result) => result instanceof Map);
  if (maps.length === 0 || maps.length < results.length) {
    return null;
  }
  const entries = maps.flatMap((map) => [...map]);
  const unfolded =
    maps.every((map) => map.size === 1) &&
    new Set(entries.map(([key]) => text(key))).size === entries.length;
  return maps.length === 1 || unfolded ? entries : null;
}

/**
 * @param {Value} result
 * @returns {Map<string, Value>}
 */
function cellsOf(result) {
  if (isElement(result)) {
    /** @type {[string, Value][]} */
    const own = [
      ['id', result.id],
      ['label', result.label],
    ];
    if (result instanceof Edge) {
      own.push(['OUT', result.from.id], ['IN', result.to.id]);
    }
    /** @type {[Value, Value][]} */
    const tokens = own.map(([name, value]) => [new Scalar('g:T', name), value]);
    return cellsOf(new Map([...tokens, ...(result.properties ?? [])]));
  }
  if (result instanceof Map) {
    return new Map([...result].map(([key, value]) => [keyName(key, result), value]));
  }
  return new Map([['value', result]]);
}

/** @param {Rows} table */
export function csvOf({ columns, rows }) {
  return [columns, ...rows].map((row) => `${row.map(csvField).join(',')}\r\n`).join('');
}

/** @param {Value | undefined} value */
function csvField(value) {
  if (value === undefined || value === null) {
    return '';
  }
  const nested = value instanceof Map || value instanceof Path || Array.isArray(value);
  let field = nested ? json(value) : text(value);
  // A spreadsheet would run it as a formula.
  if (!isNumeric(value) && /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/.test(field)) {
    field = `'${field}`;
  }
  return /[",;\t\r\n]/.test(field) ? `"${field.replaceAll('"', '""')}"` : field;
}
