"""Usage: clients.py BINARY_PORT HTTP_PORT. Works through sessions with PyHive, SQLAlchemy and impyla."""

import json
import sys
import unittest
from contextlib import closing
from datetime import date, datetime
from decimal import Decimal

import impala.dbapi
import impala.error
import sqlalchemy
from pyhive import hive
from TCLIService.ttypes import TOperationState

HOST = "127.0.0.1"
BINARY_PORT, HTTP_PORT = map(int, sys.argv[1:])
ENDLESS_QUERY = "SELECT sum(id % 7) FROM range(10000000000000)"


class Session:
    """What every client must manage over every transport."""

    error = Exception

    def connect(self):
        raise NotImplementedError

    def setUp(self):
        self.connection = self.enterContext(closing(self.connect()))
        self.cursor = self.enterContext(closing(self.new_cursor()))

    def new_cursor(self):
        return self.connection.cursor()

    def rows(self, sql, parameters=None):
        self.cursor.execute(sql, parameters)
        return self.cursor.fetchall()

    def test_reads_plain_types(self):
        sql = """SELECT current_user(), true, 7L, 1.50, 0.1F, NULL, '成都', TIMESTAMP '2024-02-29 10:11:12.5',
            TIME '10:11:12', INTERVAL '1-2' YEAR TO MONTH"""
        moment = datetime(2024, 2, 29, 10, 11, 12, 500000)
        self.assertEqual(
            self.rows(sql), [("ann", True, 7, Decimal("1.50"), 0.1, None, "成都", moment, "10:11:12", "1-2")]
        )

    def test_nested_values_are_json(self):
        [row] = self.rows("""SELECT array('say "hi"', NULL), map(1, DATE '2024-01-02'), named_struct('n', 1)""")
        self.assertEqual([json.loads(text) for text in row], [['say "hi"', None], {"1": "2024-01-02"}, {"n": 1}])

    def test_a_parameter_keeps_its_value(self):
        text = "it's a \\ and a\nnew line"
        self.assertEqual(self.rows("SELECT %(text)s", {"text": text}), [(text,)])

    def test_writes_and_pages(self):
        table = type(self).__name__.lower()
        self.cursor.execute(f"CREATE TABLE {table} AS SELECT id, nullif(id % 3, 0) AS rest FROM range(25001)")
        self.assertEqual(self.rows(f"SELECT * FROM {table} ORDER BY id"), [(n, n % 3 or None) for n in range(25001)])
        self.assertEqual(self.rows(f"SELECT * FROM {table} WHERE id < 0"), [])
        self.assertEqual([column[0] for column in self.cursor.description], ["id", "rest"])

    def test_goes_on_after_an_error(self):
        with self.assertRaisesRegex(self.error, "UNRESOLVED_COLUMN"):
            self.rows("SELECT nope")
        with self.assertRaisesRegex(self.error, "DIVIDE_BY_ZERO"):
            self.rows("SELECT 1 / id FROM range(1)")
        self.assertEqual(self.rows("SELECT 1"), [(1,)])


class PyHiveSession(Session):
    error = hive.OperationalError

    def test_polls_and_cancels(self):
        self.cursor.execute(ENDLESS_QUERY, async_=True)
        self.assertEqual(self.cursor.poll().operationState, TOperationState.RUNNING_STATE)
        self.assertIn("Running statement", "".join(self.cursor.fetch_logs()))
        self.cursor.cancel()
        self.assertEqual(self.cursor.poll().operationState, TOperationState.CANCELED_STATE)


class PyHiveSasl(PyHiveSession, unittest.TestCase):
    def connect(self):
        return hive.connect(host=HOST, port=BINARY_PORT, username="ann")


class PyHiveNoSasl(PyHiveSession, unittest.TestCase):
    def connect(self):
        return hive.connect(host=HOST, port=BINARY_PORT, username="ann", auth="NOSASL")


class PyHiveHttp(PyHiveSession, unittest.TestCase):
    def connect(self):
        return hive.connect(host=HOST, port=HTTP_PORT, scheme="http", username="ann", password="any", auth="BASIC")


class ImpylaSession(Session):
    error = (impala.error.HiveServer2Error, impala.error.OperationalError)

    def new_cursor(self):
        return self.connection.cursor(user="ann")

    def test_lists_metadata(self):
        table = type(self).__name__.lower() + "_prices"
        self.cursor.execute(f"CREATE TABLE {table} (day DATE, price DECIMAL(5,2)) USING parquet")
        self.assertTrue(self.cursor.ping())
        self.assertTrue(self.cursor.database_exists("default"))
        self.assertTrue(self.cursor.table_exists(table))
        self.assertEqual(self.cursor.get_table_schema(table), [("day", "DATE"), ("price", "DECIMAL(5,2)")])
        self.assertEqual(self.rows("SELECT DATE '2024-02-29'"), [(date(2024, 2, 29),)])

    def test_cancels(self):
        self.cursor.execute_async(ENDLESS_QUERY)
        self.assertTrue(self.cursor.is_executing())
        self.cursor.cancel_operation(reset_state=False)
        self.assertEqual(self.cursor.status(), "CANCELED_STATE")


class ImpylaSasl(ImpylaSession, unittest.TestCase):
    def connect(self):
        return impala.dbapi.connect(host=HOST, port=BINARY_PORT, auth_mechanism="PLAIN", user="ann", password="any")


class ImpylaNoSasl(ImpylaSession, unittest.TestCase):
    def connect(self):
        return impala.dbapi.connect(host=HOST, port=BINARY_PORT)


class ImpylaHttp(ImpylaSession, unittest.TestCase):
    def connect(self):
        return impala.dbapi.connect(
            host=HOST, port=HTTP_PORT, auth_mechanism="PLAIN", user="ann", password="any", use_http_transport=True
        )


class SqlAlchemy(unittest.TestCase):
    def test_reflects_and_queries_a_partitioned_table(self):
        engine = sqlalchemy.create_engine(f"hive://ann@{HOST}:{BINARY_PORT}/default")
        self.addCleanup(engine.dispose)
        connection = self.enterContext(engine.connect())
        connection.exec_driver_sql("CREATE DATABASE shop")
        connection.exec_driver_sql("CREATE TABLE shop.sales (cost DECIMAL(5,2), day DATE) PARTITIONED BY (town STRING)")
        connection.exec_driver_sql("INSERT INTO shop.sales VALUES (1.5, DATE '2024-02-29', 'Lima')")

        inspector = sqlalchemy.inspect(connection)
        self.assertIn("shop", inspector.get_schema_names())
        self.assertEqual(inspector.get_table_names("shop"), ["sales"])
        self.assertFalse(inspector.has_table("nope", "shop"))
        sales = sqlalchemy.Table("sales", sqlalchemy.MetaData(), schema="shop", autoload_with=connection)
        rows = connection.execute(sales.select().where(sales.c.town == "Lima")).all()
        self.assertEqual(rows, [(Decimal("1.50"), date(2024, 2, 29), "Lima")])


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
