/** Finds vertices by any of their values, in the cheapest ways first. */

import { ServerError, TIMED_OUT } from './client.js';
import { literal, Vertex } from './values.js';

/** @import { Client } from './client.js' */
/** @import { Key, Label, Schema } from './schema.js' */

export const MOST_MATCHES = 12;
const TIMEOUT_MILLIS = 5000;
const NUMBER_TYPES = /^(Byte|Short|Integer|Long|Float|Double|Big)/;

/**
 * Gives all matches so far after each way, best first.
 *
 * @param {Client} client
 * @param {Schema} schema
 * @param {string} words
 * @param {AbortSignal} signal
 * @returns {AsyncGenerator<{matches: Vertex[], gaveUp: boolean}>}
 */
export async function* search(client, schema, words, signal) {
  const amount = /^-?\d{1,15}(\.\d+)?$/.test(words) ? Number(words) : null;
  const part = ignoringCase(words);
  const parameters = { words, amount, part, whole: `^${part}$`, terms: textQueryFor(words) };
  /** @type {Map<string, Vertex>} */
  const matches = new Map();
  let gaveUp = false;

  /** @param {string[]} traversals */
  const look = async (traversals) => {
    if (traversals.length === 0 || matches.size >= MOST_MATCHES || gaveUp) {
      return 0;
    }
    const limited = traversals.map((start) => `${start}.limit(${MOST_MATCHES})`);
    // Inside union(), a search would rank what arrives instead of the whole index.
    const gremlin = limited.length > 1 ? `g.union(${limited})` : `g.${limited}`;
    try {
      const options = { parameters, signal, timeoutMillis: TIMEOUT_MILLIS };
      const found = (await client.list(gremlin, options)).filter((hit) => hit instanceof Vertex);
      for (const vertex of found) {
        matches.set(vertex.key, vertex);
      }
      return found.length;
    } catch (failure) {
      gaveUp = failure instanceof ServerError && failure.code === TIMED_OUT;
      if (!gaveUp) {
        throw failure;
      }
      return 0;
    }
  };
  const progress = () => ({ matches: [...matches.values()].slice(0, MOST_MATCHES), gaveUp });

  const indexes = schema.indexes.filter((index) => index.on === 'vertex' && index.ready);
  const values = amount === null ? ['words'] : ['words', 'amount'];
  await look([
    'V(words)',
    ...indexes
      .filter((index) => index.type === '')
      .map(({ label, keys: [key = ''] }) => {
        const start = label === null ? 'V()' : `V().hasLabel(${literal(label)})`;
        return `${start}.has(${literal(key)}, within(${values}))`;
      }),
  ]);
  yield progress();

  // What a text index has answered for need not be read again.
  /** @type {Schema['indexes']} */
  const answered = [];
  for (const index of indexes.filter(({ type }) => type === 'text')) {
    const query = `['index': ${literal(index.name)}, 'query': terms, 'limit': ${MOST_MATCHES}]`;
    if (await look([`call('stride.search.text', ${query}).select('element')`])) {
      answered.push(index);
      yield progress();
    }
  }

  /** @type {(label: Label, key: Key) => boolean} */
  const isAnswered = (label, key) =>
    answered.some((it) => (it.label ?? label.name) === label.name && it.keys.includes(key.name));
  for (const pattern of ['whole', 'part']) {
    await look(
      schema.vertices.flatMap((label) => {
        const tests = label.keys
          .filter((key) => !isAnswered(label, key))
          .flatMap((key) => testsOf(key, pattern, pattern === 'whole' && amount !== null));
        return tests.length > 0 ? [`V().hasLabel(${literal(label.name)}).or(${tests})`] : [];
      }),
    );
    yield progress();
  }
}

/**
 * @param {Key} key
 * @param {string} pattern the parameter that text must match
 * @param {boolean} asNumber
 */
function testsOf({ name, types }, pattern, asNumber) {
  const tests = [];
  if (types.includes('String')) {
    // regex() fails on any other type, which a sampled schema may have missed.
    tests.push(`values(${literal(name)}).is(typeOf(GType.STRING)).is(regex(${pattern}))`);
  }
  if (asNumber && types.some((type) => NUMBER_TYPES.test(type))) {
    tests.push(`has(${literal(name)}, amount)`);
  }
  return tests;
}

/**
 * Asks a text index for every word, the last of which may be unfinished. One who writes in the
 * index's own syntax gets just that.
 *
 * @param {string} typed
 */
function textQueryFor(typed) {
  if (/["*~]|(^|\s)[+-]/.test(typed)) {
    return typed;
  }
  const words = typed.split(/\s+/);
  const last = words.pop() ?? '';
  // One letter is too short for a prefix.
  return [...words.map((word) => `+${word}`), last.length > 1 ? `+${last}*` : last].join(' ');
}

/**
 * Returns a regular expression for just these characters.
 *
 * @param {string} words
 */
function ignoringCase(words) {
  return `(?iu:${words.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')})`;
}
