/** A database that starts empty, is given values that look like markup, and then gets users. */

import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, afterEach, before, test } from 'node:test';
import { explore, scratch, stride } from './packaged.js';
import { Explorer, eventually, launch } from './page.js';

const LABEL = '<img src=x onerror=alert(1)>';
const KEY = '<i>key</i>';
const FORMULA = '=1+1';
const PASSWORD = 'correct hörse';

const database = join(scratch, 'db');
let server;
let browser;
let explorer;

before(async () => {
  browser = await launch();
  server = await explore([database, '--no-browser']);
  explorer = await Explorer.open(browser, server.url);
});

afterEach(() => assert.deepEqual(explorer.faults.splice(0), []));

after(async () => {
  await browser?.close();
  await server?.stop();
});

test('an empty database says how to fill it, and a write is marked before it runs', async () => {
  await explorer.shows('.placeholder', /This database is empty/);
  await explorer.click('Put this in the editor');
  await explorer.shows('#query-actions .badge', 'Writes');

  await explorer.click('Run');

  await explorer.shows('#status', /^Committed/);
  await explorer.shows('#sidebar', /person 2 .* knows 1/);
});

test('a link carries a query without running it', async () => {
  await explorer.editor.fill('g.V().drop()');
  await explorer.click('Copy a link to this query');
  const link = await explorer.page.evaluate(() => location.href);
  await explorer.page.close();

  explorer = await Explorer.open(browser, link);

  await explorer.shows('.cm-content', 'g.V().drop()');
  await explorer.shows('#query-actions .badge', 'Writes');
  await explorer.run('g.V().count()');
  await explorer.shows('tbody', '2');
});

test('markup and formulas in labels, keys and values stay text', async () => {
  const hasNoMarkup = async () =>
    assert.equal(await explorer.page.locator('img[src=x], i').count(), 0);
  await explorer.run(
    `g.addV('${LABEL}').property('name', '<i>Eve</i>').property('${KEY}', '${FORMULA}')`,
  );

  await explorer.shows('#sidebar', new RegExp(LABEL.replace(/[()]/g, '\\$&')));
  await explorer.shows('.inspector dl', `${KEY} ${FORMULA} name <i>Eve</i>`);
  assert.deepEqual(await explorer.captions(), ['<i>Eve</i>']);
  await explorer.click('Table', 'tab');
  await explorer.shows('tbody td:nth-child(2)', LABEL);
  assert.match(String(await explorer.save('CSV')), /,'=1\+1[,\r]/);
  await explorer.search('Find a vertex by any value', '<i>');
  await explorer.shows('[role=option] b', '<i>Eve</i>');
  await hasNoMarkup();
  await explorer.run('g.V().groupCount().by(label)');
  await explorer.shows('.chart', `person 2 ${LABEL} 1`);
  await hasNoMarkup();
});

test('a label with quotes and a backslash is sampled, and not run', async () => {
  await explorer.run(String.raw`g.addV("it's \\').drop()//").property('name', 'odd').iterate()`);

  await explorer.page.getByTitle(String.raw`Show a sample of it's \').drop()//`).click();

  await explorer.shows('.inspector h2', 'odd');
});

test('a text index is listed, and the search box finds other forms of a word by it', async () => {
  await explorer.run("g.V().has('name', 'Charles').property('about', 'He designed engines')");
  await explorer.run(
    "g.call('stride.index.create', [on: 'vertex', keys: ['about'], type: 'text', language: 'english', name: 'words'])",
  );
  await explorer.shows('[aria-label=Indexes] li', 'words text vertex of any label: about');

  await explorer.find('Find a vertex by any value', 'designing eng', /^Charles /);

  await explorer.shows('.inspector h2', 'Charles');
});

test('a server with users asks for a login, and a reader cannot write', async () => {
  stride(['user', 'add', database, 'rita', '--role', 'reader'], PASSWORD);
  await eventually(async () =>
    assert.equal((await fetch(new URL('/metrics', server.url))).status, 401),
  );
  await explorer.page.reload();

  await explorer.logIn('rita', 'a guess');
  await explorer.shows('#login-problem', /password/);
  await explorer.logIn('rita', PASSWORD);
  await explorer.shows('#account', 'rita Log out');
  await explorer.run("g.V().hasLabel('person').drop()");

  await explorer.shows('#problem', /reader/);
  await explorer.run("g.V().hasLabel('person').count()");
  await explorer.shows('tbody', '2');
});
