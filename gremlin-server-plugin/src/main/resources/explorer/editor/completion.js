/** Offers steps, and this graph's labels, keys and services. */

import { tokenize, withoutComments } from '../gremlin/script.js';
import { literal } from '../gremlin/values.js';
import { CONSTANTS, EDGE_STEPS, PREDICATES, SOURCE_STEPS, STEPS } from '../gremlin/vocabulary.js';

/** @import { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete' */
/** @import { Schema } from '../gremlin/schema.js' */
/** @import { Token } from '../gremlin/script.js' */

/**
 * @param {CompletionContext} context
 * @param {Schema} schema
 * @returns {CompletionResult | null}
 */
export function complete({ state, pos, explicit }, schema) {
  const tokens = tokenize(state.sliceDoc(0, pos));
  const current = tokens.at(-1)?.to === pos ? tokens.at(-1) : undefined;
  const code = withoutComments(tokens);
  if (current?.kind === 'comment' || current?.kind === 'number') {
    return null;
  }
  if (current?.kind === 'string') {
    const quote = current.text.charAt(0);
    if (current.text.length > 1 && current.text.endsWith(quote)) {
      return null;
    }
    const to = state.sliceDoc(pos, pos + 1) === quote ? pos + 1 : pos;
    const options = namesFor(enclosingStep(code), schema).map(([name, detail]) =>
      inserting(name, detail, literal(name), 0, current.from, to - pos),
    );
    return { from: current.from + 1, options };
  }
  const word = current?.kind === 'mark' ? undefined : current;
  const [owner, dot] = (word ? code.slice(0, -1) : code).slice(-2).map((token) => token.text);
  if (dot !== '.' && !explicit && !(word && enclosingStep(code))) {
    return null;
  }
  const from = word?.from ?? pos;
  const bracketed = state.sliceDoc(pos, pos + 1) === '(';
  /** @type {(names: string[], detail: string) => Completion[]} */
  const calls = (names, detail) =>
    names.map((name) =>
      bracketed ? { label: name, detail } : inserting(name, detail, `${name}()`, 1, from, 0),
    );
  if (dot !== '.') {
    const constants = CONSTANTS.map((label) => ({ label, detail: 'constant' }));
    const options = [...calls(STEPS, 'step'), ...calls(PREDICATES, 'predicate'), ...constants];
    return { from, options };
  }
  return owner === 'P' || owner === 'TextP'
    ? { from, options: calls(PREDICATES, 'predicate') }
    : { from, options: calls(owner === 'g' ? SOURCE_STEPS : STEPS, 'step') };
}

/**
 * @param {string} label
 * @param {string} detail
 * @param {string} insert
 * @param {number} back how far before the end the cursor stops
 * @param {number} from
 * @param {number} beyond how many characters after the cursor are replaced too
 * @returns {Completion}
 */
function inserting(label, detail, insert, back, from, beyond) {
  return {
    label,
    detail,
    apply: (view, _completion, _from, to) =>
      view.dispatch({
        changes: { from, to: to + beyond, insert },
        selection: { anchor: from + insert.length - back },
        userEvent: 'input.complete',
      }),
  };
}

/**
 * Returns the step whose bracket is still open.
 *
 * @param {Token[]} code
 */
function enclosingStep(code) {
  /** @type {string[]} */
  const open = [];
  code.forEach(({ text }, i) => {
    if (text === '(') {
      open.push(code[i - 1]?.text ?? '');
    } else if (text === ')') {
      open.pop();
    }
  });
  return open.at(-1) ?? '';
}

/**
 * @param {string} step
 * @param {Schema} schema
 * @returns {[name: string, detail: string][]}
 */
function namesFor(step, schema) {
  /** @type {(all: {name: string}[], detail: string) => [string, string][]} */
  const named = (all, detail) =>
    [...new Set(all.map(({ name }) => name))].map((name) => [name, detail]);
  const vertices = named(schema.vertices, 'vertex label');
  const edges = named(schema.edges, 'edge label');
  const keys = named(
    [...schema.vertices, ...schema.edges].flatMap((label) => label.keys),
    'key',
  );
  switch (step) {
    case 'call':
      return schema.services.map((name) => [name, 'service']);
    case 'addV':
      return vertices;
    case 'hasLabel':
      return [...vertices, ...edges];
    case 'has':
      return [...keys, ...vertices, ...edges];
    default:
      return EDGE_STEPS.has(step) ? edges : keys;
  }
}
