// Usage: node driver.test.mjs PORT USER PASSWORD, against a server on loopback.
import assert from 'node:assert/strict';
import { after, describe, it } from 'node:test';
import gremlin from 'gremlin';
import { ReadOnlyStrategy, SubgraphStrategy } from 'gremlin/lib/process/traversal-strategy.js';

const [port, user, password] = process.argv.slice(2);
const url = `ws://127.0.0.1:${port}/gremlin`;
const { statics: __, AnonymousTraversalSource } = gremlin.process;

const formats = ['application/vnd.graphbinary-v1.0', 'application/vnd.gremlin-v3.0+json', 'application/vnd.gremlin-v2.0+json'];
const run = Math.random(); // Each version of the driver meets what the last one wrote.

for (const mimeType of formats) {
  describe(mimeType, () => {
    const options = () => ({ mimeType, authenticator: new gremlin.driver.auth.PlainTextSaslAuthenticator(user, password) });
    const connection = new gremlin.driver.DriverRemoteConnection(url, options());
    const client = new gremlin.driver.Client(url, options());
    const g = AnonymousTraversalSource.traversal().withRemote(connection);
    const count = async (label) => (await g.V().hasLabel(label + mimeType + run).count().next()).value;

    after(() => Promise.all([connection.close(), client.close()]));

    it('finds an element again by the id that it was given', async () => {
      const ada = (await g.addV('person').property('name', 'Ada').next()).value;
      const bob = (await g.addV('person').property('name', 'Bob').next()).value;
      const edge = (await g.V(ada.id).addE('knows').to(__.V(bob.id)).next()).value;

      assert.ok(Number.isSafeInteger(ada.id));
      assert.deepEqual(await g.E(edge.id).inV().values('name').toList(), ['Bob']);
    });

    it('runs a script with parameters, and a strategy', async () => {
      const results = await client.submit("g.addV('city').property('name', n).values('name')", { n: 'Mazatlán' });
      const cities = g.withStrategies(new SubgraphStrategy({ vertices: __.hasLabel('city') }));

      assert.deepEqual(results.toArray(), ['Mazatlán']);
      assert.deepEqual(await cities.V().label().dedup().toList(), ['city']);
      await assert.rejects(g.withStrategies(new ReadOnlyStrategy()).addV().iterate(), /mutating/);
      assert.deepEqual(await g.with_('evaluationTimeout', 60000).inject(1).toList(), [1]);
    });

    it('is refused a wrong password', async () => {
      const authenticator = new gremlin.driver.auth.PlainTextSaslAuthenticator(user, 'wrong');
      const stranger = new gremlin.driver.Client(url, { mimeType, authenticator });

      await assert.rejects(stranger.submit('g.V()'), { statusCode: 401 });
      await stranger.close();
    });

    it('gets back each type of value', async () => {
      const noon = new Date('2024-02-29T12:00:00Z');
      for (const value of [true, 7, 2 ** 40, 2.5, 'Mazatlán 😀', noon, [1, ['two']]]) {
        const id = (await g.addV('value').property('v', value).id().next()).value;
        assert.deepEqual(await g.V(id).values('v').toList(), [value]);
      }
      const made = await client.submit("g.addV('value').property('v', datetime('2024-02-29T13:00:00+01:00')).values('v')");
      assert.deepEqual(made.toArray(), [noon]);
    });

    it('commits and rolls back transactions', async () => {
      const kept = g.tx();
      await kept.begin().addV('kept' + mimeType + run).iterate();
      assert.equal(await count('kept'), 0);
      await kept.commit();
      const dropped = g.tx();
      await dropped.begin().addV('dropped' + mimeType + run).iterate();
      await dropped.rollback();

      assert.deepEqual([await count('kept'), await count('dropped')], [1, 0]);
    });

    it('gets a conflict as status 596', async () => {
      const id = (await g.addV('counter').property('n', 0).id().next()).value;
      const loser = g.tx();
      await loser.begin().V(id).property('n', 1).iterate();
      await g.V(id).property('n', 2).iterate();

      // commit() closes the session either way. A second close() would race with that in the driver.
      await assert.rejects(loser.commit(), { statusCode: 596 });
    });

    it('is refused Groovy and io()', async () => {
      await assert.rejects(client.submit('1 + 1'), { statusCode: 597 });
      await assert.rejects(g.io('graph.json').write().iterate(), { statusCode: 403 });
    });
  });
}
