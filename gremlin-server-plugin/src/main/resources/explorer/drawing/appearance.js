/** The colour and the caption of each label: a sensible one, or the one that the user chose. */

import { text, Vertex, wording } from '../gremlin/values.js';
import { recall, remember } from '../storage.js';

/** @import { Schema } from '../gremlin/schema.js' */
/** @import { Edge, Value } from '../gremlin/values.js' */

/**
 * @typedef {'vertex' | 'edge'} Kind
 * @typedef {{color?: string, caption?: string}} Choice the caption is a key or one of `TOKENS`
 */

/** Captions that are no property. Gremlin keeps keys that start so for itself. */
export const TOKENS = { id: '~id', label: '~label', none: '~none' };

const PALETTE =
  '#5b68e0 #f0a02e #1fa893 #e5607d #9a6ae0 #37a3dc #82b43c #e2733f #c95fb8 #b08d57'.split(' ');
const EDGE_COLOR = '#8b93a7';
const NAMING_KEYS = [/^(name|title)$/i, /^(code|caption|label)$/i, /(name|title)$/i, /^email$/i];

/** Sends a `change` event after each choice. */
export class Appearance extends EventTarget {
  /** @type {Map<string, Choice>} */
  #choices = new Map(recall('appearance', []));
  /** @type {Map<string, number>} */
  #places = new Map();

  /**
   * Gives the first colours to the most common labels. A label keeps the colour that it has.
   *
   * @param {Schema} schema
   */
  learn(schema) {
    for (const { name } of schema.vertices) {
      this.#placeOf(name);
    }
  }

  /**
   * @param {Kind} kind
   * @param {string} label
   * @returns {Choice}
   */
  choice(kind, label) {
    return this.#choices.get(`${kind} ${label}`) ?? {};
  }

  /**
   * @param {Kind} kind
   * @param {string} label
   * @param {Choice} choice
   */
  choose(kind, label, choice) {
    this.#choices.set(`${kind} ${label}`, { ...this.choice(kind, label), ...choice });
    remember('appearance', [...this.#choices]);
    this.dispatchEvent(new Event('change'));
  }

  /**
   * @param {Kind} kind
   * @param {string} label
   */
  color(kind, label) {
    const usual = kind === 'vertex' && PALETTE[this.#placeOf(label) % PALETTE.length];
    return this.choice(kind, label).color ?? (usual || EDGE_COLOR);
  }

  /** @param {Vertex | Edge} element */
  caption(element) {
    const isVertex = element instanceof Vertex;
    const key =
      this.choice(kindOf(element), element.label).caption ||
      (isVertex ? namingKey(element) : TOKENS.label);
    switch (key) {
      case TOKENS.id:
        return text(element.id);
      case TOKENS.label:
        return element.label;
      default:
        return element.properties?.has(key) ? text(element.properties.get(key)) : '';
    }
  }

  /**
   * Returns a value as text, with vertices called by their captions and edges by their labels.
   *
   * @param {Value | undefined} value
   */
  describe(value) {
    return wording(value, (element) =>
      element instanceof Vertex
        ? this.caption(element) || text(element)
        : `${element.label}[${text(element.id)}]`,
    );
  }

  /** @param {string} label */
  #placeOf(label) {
    const place = this.#places.get(label) ?? this.#places.size;
    this.#places.set(label, place);
    return place;
  }
}

/**
 * @param {Vertex | Edge} element
 * @returns {Kind}
 */
export function kindOf(element) {
  return element instanceof Vertex ? 'vertex' : 'edge';
}

/** @param {Vertex} vertex */
function namingKey({ id, properties }) {
  const all = [...(properties ?? [])];
  for (const pattern of NAMING_KEYS) {
    const named = all.find(([key]) => pattern.test(key));
    if (named) {
      return named[0];
    }
  }
  const texts = all.filter(([, value]) => typeof value === 'string').map(([key]) => key);
  return (typeof id !== 'string' && texts.sort()[0]) || TOKENS.id;
}
