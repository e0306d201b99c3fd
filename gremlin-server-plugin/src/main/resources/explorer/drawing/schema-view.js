/** The first view: the labels and the edge labels between them, or how to fill an empty database. */

import { button, h, placeholder } from '../dom.js';
import { sampleQuery } from '../gremlin/lookups.js';
import { literal } from '../gremlin/values.js';
import { counted, messageOf, number, shortened } from '../words.js';
import { Canvas } from './canvas.js';

/** @import { App } from '../main.js' */
/** @import { View } from '../results/tabs.js' */

const FIRST_GRAPH = `g.addV('person').property('name', 'Ada').as('ada').
  addV('person').property('name', 'Charles').
  addE('knows').from('ada')`;

/**
 * @param {HTMLElement} host
 * @param {App} app
 * @returns {View}
 */
export function schemaView(host, app) {
  if (app.schema.vertices.length === 0) {
    host.append(howToFill(app));
    return {};
  }
  /** @type {Map<string, {description: string, query: string}>} */
  const meanings = new Map();
  const hint = h('span', { className: 'tally', role: 'status' });
  const onSelect = (/** @type {string | null} */ id) => {
    hint.textContent = meanings.get(id ?? '')?.description ?? 'Click a label to see a sample';
  };
  host.classList.add('drawing');
  const canvas = new Canvas(host, {
    description: 'The schema as a graph',
    spacing: 165,
    onSelect,
    onActivate: (id) => app.demonstrate(meanings.get(id)?.query ?? ''),
    activatesOnClick: true,
  });
  onSelect(null);
  host.append(suggestions(app), h('div', { className: 'tools floating' }, hint));

  const draw = async () => {
    const { schema, appearance } = app;
    const largest = Math.log1p(schema.vertices[0]?.count ?? 1);
    const nodes = schema.vertices.map(({ name, count }) => {
      const description = `${name}: ${counted(count, 'vertex', 'vertices')}`;
      meanings.set(`label ${name}`, { description, query: sampleQuery('vertex', name) });
      return {
        id: `label ${name}`,
        caption: `${shortened(name, 30)}\n${number(count)}`,
        color: appearance.color('vertex', name),
        size: 26 + (40 * Math.log1p(count)) / largest,
      };
    });
    const links = schema.edges
      .flatMap(({ name, joins }) => joins.map((join) => ({ name, ...join })))
      .filter(({ from, to }) => meanings.has(`label ${from}`) && meanings.has(`label ${to}`))
      .map(({ name, from, to, count }, i) => {
        const amount = `${schema.sampled ? '≈' : ''}${number(count)}`;
        const description = `${name} from ${from} to ${to}: ${amount}`;
        meanings.set(`join ${i}`, { description, query: sampleQuery('edge', name) });
        return {
          id: `join ${i}`,
          caption: `${shortened(name, 24)}  ${amount}`,
          color: appearance.color('edge', name),
          source: `label ${from}`,
          target: `label ${to}`,
        };
      });
    host.ariaBusy = 'true';
    await canvas.show(nodes, links).catch((failure) => {
      hint.textContent = messageOf(failure);
    });
    host.ariaBusy = 'false';
  };
  void draw();
  app.appearance.addEventListener('change', draw);
  return {
    picture: () => canvas.picture(),
    close() {
      app.appearance.removeEventListener('change', draw);
      canvas.close();
    },
  };
}

/** @param {App} app */
function suggestions(app) {
  const label = literal(app.schema.vertices[0]?.name ?? '');
  const queries = {
    'Some edges': 'g.E().limit(50)',
    'The best connected': `g.V().hasLabel(${label}).order().by(bothE().count(), desc).limit(12)`,
    'Count by label': 'g.V().groupCount().by(label)',
  };
  return h(
    'div',
    { className: 'legend' },
    h('small', {}, 'Try'),
    ...Object.entries(queries).map(([name, query]) =>
      button('chip', () => app.demonstrate(query), name),
    ),
  );
}

/** @param {App} app */
function howToFill(app) {
  /** @type {(what: string, command: string) => HTMLElement[]} */
  const way = (what, command) => [h('p', {}, what), h('pre', {}, command)];
  return placeholder(
    'This database is empty',
    ...way('Write your first vertices and an edge:', FIRST_GRAPH),
    button('primary', () => app.propose(FIRST_GRAPH), 'Put this in the editor'),
    ...way('Or load files, and then refresh the schema:', 'stride import DIR nodes.csv edges.csv'),
    ...way('Or look around a sample first:', 'stride explore --sample air-routes'),
  );
}
