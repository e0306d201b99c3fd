package io.stridegraph.query;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;

/**
 * Turns results into text that shows their types, and no order that a map or a set happens to have.
 */
final class Answers {
  private Answers() {}

  static List<String> of(Traversal<?, ?> traversal, boolean ordered) {
    List<String> answers = new ArrayList<>();
    traversal.forEachRemaining(result -> answers.add(text(result)));
    if (!ordered) {
      Collections.sort(answers);
    }
    return answers;
  }

  private static String text(Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream().map(Answers::text).sorted().toList() + " map";
    } else if (value instanceof Map.Entry<?, ?> entry) {
      return text(entry.getKey()) + "=" + text(entry.getValue());
    } else if (value instanceof Path path) {
      return "path" + text(path.objects()) + path.labels().stream().map(TreeSet::new).toList();
    } else if (value instanceof Set<?> set) {
      return set.stream().map(Answers::text).sorted().toList() + " set";
    } else if (value instanceof List<?> list) {
      return list.stream().map(Answers::text).toList().toString();
    }
    return value instanceof Number
        ? value.getClass().getSimpleName().charAt(0) + value.toString()
        : String.valueOf(value);
  }
}
