/** The graph's labels, keys, indexes and services, as the server describes them. */

import { asList, asMap, text } from './values.js';

/** @import { Client } from './client.js' */
/** @import { Value, ValueMap } from './values.js' */

/**
 * @typedef {{name: string, types: string[]}} Key
 * @typedef {{from: string, to: string, count: number}} Join
 * @typedef {{name: string, count: number, keys: Key[], joins: Join[]}} Label
 * @typedef {object} Index
 * @property {string} name
 * @property {string} on
 * @property {string | null} label
 * @property {string[]} keys
 * @property {string} type `text` or `vector`, or empty for an index of values
 * @property {boolean} unique
 * @property {boolean} ready
 * @typedef {object} Schema
 * @property {Label[]} vertices the most common first
 * @property {Label[]} edges
 * @property {Index[]} indexes
 * @property {boolean} sampled whether keys and joins are estimates
 * @property {string[]} services
 */

/** @type {Schema} */
export const NO_SCHEMA = { vertices: [], edges: [], indexes: [], sampled: false, services: [] };

/**
 * @param {Client} client
 * @returns {Promise<Schema>}
 */
export async function fetchSchema(client) {
  const schema = asMap((await client.list("g.call('stride.schema')"))[0]);
  return {
    vertices: labelsOf(schema.get('vertices')),
    edges: labelsOf(schema.get('edges')),
    indexes: asList(schema.get('indexes')).map(asMap).map(indexOf),
    sampled: schema.get('sampled') === true,
    services: (await client.list("g.call('--list')")).map(text),
  };
}

/**
 * Returns a map for each member of the cluster, and none from a server that is alone.
 *
 * @param {Client} client
 * @param {Schema} schema
 */
export async function fetchMembers(client, schema) {
  return schema.services.includes('stride.cluster.status')
    ? (await client.list("g.call('stride.cluster.status')")).map(asMap)
    : [];
}

/**
 * @param {Value | undefined} labels
 * @returns {Label[]}
 */
function labelsOf(labels) {
  return [...asMap(labels)]
    .map(([name, facts]) => ({
      name: text(name),
      count: Number(asMap(facts).get('count')),
      keys: [...asMap(asMap(facts).get('keys'))].map(([key, about]) => ({
        name: text(key),
        types: asList(asMap(about).get('types')).map(text),
      })),
      joins: asList(asMap(facts).get('joins'))
        .map(asMap)
        .map((join) => ({
          from: text(join.get('from')),
          to: text(join.get('to')),
          count: Number(join.get('count')),
        })),
    }))
    .sort((a, b) => b.count - a.count);
}

/**
 * @param {ValueMap} index
 * @returns {Index}
 */
function indexOf(index) {
  const label = index.get('label');
  const type = index.get('type');
  return {
    name: text(index.get('name')),
    on: text(index.get('on')),
    label: typeof label === 'string' ? label : null,
    keys: asList(index.get('keys')).map(text),
    type: type === 'text' || type === 'vector' ? type : '',
    unique: index.get('unique') === true,
    ready: index.get('state') === 'ready',
  };
}
