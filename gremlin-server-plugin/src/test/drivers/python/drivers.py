"""Usage: python3 drivers.py PORT USER PASSWORD, against a server on loopback."""

import sys
import unittest
import uuid
from datetime import datetime, timedelta, timezone

from gremlin_python import statics
from gremlin_python.driver import serializer
from gremlin_python.driver.client import Client
from gremlin_python.driver.driver_remote_connection import DriverRemoteConnection
from gremlin_python.driver.protocol import GremlinServerError
from gremlin_python.driver.useragent import gremlin_version
from gremlin_python.process.anonymous_traversal import traversal
from gremlin_python.process.graph_traversal import __
from gremlin_python.process.strategies import PartitionStrategy, ReadOnlyStrategy, SubgraphStrategy
from gremlin_python.process.traversal import P

PORT, USER, PASSWORD = sys.argv[1:4]
URL = f"ws://127.0.0.1:{PORT}/gremlin"
OLDER = gremlin_version.startswith("3.7")
NOON = datetime(2024, 2, 29, 12, tzinfo=None if OLDER else timezone.utc)


class GraphBinary(unittest.TestCase):
    format = serializer.GraphBinarySerializersV1

    def connect(self, kind, password=PASSWORD):
        connection = kind(
            URL,
            "g",
            username=USER,
            password=password,
            message_serializer=self.format(),
            pool_size=1,
        )
        self.addCleanup(connection.close)
        return connection

    def setUp(self):
        self.g = traversal().with_remote(self.connect(DriverRemoteConnection))
        self.label = str(uuid.uuid4())

    def count(self):
        return self.g.V().has_label(self.label).count().next()

    def test_a_wrong_password_is_refused(self):
        with self.assertRaisesRegex(GremlinServerError, "401"):
            self.connect(Client, "wrong").submit("g.V()").all().result()

    def test_elements_are_found_again_by_their_ids(self):
        ada = self.g.add_v(self.label).property("name", "Ada").next()
        bob = self.g.add_v(self.label).property("name", "Bob").next()
        self.g.V(ada.id).add_e("knows").to(bob).iterate()

        edge = self.g.V(ada).out_e().next()
        self.assertEqual(self.g.E(edge.id).in_v().value_map().to_list(), [{"name": ["Bob"]}])
        self.assertEqual(self.g.V(ada.id).out().path().by("name").next().objects, ["Ada", "Bob"])

    def test_steps_that_later_releases_took_out_keep_their_meaning(self):
        for age in (20, 40):
            self.g.add_v(self.label).property("age", age).iterate()
        ages = self.g.V().has_label(self.label).has("age", __.is_(P.gt(30))).values("age")
        ages.bytecode.add_step("store", "seen")

        self.assertEqual(ages.cap("seen").unfold().to_list(), [40])

    def test_transactions_commit_and_roll_back(self):
        kept, dropped = self.g.tx(), self.g.tx()
        kept.begin().add_v(self.label).iterate()
        dropped.begin().add_v(self.label).iterate()
        self.assertEqual(self.count(), 0)
        kept.commit()
        dropped.rollback()

        self.assertEqual(self.count(), 1)

    def test_a_conflict_has_status_596(self):
        counter = self.g.add_v(self.label).property("n", 0).id_().next()
        loser = self.g.tx()
        loser.begin().V(counter).property("n", 1).iterate()
        self.g.V(counter).property("n", 2).iterate()

        with self.assertRaisesRegex(GremlinServerError, "596"):
            loser.commit().all().result()
        self.assertEqual(self.g.V(counter).values("n").to_list(), [2])

    def test_strategies_apply(self):
        own = PartitionStrategy(
            partition_key="p", write_partition=self.label, read_partitions=[self.label]
        )
        self.g.with_strategies(own).add_v(self.label).iterate()
        part = SubgraphStrategy(vertices=__.has_label(self.label))

        self.assertEqual(self.g.with_strategies(own).V().count().next(), 1)
        self.assertEqual(self.g.with_strategies(part).V().values("p").to_list(), [self.label])
        self.assertEqual(self.g.with_("evaluationTimeout", 60000).inject(1).to_list(), [1])
        with self.assertRaisesRegex(GremlinServerError, "mutating"):
            self.g.with_strategies(ReadOnlyStrategy()).add_v().iterate()

    def test_both_searches_start_a_walk(self):
        def call(service, **arguments):
            return self.g.call("stride." + service, arguments)

        text, near = self.label + "-text", self.label + "-near"
        own = {"on": "vertex", "label": self.label}
        call("index.create", **own, name=text, type="text", keys=["title"]).iterate()
        call("index.create", **own, name=near, type="vector", keys=["v"], dimensions=4).iterate()
        self.g.add_v(self.label).property("title", "Baking at the Café").property(
            "v", [1, 0.5, 0.1, 0]
        ).add_e("cites").to(__.add_v(self.label).property("title", "Rye")).iterate()

        for hits in (
            call("search.text", index=text, query="baked CAFE"),
            call("search.vector", index=near, vector=[1.0, 0.0, 0.0, 0.0]),
        ):
            self.assertEqual(hits.select("element").out().values("title").to_list(), ["Rye"])
        for name in (text, near):
            call("index.drop", name=name).iterate()

    def test_each_type_of_value_comes_back(self):
        values = [True, 7, statics.long(2**40), 2.5, "Mazatlán 😀", uuid.uuid4(), NOON]
        values += [
            timedelta(seconds=90),
            statics.bigint(2**80),
            statics.SingleChar("x"),
            [1, ["two"]],
            {"k": 1},
        ]
        if self.format is not serializer.GraphSONSerializersV2d0:  # It has no sets.
            values += [{1, 2}, statics.short(3), statics.SingleByte(4)]
        if (
            self.format is serializer.GraphBinarySerializersV1
        ):  # In GraphSON the driver leaves out base64.
            values += [statics.ByteBufferType(b"ab")]
        for value in values:
            with self.subTest(value):
                vertex = self.g.add_v(self.label).property("v", value).id_().next()
                self.assertEqual(self.g.V(vertex).values("v").to_list(), [value])
        made = self.connect(Client).submit(
            "g.inject([at: datetime(t)])", {"t": "2024-02-29T12:00:00Z"}
        )
        self.assertEqual(made.all().result(), [{"at": NOON}])


class GraphSon3(GraphBinary):
    format = serializer.GraphSONSerializersV3d0


class GraphSon2(GraphBinary):
    format = serializer.GraphSONSerializersV2d0


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
