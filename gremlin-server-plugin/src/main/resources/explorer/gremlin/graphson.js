/** GraphSON 3 with types, in which ids and numbers come back exactly as they were sent. */

import { asList, asMap, Edge, Path, Scalar, Vertex } from './values.js';

/** @import { Properties, Value, ValueMap } from './values.js' */

/** @typedef {ReturnType<typeof JSON.parse>} Json */

/** Inside a string these quotes would be escaped, so this matches only real numbers. */
const WIDE_NUMBER = /("@type":"(?:g:Int64|gx:BigInteger|gx:BigDecimal)","@value":)([-+.\deE]+)/g;

const MOST_REPEATED_ITEMS = 100_000;

/** What `profile()` returns. */
export class Metrics extends Map {}

/** What `explain()` returns. */
export class Explanation extends Map {}

/**
 * @param {string} frame
 * @returns {{code: number, message: string, results: Value[]}}
 */
export function readResponse(frame) {
  const { status, result } = JSON.parse(frame.replace(WIDE_NUMBER, '$1"$2"'));
  return { code: status.code, message: status.message, results: asList(read(result?.data)) };
}

/**
 * @param {Json} node
 * @returns {Value}
 */
function read(node) {
  if (node === null || typeof node !== 'object') {
    return node ?? null;
  }
  if (Array.isArray(node)) {
    return node.map(read);
  }
  const { '@type': type, '@value': value } = node;
  switch (type) {
    case undefined:
      return entriesOf(node, read);
    case 'g:Int64':
    case 'gx:BigInteger':
      return Number.isSafeInteger(Number(value)) ? Number(value) : BigInt(value);
    case 'g:Int32':
    case 'gx:Int16':
    case 'gx:Byte':
    case 'g:Float':
    case 'g:Double':
      return Number(value);
    case 'g:Date':
    case 'g:Timestamp':
      return new Scalar(type, new Date(value).toJSON() ?? `${value}`);
    case 'g:Map':
      return pairsOf(value);
    case 'g:BulkSet':
      return itemsOf(pairsOf(value));
    case 'g:Vertex':
      return new Vertex(read(value.id), value.label, entriesOf(value.properties, valuesOf));
    case 'g:Edge':
      return new Edge(
        read(value.id),
        value.label,
        entriesOf(value.properties, (property) => read(property['@value'].value)),
        new Vertex(read(value.outV), value.outVLabel, null),
        new Vertex(read(value.inV), value.inVLabel, null),
      );
    case 'g:Path':
      return new Path(asList(read(value.objects)));
    case 'g:Tree':
      return new Map(value.map((/** @type {Json} */ fork) => [read(fork.key), read(fork.value)]));
    case 'g:TraversalMetrics':
      return new Metrics(asMap(read(value)));
    case 'g:TraversalExplanation':
      return new Explanation(asMap(read(value)));
    default:
      return typeof value === 'object' ? read(value) : new Scalar(type, `${value}`);
  }
}

/**
 * @param {Json} object
 * @param {(node: Json) => Value} reader
 * @returns {Properties}
 */
function entriesOf(object, reader) {
  return new Map(Object.entries(object ?? {}).map(([key, node]) => [key, reader(node)]));
}

/** @param {Json[]} vertexProperties those of one key */
function valuesOf(vertexProperties) {
  const values = vertexProperties.map((property) => read(property['@value'].value));
  return values.length === 1 ? (values[0] ?? null) : values;
}

/** @param {Json[]} flat keys and values in turn */
function pairsOf(flat) {
  /** @type {ValueMap} */
  const map = new Map();
  for (let i = 0; i < flat.length; i += 2) {
    map.set(read(flat[i]), read(flat[i + 1]));
  }
  return map;
}

/**
 * Returns what `aggregate()` has gathered as a list, or as counts if it is too long to write out.
 *
 * @param {ValueMap} counts
 */
function itemsOf(counts) {
  const total = [...counts.values()].map(Number).reduce((sum, count) => sum + count, 0);
  return total > MOST_REPEATED_ITEMS
    ? counts
    : [...counts].flatMap(([item, count]) => Array.from({ length: Number(count) }, () => item));
}

/**
 * Writes a parameter. A whole number is an integer, or a long if it needs that.
 *
 * @param {Value} value
 * @returns {string}
 */
export function write(value) {
  /** @type {(type: string, json: string) => string} */
  const typed = (type, json) => `{"@type":"${type}","@value":${json}}`;
  if (typeof value === 'bigint') {
    return typed(BigInt.asIntN(64, value) === value ? 'g:Int64' : 'gx:BigInteger', `${value}`);
  }
  if (typeof value === 'number') {
    const whole = (value | 0) === value ? 'g:Int32' : 'g:Int64';
    const digits = Number.isFinite(value) ? `${value}` : `"${value}"`;
    return typed(Number.isSafeInteger(value) ? whole : 'g:Double', digits);
  }
  if (value instanceof Scalar) {
    return typed(value.type, JSON.stringify(value.text));
  }
  if (value instanceof Map) {
    return typed('g:Map', `[${[...value].flat().map(write)}]`);
  }
  return Array.isArray(value) ? typed('g:List', `[${value.map(write)}]`) : JSON.stringify(value);
}
