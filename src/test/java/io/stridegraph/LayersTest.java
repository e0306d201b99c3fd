package io.stridegraph;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.RandomAccessFile;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class LayersTest {
  /** Lowest first. Packages that share a layer may use each other. */
  private static final List<String> LAYERS =
      List.of(
          "error",
          "config",
          "disk",
          "page",
          "log",
          "value",
          "record",
          "btree",
          "index",
          "column search",
          "tx",
          "structure",
          "isolation",
          "query algorithm computer service",
          "bulk admin");

  private static final int STRUCTURE = LAYERS.indexOf("structure");
  private static final int TOOLS = LAYERS.size() - 1;

  /** What wires the layers together. */
  private static final DescribedPredicate<JavaClass> TOP =
      resideInAnyPackage("io.stridegraph", "io.stridegraph.jsr223", "io.stridegraph.internal");

  private static final DescribedPredicate<JavaClass> PUBLIC_API =
      resideInAnyPackage(
          "io.stridegraph", "io.stridegraph.error", "io.stridegraph.bulk", "io.stridegraph.admin");

  private static JavaClasses library;

  @BeforeAll
  static void readClasses() {
    // Names are enough, and reading all of TinkerPop would take most of the time.
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    library =
        new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.stridegraph");
  }

  @Test
  void everyPackageHasALayer() {
    classes().that(not(TOP)).should().resideInAnyPackage(packages(0, LAYERS.size())).check(library);
  }

  @Test
  void thePublicApiNamesNoInternalType() {
    List<JavaClass> named =
        library.that(PUBLIC_API).stream()
            .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(member -> member.getAllInvolvedRawTypes().stream())
            .filter(type -> type.getPackageName().startsWith("io.stridegraph"))
            .toList();
    assertThat(named).isNotEmpty().allMatch(PUBLIC_API);
  }

  @Test
  void noLayerUsesOneAboveIt() {
    for (int layer = 0; layer < TOOLS; layer++) {
      noClasses()
          .that(inLayers(layer, layer + 1))
          .should()
          .dependOnClassesThat(inLayers(layer + 1, LAYERS.size()).or(TOP))
          .check(library);
    }
  }

  @Test
  void thePartsOfTransactionsDoNotUseTheWhole() {
    noClasses()
        .that()
        .resideInAPackage("io.stridegraph.tx.*")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.stridegraph.tx")
        .check(library);
  }

  @Test
  void ofTheTopTheToolsUseOnlyTheGraph() {
    noClasses()
        .that(inLayers(TOOLS, LAYERS.size()))
        .should()
        .dependOnClassesThat(TOP.and(not(belongToAnyOf(StrideGraph.class))))
        .check(library);
  }

  @Test
  void nothingBelowStructureKnowsTinkerPopsGraphInterfaces() {
    noClasses()
        .that(inLayers(0, STRUCTURE))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.apache.tinkerpop.gremlin.structure", "org.apache.tinkerpop.gremlin.process..")
        .check(library);
  }

  @Test
  void ofTheQueryEngineOnlyTheLoweringKnowsSteps() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "io.stridegraph.query.plan",
            "io.stridegraph.query.optimize",
            "io.stridegraph.query.exec")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("io.stridegraph.query.gremlin")
                .or(JavaClass.Predicates.simpleNameEndingWith("Step"))
                .or(JavaClass.Predicates.simpleNameEndingWith("Traversal")))
        .check(library);
  }

  @Test
  void theEngineReachesFilesOnlyThroughTheDiskThatTestsCanReplace() {
    noClasses()
        .that(inLayers(LAYERS.indexOf("disk") + 1, STRUCTURE + 1))
        .should()
        .dependOnClassesThat(
            belongToAnyOf(
                Files.class,
                FileChannel.class,
                AsynchronousFileChannel.class,
                RandomAccessFile.class))
        .check(library);
  }

  private static DescribedPredicate<JavaClass> inLayers(int from, int to) {
    return resideInAnyPackage(packages(from, to));
  }

  private static String[] packages(int from, int to) {
    return LAYERS.subList(from, to).stream()
        .flatMap(layer -> Stream.of(layer.split(" ")))
        .map(name -> "io.stridegraph." + name + "..")
        .toArray(String[]::new);
  }
}
