/** What a newcomer does after `stride explore --sample air-routes`. */

import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, afterEach, before, test } from 'node:test';
import { explore, scratch } from './packaged.js';
import { Explorer, eventually, launch } from './page.js';

let server;
let browser;
let explorer;
const opener = join(scratch, 'browser');

before(async () => {
  writeFileSync(opener, '#!/bin/sh\nprintf %s "$1" > "$0.address"\n', { mode: 0o755 });
  browser = await launch();
  // No query may end by the server's own timeout, or it could pass for a cancelled one.
  const settings = ['--set', 'server.timeout=10m'];
  server = await explore(['--sample', 'air-routes', ...settings], { BROWSER: opener });
  explorer = await Explorer.open(browser, server.url);
});

afterEach(() => assert.deepEqual(explorer.faults.splice(0), []));

after(async () => {
  await browser?.close();
  assert.equal(await server?.stop(), 0);
  assert.doesNotMatch(server.log(), /\tat /);
});

test('the command prints an address on loopback and opens it', async () => {
  assert.match(server.url, /^http:\/\/127\.0\.0\.1:\d+\/explorer\/$/);
  await eventually(() => assert.equal(readFileSync(`${opener}.address`, 'utf8'), server.url));
});

test('the page opens on the schema, and a click on a label shows a sample', async () => {
  await explorer.shows('#sidebar', /airport 3,504 .* route 50,637 airport → airport/);
  assert.ok((await explorer.captions()).includes('country\n237'));
  assert.ok((await explorer.captions('edge')).includes('route  50,637'));

  await explorer.clickNode('continent');

  await explorer.shows('.tally', '7 vertices, 0 edges');
  assert.ok((await explorer.captions()).includes('EU'));
});

test('a route from Austin to Wellington is found by hand, and drawn', async () => {
  await explorer.find('Find a vertex by any value', 'Austin', /^AUS /);
  await explorer.shows('.inspector', /city Austin/);
  await explorer.find('Find a path to…', 'wellington', /^WLG /);

  await explorer.shows('.tally', /^4 vertices/);
  assert.match((await explorer.captions()).join(' '), /^AUS \w{3} \w{3} WLG$/);
  await explorer.click('Table', 'tab');
  await explorer.shows('tbody', /AUS → route\[\d+\] → .* → WLG/);
});

test('a hub shows its degrees, and expands a page at a time', async () => {
  await explorer.run("g.V().has('code', 'AUS')");
  const outwards = explorer.page.getByRole('button', { name: /^out route/ });
  await explorer.shows('.degree', 'out route 98 +25 in route 98 +25 in contains 2 +2');

  await outwards.click();
  await explorer.shows('.tally', /^26 vertices/);
  await outwards.click();

  await explorer.shows('.tally', /^51 vertices/);
  await explorer.shows('.degree', /^out route 50 of 98/);
});

test('after a click on a vertex, keys pin it, hide it and move on', async () => {
  await explorer.run("g.V().has('code', within('AUS', 'DFW', 'LHR'))");
  await explorer.shows('.tally', '3 vertices, 6 edges');
  await explorer.clickNode('DFW');
  await explorer.shows('.inspector h2', 'DFW');

  await explorer.page.keyboard.press('p');
  await explorer.page.getByRole('button', { name: 'Pin (P)', pressed: true }).waitFor();
  await explorer.page.keyboard.press('h');
  await explorer.shows('.tally', '2 vertices, 2 edges');
  await explorer.page.keyboard.press('ArrowRight');
  await explorer.shows('.inspector h2', /AUS|LHR/);
});

test('maps become a table that sorts, and counts a chart', async () => {
  await explorer.run("g.V().has('city', 'London').project('code', 'feet').by('code').by('elev')");
  await explorer.click('code');
  await explorer.shows('tbody td:first-child', 'LCY LGW LHR LTN STN YXU');
  assert.match(String(await explorer.save('CSV')), /^code,feet\r\nLCY,19\r\n/);

  await explorer.run('g.V().groupCount().by(label)');
  await explorer.shows('.chart', 'airport 3,504 country 237 continent 7 version 1');
  assert.equal(JSON.parse(await explorer.save('JSON'))[0].airport, 3504);
  assert.equal((await explorer.save('PNG')).toString('latin1', 1, 4), 'PNG');
});

test('the editor completes steps and labels, and takes parameters', async () => {
  await explorer.editor.fill('');
  await explorer.page.keyboard.type('g.V().hasLa');
  await explorer.shows('.cm-completionLabel', 'hasLabel');
  await explorer.editor.fill('g.V().out(');
  await explorer.page.keyboard.type("'ro");
  await explorer.shows('.cm-completionLabel', 'route');

  await explorer.editor.fill("g.V().has('code', wanted).values('city')");
  await explorer.page.getByLabel('Parameter wanted').fill('WLG');
  await explorer.page.keyboard.press('Control+Enter');
  await explorer.shows('tbody', 'Wellington');
});

test('a profile is the tree of operators, with rows and time', async () => {
  await explorer.run("g.V().has('code', 'AUS').out().coin(1.0)", 'Profile');

  await explorer.shows('.plan ol ol', /Scan .* 3,749 [\d.]+ m?s .*Expand .* 98 [\d.]+ m?s/);
  await explorer.shows('.plan .standard', /CoinStep .* not compiled/);
});

test('an error is marked at its place', async () => {
  await explorer.run("g.V().has('city', '😀').\n  outt('route')");

  await explorer.shows('#problem', /line 2.*Did you mean out\(\)/);
  await explorer.shows('.mistake', 'outt');
  await explorer.shows('#status', 'An earlier result');
});

test('cancelling stops the query on the server', async () => {
  const metric = async (name) => {
    const all = await (await fetch(new URL('/metrics', server.url))).text();
    return Number(new RegExp(`^${name} (.*)`, 'm').exec(all)[1]);
  };
  const write = async () => {
    const body = JSON.stringify({ gremlin: "g.V().hasLabel('version').property('seen', UUID())" });
    assert.ok((await fetch(new URL('/gremlin', server.url), { method: 'POST', body })).ok);
  };
  await explorer.editor.fill("g.V(3).repeat(identity()).until(has('code', 'never'))");
  await explorer.click('Run');
  // A query that runs holds a snapshot, which falls behind as others commit.
  await eventually(async () => {
    await write();
    assert.ok((await metric('stride_oldest_snapshot_seconds')) > 0.2);
  });

  await explorer.click('Cancel');

  await explorer.shows('#problem', 'The query was cancelled.');
  await eventually(async () => assert.equal(await metric('stride_oldest_snapshot_seconds'), 0));
});

test('a large result is drawn in part, says so, and has arrows at the selected vertex', async () => {
  await explorer.run("g.E().hasLabel('route')");

  await explorer.shows('#status', /There are more The first 10,000 results/);
  await explorer.shows('.notice', /Only part is drawn/);
  await explorer.shows('.tally', /10,000 edges/);
  assert.deepEqual(await explorer.captions('edge'), []);
  await explorer.page.getByRole('application').press('ArrowRight');
  assert.notDeepEqual(await explorer.captions('edge'), []);
});
