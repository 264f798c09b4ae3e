package ibltlab;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** A public package shares its place with the internal ones that do its work. */
  private static final List<String> ORDER =
      List.of(
          "internal.lanes",
          "hash",
          "table internal.scatter",
          "rateless internal.rateless",
          "theory",
          "simulation",
          "sizing",
          "files internal.text",
          "internal.keys",
          "internal.system",
          "regression internal.gate",
          "internal.race",
          "report internal.paper internal.store internal.chart internal.summary",
          "cli",
          "spark",
          "bench");

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("ibltlab");

  private static String[] packages(List<String> names) {
    return names.stream()
        .flatMap(place -> Stream.of(place.split(" ")))
        .map(name -> "ibltlab." + name + "..")
        .toArray(String[]::new);
  }

  @Test
  void aPackageUsesOnlyThoseBeforeIt() {
    classes().should().resideInAnyPackage(packages(ORDER)).check(PRODUCT);
    for (int i = 1; i < ORDER.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(ORDER.subList(0, i)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(ORDER.subList(i, ORDER.size())))
          .check(PRODUCT);
    }
  }

  @Test
  void theLibraryNeedsNoOptionalDependency() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(ORDER.subList(0, ORDER.indexOf("files internal.text"))))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "picocli..",
            "org.jfree..",
            "org.apache.batik..",
            "org.commonmark..",
            "org.openjdk.jmh..",
            "com.fasterxml..",
            "org.apache.commons.csv..",
            "org.apache.commons.compress..",
            "org.apache.commons.io..",
            "org.apache.commons.text..",
            "java.awt..")
        .check(PRODUCT);
  }

  @Test
  void theoryHasNoRandomnessOrFiles() {
    noClasses()
        .that()
        .resideInAPackage("ibltlab.theory")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*Random.*|java\\.nio\\.file.*")
        .check(PRODUCT);
  }
}
