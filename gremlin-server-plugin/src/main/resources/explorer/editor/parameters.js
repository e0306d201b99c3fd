/** A field for each parameter that the script names. */

import { fill, h } from '../dom.js';
import { isNumeric } from '../gremlin/values.js';

/** @import { Value } from '../gremlin/values.js' */

/** @typedef {[name: string, typed: string][]} Arguments */

export class ParameterFields {
  #host;
  /** @type {Map<string, string>} */
  #typed = new Map();
  /** @type {string[]} */
  #names = [];

  /** @param {HTMLElement} host */
  constructor(host) {
    this.#host = host;
  }

  /**
   * @param {string[]} names
   * @param {Arguments} given
   */
  show(names, given = []) {
    this.#names = names;
    this.#typed = new Map([...this.#typed, ...given]);
    this.#host.hidden = names.length === 0;
    fill(this.#host, h('h2', {}, 'Parameters'), ...names.map((name) => this.#field(name)));
  }

  /**
   * An empty field is left out, so that the server asks for it.
   *
   * @returns {Arguments}
   */
  get filled() {
    return [...this.#typed].filter(([name, typed]) => typed !== '' && this.#names.includes(name));
  }

  /** @param {string} name */
  #field(name) {
    const value = this.#typed.get(name) ?? '';
    const type = h('small', {}, typeName(value));
    const input = h('input', { value, ariaLabel: `Parameter ${name}`, spellcheck: false });
    input.oninput = () => {
      this.#typed.set(name, input.value);
      type.textContent = typeName(input.value);
    };
    return h('label', {}, h('code', {}, name), input, type);
  }
}

/**
 * Reads a field as JSON, or as text if it is no JSON.
 *
 * @param {string} typed
 * @returns {Value}
 */
export function parseArgument(typed) {
  try {
    return JSON.parse(typed, revive);
  } catch {
    return typed;
  }
}

/**
 * @param {string} _key
 * @param {unknown} value
 * @param {{source?: string}} [context]
 */
function revive(_key, value, { source = '' } = {}) {
  if (/^-?\d+$/.test(source) && !Number.isSafeInteger(value)) {
    return BigInt(source);
  }
  const isObject = typeof value === 'object' && value !== null && !Array.isArray(value);
  return isObject ? new Map(Object.entries(value)) : value;
}

/** @param {string} typed */
function typeName(typed) {
  const value = parseArgument(typed);
  if (typeof value === 'string') {
    return typed === '' ? 'unset' : 'text';
  }
  if (typeof value === 'boolean' || value === null) {
    return value === null ? 'null' : 'boolean';
  }
  return isNumeric(value) ? 'number' : Array.isArray(value) ? 'list' : 'map';
}
