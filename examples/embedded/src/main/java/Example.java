import io.stridegraph.StrideGraph;
import java.nio.file.Path;
import java.util.List;

public class Example {
  public static void main(String[] args) {
    try (StrideGraph graph = StrideGraph.open(Path.of("people"))) {
      graph.transact(g -> g.addV("person").property("name", "Ada").as("ada")
          .addV("person").property("name", "Charles")
          .addE("knows").from("ada").next());

      List<Object> friends =
          graph.transact(g -> g.V().has("name", "Ada").out("knows").values("name").toList());
      System.out.println(friends); // [Charles]
    }
  }
}
