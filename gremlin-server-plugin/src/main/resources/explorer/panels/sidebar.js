/** The schema as lists: labels with their keys, indexes, and the cluster's members. */

import { button, byId, fill, h, iconButton, swatch } from '../dom.js';
import { sampleQuery } from '../gremlin/lookups.js';
import { text } from '../gremlin/values.js';
import { counted, number } from '../words.js';

/** @import { App } from '../main.js' */
/** @import { Kind } from '../drawing/appearance.js' */
/** @import { Index, Label } from '../gremlin/schema.js' */
/** @import { ValueMap } from '../gremlin/values.js' */

const MOST_JOINS = 4;

/**
 * @param {App} app
 * @param {ValueMap[]} members
 */
export function showSidebar(app, members) {
  const { vertices, edges, indexes, sampled } = app.schema;
  fill(
    byId('sidebar', HTMLElement),
    h(
      'header',
      {},
      h('h2', {}, 'Schema'),
      iconButton('refresh', 'Refresh the schema', app.refresh),
    ),
    list(
      'Vertices',
      vertices.map((label) => labelItem(app, 'vertex', label)),
    ),
    list(
      'Edges',
      edges.map((label) => labelItem(app, 'edge', label)),
    ),
    sampled &&
      h(
        'p',
        { className: 'note' },
        'Counts of labels are exact. Keys and joins are from a sample.',
      ),
    list('Indexes', indexes.map(indexItem)),
    members.length > 0 && list('Cluster', members.map(memberItem)),
  );
}

/**
 * @param {string} title
 * @param {HTMLElement[]} items
 */
function list(title, items) {
  return h(
    'section',
    { ariaLabel: title },
    h('h3', {}, title),
    items.length > 0 ? h('ul', {}, ...items) : h('p', { className: 'note' }, 'None'),
  );
}

/**
 * @param {App} app
 * @param {Kind} kind
 * @param {Label} label
 */
function labelItem(app, kind, { name, count, keys, joins }) {
  const sample = button(
    'entry',
    () => app.demonstrate(sampleQuery(kind, name)),
    swatch(kind, app.appearance.color(kind, name)),
    h('span', { className: 'name' }, name),
    h('small', {}, number(count)),
  );
  sample.title = `Show a sample of ${name}`;
  const pairs = joins.map(({ from, to }) => h('p', { className: 'fact' }, `${from} → ${to}`));
  const types = keys.flatMap((key) => [h('dt', {}, key.name), h('dd', {}, key.types.join(', '))]);
  /** @type {(summary: string, ...content: HTMLElement[]) => HTMLElement} */
  const folded = (summary, ...content) =>
    h('details', { className: 'fact' }, h('summary', {}, summary), ...content);
  return h(
    'li',
    {},
    sample,
    ...(pairs.length > MOST_JOINS ? [folded(counted(pairs.length, 'join'), ...pairs)] : pairs),
    keys.length > 0 && folded(counted(keys.length, 'key'), h('dl', {}, ...types)),
  );
}

/** @param {Index} index */
function indexItem({ name, on, label, keys, type, unique, ready }) {
  const trait = ready ? type || (unique && 'unique') : 'building';
  return item(name, trait, !ready, `${on} ${label ?? 'of any label'}: ${keys.join(', ')}`);
}

/** @param {ValueMap} member */
function memberItem(member) {
  const name = text(member.get('member')) + (member.get('self') ? ' (this one)' : '');
  const lag = Number(member.get('lagEntries') ?? 0);
  const where = text(member.get('problem') ?? member.get('address') ?? '');
  const fact = lag > 0 ? `${where}, ${counted(lag, 'entry', 'entries')} behind` : where;
  return item(name, text(member.get('role')), member.has('problem'), fact);
}

/**
 * @param {string} name
 * @param {string | false} trait
 * @param {boolean} wantsAttention
 * @param {string} fact
 */
function item(name, trait, wantsAttention, fact) {
  return h(
    'li',
    { className: 'plain' },
    h(
      'div',
      { className: 'entry' },
      h('span', { className: 'name', title: name }, name),
      trait && h('span', { className: wantsAttention ? 'badge caution' : 'badge' }, trait),
    ),
    h('p', { className: 'fact' }, fact),
  );
}
