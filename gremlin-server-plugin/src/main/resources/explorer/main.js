/**
 * Stride's explorer, and what joins its parts:
 *
 * - `gremlin/` talks to the server, and touches no element of the page;
 * - `editor/` is where a query is written;
 * - `results/` shows what it returned, and `drawing/` draws graphs;
 * - `panels/` holds the search box, the schema's lists, an element's details and the login.
 */

import { button, byId, fill, h, iconButton, placeholder } from './dom.js';
import { Appearance } from './drawing/appearance.js';
import { linkedQuery } from './editor/link.js';
import { QueryBox } from './editor/query-box.js';
import { Client } from './gremlin/client.js';
import { Metrics } from './gremlin/graphson.js';
import { fetchMembers, fetchSchema, NO_SCHEMA } from './gremlin/schema.js';
import { commits, endingIn, writes } from './gremlin/script.js';
import { asMap, literal } from './gremlin/values.js';
import { Finder } from './panels/finder.js';
import { askForLogin } from './panels/login.js';
import { showSidebar } from './panels/sidebar.js';
import { Output } from './results/output.js';
import { switchTheme } from './theme.js';
import { messageOf } from './words.js';

/** @import { Run } from './editor/query-box.js' */
/** @import { Schema } from './gremlin/schema.js' */
/** @import { ValueMap } from './gremlin/values.js' */

/**
 * @typedef {object} App what every part may use
 * @property {Client} client
 * @property {Appearance} appearance
 * @property {Schema} schema as of the last refresh
 * @property {() => void} refresh
 * @property {(script: string) => void} demonstrate runs a read, and leaves it in the editor
 * @property {(script: string) => void} propose puts a script into the editor, and does not run it
 */

const MOST_RESULTS = 10_000;

const endpoint = new URL('../gremlin', location.href.replace(/^http/, 'ws'));

/** @type {App} */
const app = {
  client: new Client(endpoint, askForLogin),
  appearance: new Appearance(),
  schema: NO_SCHEMA,
  refresh: () => void refresh(),
  demonstrate: (script) => void queryBox.demonstrate(script),
  propose: (script) => queryBox.load({ script, parameters: [] }),
};
const output = new Output(app);
const queryBox = new QueryBox({
  execute,
  schema: () => app.schema,
  user: () => app.client.user ?? '',
});
const finder = new Finder(app, 'Find a vertex by any value', (vertex) =>
  app.demonstrate(`g.V(${literal(vertex.id)})`),
);
/** @type {ValueMap[]} */
let members = [];

/** @param {Run} run */
async function execute({ script, parameters, signal }) {
  const start = performance.now();
  const answer = await app.client
    .submit(script, { parameters, signal, limit: MOST_RESULTS })
    .catch((failure) => {
      output.markAsEarlier();
      throw failure;
    });
  const millis = performance.now() - start;
  const wrote = writes(script);
  // Only explain() says why a step is not compiled. It would repeat a script's earlier writes.
  const [explanation] =
    answer.results[0] instanceof Metrics && !wrote
      ? await app.client.list(endingIn(script, 'explain'), { parameters, signal }).catch(() => [])
      : [];
  output.showResult({
    ...answer,
    millis,
    committed: commits(script),
    explanation: asMap(explanation),
  });
  if (wrote) {
    app.refresh();
  }
}

async function refresh() {
  try {
    app.schema = await fetchSchema(app.client);
    app.appearance.learn(app.schema);
    output.showSchema();
    showSidebar(app, members);
    members = await fetchMembers(app.client, app.schema);
    if (members.length > 0) {
      showSidebar(app, members);
    }
  } catch (failure) {
    const reason = h('p', {}, messageOf(failure));
    const retry = button('primary', refresh, 'Try again');
    output.showSchema((host) =>
      host.append(placeholder('The schema could not be read', reason, retry)),
    );
  }
  const { user } = app.client;
  const logOut = button('quiet', () => location.reload(), 'Log out');
  fill(byId('account', HTMLElement), user && h('b', {}, user), user && logOut);
}

function followLink() {
  const query = linkedQuery();
  if (query) {
    queryBox.load(query);
  }
}

finder.element.append(h('kbd', { ariaHidden: 'true' }, '/'));
fill(byId('search', HTMLElement), finder.element);
fill(byId('theme', HTMLElement), iconButton('theme', 'Switch between light and dark', switchTheme));
app.appearance.addEventListener('change', () => showSidebar(app, members));
addEventListener('hashchange', followLink);
addEventListener('keydown', (event) => {
  const [target] = event.composedPath();
  const typing =
    target instanceof HTMLElement && (target.isContentEditable || target.matches('input'));
  if (event.key === '/' && !typing) {
    event.preventDefault();
    finder.input.focus();
  }
});
followLink();
app.refresh();
