/** A query in an address. It follows the `#`, which a browser sends to no server. */

/** @import { Arguments } from './parameters.js' */

/** @typedef {{script: string, parameters: Arguments}} Query */

const PARAMETER = 'p.';

/** @param {Query} query */
export function linkTo({ script, parameters }) {
  const fields = parameters.map(([name, typed]) => [PARAMETER + name, typed]);
  return new URL(`#${new URLSearchParams([['q', script], ...fields])}`, location.href).href;
}

/** @returns {Query | null} */
export function linkedQuery() {
  const fields = new URLSearchParams(location.hash.slice(1));
  const script = fields.get('q');
  /** @type {Arguments} */
  const parameters = [...fields]
    .filter(([name]) => name.startsWith(PARAMETER))
    .map(([name, typed]) => [name.slice(PARAMETER.length), typed]);
  return script === null ? null : { script, parameters };
}
