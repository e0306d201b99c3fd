/** The lower part of the page: the schema's tab, a tab for each view that fits a result, and saving. */

import { button, byId, fill, h, icon, placeholder } from '../dom.js';
import { GraphView } from '../drawing/graph-view.js';
import { Scene } from '../drawing/scene.js';
import { schemaView } from '../drawing/schema-view.js';
import { Explanation, Metrics } from '../gremlin/graphson.js';
import { json } from '../gremlin/values.js';
import { counted, duration, number } from '../words.js';
import { amountsOf, showChart } from './chart.js';
import { showExplanation, showProfile } from './plan.js';
import { csvOf, rowsOf } from './rows.js';
import { showTable } from './table.js';
import { Tabs } from './tabs.js';

/** @import { App } from '../main.js' */
/** @import { Answer } from '../gremlin/client.js' */
/** @import { ValueMap } from '../gremlin/values.js' */
/** @import { Rows } from './rows.js' */
/** @import { Tab, View } from './tabs.js' */

/** @typedef {Answer & {millis: number, committed: boolean, explanation: ValueMap}} Outcome */

const MOST_JSON_CHARACTERS = 200_000;

export class Output {
  #app;
  #tabs = new Tabs(byId('tabs', HTMLElement), byId('view', HTMLElement), (view) =>
    this.#offerToSave(view),
  );
  /** @type {Tab} */
  #schemaTab = { name: 'Schema', open: (host) => void host.append(placeholder('Connecting…')) };
  /** @type {{outcome: Outcome, table: Rows, tabs: Tab[]} | null} */
  #result = null;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
    this.#tabs.show([this.#schemaTab], this.#schemaTab);
  }

  /** @param {Tab['open']} open what the schema's tab shows, if not the schema */
  showSchema(open = (host) => schemaView(host, this.#app)) {
    const other = this.#tabs.selected !== this.#schemaTab && this.#tabs.selected;
    this.#schemaTab = { name: 'Schema', open };
    this.#tabs.show([this.#schemaTab, ...(this.#result?.tabs ?? [])], other || this.#schemaTab);
  }

  /** After a query has failed, the result that is still shown must not pass for its answer. */
  markAsEarlier() {
    fill(byId('status', HTMLElement), h('span', { className: 'badge' }, 'An earlier result'));
  }

  /** @param {Outcome} outcome */
  showResult(outcome) {
    const { results, complete, millis, committed } = outcome;
    const table = rowsOf(results);
    const { tabs, best } = this.#tabsFor(outcome, table);
    this.#result = { outcome, table, tabs };
    this.#tabs.show([this.#schemaTab, ...tabs], best);
    fill(
      byId('status', HTMLElement),
      committed && h('span', { className: 'badge good' }, 'Committed'),
      !complete && h('span', { className: 'badge caution' }, 'There are more'),
      `${complete ? '' : 'The first '}${counted(results.length, 'result')} in ${duration(millis)}`,
    );
  }

  /**
   * @param {Outcome} outcome
   * @param {Rows} table
   * @returns {{tabs: Tab[], best: Tab}}
   */
  #tabsFor({ results, explanation, committed }, table) {
    const [first] = results;
    if (results.length === 0) {
      const why = committed
        ? 'The query ran, and returned nothing.'
        : 'Nothing matches this query.';
      /** @type {Tab} */
      const best = {
        name: 'Result',
        open: (host) => host.append(placeholder('No results', h('p', {}, why))),
      };
      return { tabs: [best], best };
    }
    /** @type {Tab} */
    const raw = { name: 'JSON', open: (host) => showJson(host, json(results, '\n')) };
    if (first instanceof Metrics || first instanceof Explanation) {
      const show = first instanceof Metrics ? showProfile : showExplanation;
      /** @type {Tab} */
      const best = { name: 'Plan', open: (host) => show(host, first, explanation) };
      return { tabs: [best, raw], best };
    }
    const scene = new Scene();
    scene.add(results);
    const amounts = amountsOf(results);
    /** @type {Tab | false} */
    const graph = scene.vertices.size > 0 && {
      name: 'Graph',
      open: (host) => new GraphView(host, this.#app, scene),
    };
    /** @type {Tab | null} */
    const chart = amounts && {
      name: 'Chart',
      open: (host) => showChart(host, amounts, this.#app.appearance),
    };
    /** @type {Tab} */
    const rows = { name: 'Table', open: (host) => showTable(host, table, this.#app.appearance) };
    return {
      tabs: [graph, chart, rows, raw].flatMap((tab) => tab || []),
      best: chart || ((!scene.hasValues || scene.ranks.size > 0) && graph) || rows,
    };
  }

  /** @param {View} view */
  #offerToSave(view) {
    const result = this.#tabs.selected !== this.#schemaTab && this.#result;
    /** @type {(format: string, content: () => string | Promise<Blob> | undefined) => HTMLElement} */
    const saving = (format, content) => {
      const name = `${result ? 'result' : 'schema'}.${format.toLowerCase()}`;
      const save = button(
        'quiet',
        async () => download(name, (await content()) ?? ''),
        icon('save'),
        format,
      );
      return Object.assign(save, { ariaLabel: `Save as ${format}`, title: `Save as ${format}` });
    };
    byId('status', HTMLElement).hidden = !result;
    fill(
      byId('save', HTMLElement),
      view.picture && saving('PNG', () => view.picture?.()),
      result && saving('CSV', () => csvOf(result.table)),
      result && saving('JSON', () => `${json(result.outcome.results, '\n')}\n`),
    );
  }
}

/**
 * @param {HTMLElement} host
 * @param {string} whole
 */
function showJson(host, whole) {
  const note = `Showing the first ${number(MOST_JSON_CHARACTERS)} characters. The saved file has all.`;
  host.tabIndex = 0;
  fill(
    host,
    h('pre', { className: 'json' }, whole.slice(0, MOST_JSON_CHARACTERS)),
    whole.length > MOST_JSON_CHARACTERS && h('footer', { className: 'paging' }, note),
  );
}

/**
 * @param {string} name
 * @param {string | Blob} content
 */
function download(name, content) {
  const href = URL.createObjectURL(new Blob([content]));
  h('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
