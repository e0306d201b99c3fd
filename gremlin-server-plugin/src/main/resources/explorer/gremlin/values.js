/** What a result can hold, and how it reads as text and as JSON. */

/**
 * @typedef {null | boolean | number | bigint | string | Scalar | Vertex | Edge | Path | ValueList | ValueMap} Value
 * @typedef {Array<Value>} ValueList
 * @typedef {Map<Value, Value>} ValueMap
 * @typedef {Map<string, Value>} Properties a key with several values has a list
 */

/** A value that JavaScript has no type for, such as a UUID, a date or `T.id`. */
export class Scalar {
  /**
   * @param {string} type its name in GraphSON
   * @param {string} text
   */
  constructor(type, text) {
    this.type = type;
    this.text = text;
  }
}

export class Vertex {
  /**
   * @param {Value} id
   * @param {string} label
   * @param {Properties | null} properties null for an edge's end, which comes without them
   */
  constructor(id, label, properties) {
    this.id = id;
    this.key = `v ${literal(id)}`;
    this.label = label;
    this.properties = properties;
  }
}

export class Edge {
  /**
   * @param {Value} id
   * @param {string} label
   * @param {Properties} properties
   * @param {Vertex} from
   * @param {Vertex} to
   */
  constructor(id, label, properties, from, to) {
    this.id = id;
    this.key = `e ${literal(id)}`;
    this.label = label;
    this.properties = properties;
    this.from = from;
    this.to = to;
  }
}

export class Path {
  /** @param {Value[]} objects */
  constructor(objects) {
    this.objects = objects;
  }
}

/**
 * @param {Value | undefined} value
 * @returns {value is Vertex | Edge}
 */
export function isElement(value) {
  return value instanceof Vertex || value instanceof Edge;
}

/** @param {Value | undefined} value */
export function isNumeric(value) {
  return (
    typeof value === 'number' ||
    typeof value === 'bigint' ||
    (value instanceof Scalar && value.type === 'gx:BigDecimal')
  );
}

/**
 * Returns Gremlin that means an id, a label or a key, whatever characters it has.
 *
 * @param {Value} value
 * @returns {string}
 */
export function literal(value) {
  if (value instanceof Scalar) {
    return `UUID(${literal(value.text)})`;
  }
  if (typeof value !== 'string') {
    return Math.abs(Number(value)) < 2 ** 31 ? `${value}` : `${value}L`;
  }
  const escaped = value
    .replace(/['\\]/g, '\\$&')
    .replace(/\p{Cc}/gu, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return `'${escaped}'`;
}

/**
 * @param {Value | undefined} value
 * @returns {string}
 */
export function text(value) {
  return wording(value, (element) =>
    element instanceof Vertex
      ? `v[${text(element.id)}]`
      : `e[${text(element.id)}][${text(element.from.id)}-${element.label}->${text(element.to.id)}]`,
  );
}

/**
 * @param {Value | undefined} value
 * @param {(element: Vertex | Edge) => string} nameOf
 * @returns {string}
 */
export function wording(value, nameOf) {
  const word = (/** @type {Value} */ part) => wording(part, nameOf);
  if (value instanceof Scalar) {
    return value.text;
  }
  if (isElement(value)) {
    return nameOf(value);
  }
  if (value instanceof Path) {
    return value.objects.map(word).join(' → ');
  }
  if (value instanceof Map) {
    return `{${[...value].map(([key, held]) => `${word(key)}: ${word(held)}`).join(', ')}}`;
  }
  return Array.isArray(value) ? `[${value.map(word).join(', ')}]` : String(value);
}

/**
 * Returns the name of a map's key. That of a token, such as `T.id`, yields to a property's.
 *
 * @param {Value} key
 * @param {ValueMap} map
 */
export function keyName(key, map) {
  return key instanceof Scalar && map.has(key.text) ? `~${key.text}` : text(key);
}

/**
 * Writes JSON, in which a number keeps all its digits.
 *
 * @param {Value} value
 * @param {string} margin a line break and the indentation, or nothing for one line
 * @returns {string}
 */
export function json(value, margin = '') {
  const inner = margin && `${margin}  `;
  /** @type {(open: string, items: string[], close: string) => string} */
  const block = (open, items, close) =>
    items.length === 0 ? open + close : open + inner + items.join(`,${inner}`) + margin + close;
  const shape = isElement(value) ? fieldsOf(value) : value instanceof Path ? value.objects : value;
  if (shape instanceof Map) {
    const entries = [...shape].map(
      ([key, held]) => `${JSON.stringify(keyName(key, shape))}: ${json(held, inner)}`,
    );
    return block('{', entries, '}');
  }
  if (Array.isArray(shape)) {
    const items = shape.map((item) => json(item, inner));
    return block('[', items, ']');
  }
  const bare =
    typeof shape === 'number'
      ? Number.isFinite(shape)
      : shape === null || typeof shape === 'boolean' || isNumeric(shape);
  return bare ? text(shape) : JSON.stringify(text(shape));
}

/** @param {Vertex | Edge} element */
function fieldsOf(element) {
  /** @type {ValueMap} */
  const fields = new Map().set('id', element.id).set('label', element.label);
  if (element instanceof Edge) {
    fields.set('OUT', element.from).set('IN', element.to);
  }
  return element.properties ? fields.set('properties', element.properties) : fields;
}

/**
 * Reads a map with text for keys, as a service returns it. Anything else counts as an empty one.
 *
 * @param {Value | undefined} value
 * @returns {ValueMap}
 */
export function asMap(value) {
  return value instanceof Map ? value : new Map();
}

/**
 * @param {Value | undefined} value
 * @returns {Value[]}
 */
export function asList(value) {
  return Array.isArray(value) ? value : [];
}
