package io.stridegraph.benchmarks.kuzu;

import com.kuzudb.Connection;
import com.kuzudb.Database;
import com.kuzudb.FlatTuple;
import com.kuzudb.PreparedStatement;
import com.kuzudb.QueryResult;
import com.kuzudb.Value;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** A connection that prepares each statement once and frees what the native library hands out. */
final class KuzuSession implements AutoCloseable {
  private final Connection connection;
  private final Map<String, PreparedStatement> statements = new HashMap<>();

  KuzuSession(Database database) {
    connection = new Connection(database);
  }

  void update(String cypher) {
    try (QueryResult result = connection.query(cypher)) {
      check(result);
    }
  }

  /** Runs a statement and adds up a number for each row. */
  long sum(String cypher, Map<String, Object> parameters, ToLongFunction<FlatTuple> perRow) {
    Map<String, Value> values = new HashMap<>();
    parameters.forEach((name, value) -> values.put(name, new Value(value)));
    long sum = 0;
    try (QueryResult result =
        connection.execute(statements.computeIfAbsent(cypher, connection::prepare), values)) {
      check(result);
      while (result.hasNext()) {
        try (FlatTuple row = result.getNext()) {
          sum += perRow.applyAsLong(row);
        }
      }
    } finally {
      values.values().forEach(Value::close);
    }
    return sum;
  }

  /** A column as a number: a string's hash code, and 0 for null. */
  static long column(FlatTuple row, int index) {
    try (Value value = row.getValue(index)) {
      return digest(value.isNull() ? null : value.getValue());
    }
  }

  private static long digest(@Nullable Object value) {
    return value instanceof Number number
        ? number.longValue()
        : value == null ? 0 : value.hashCode();
  }

  private static void check(QueryResult result) {
    if (!result.isSuccess()) {
      throw new IllegalStateException(result.getErrorMessage());
    }
  }

  @Override
  public void close() {
    statements.values().forEach(PreparedStatement::close);
    connection.close();
  }
}
