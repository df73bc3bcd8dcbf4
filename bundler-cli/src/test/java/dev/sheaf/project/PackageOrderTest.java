package dev.sheaf.project;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PackageOrderTest {
  private static final String ROOT = "dev.sheaf.";
  private static final List<String> ORDER =
      List.of(
          """
          api source diagnostic concurrent value naming sourcemap fs hook cache
          js.ast js.parser js.transform js.lower js.minify js.printer js.tools css
          resolve script config loader scan graph link chunk hoist codegen emit stats
          build watch Sheaf loaders plugins cli"""
              .split("\\s"));
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.sheaf");

  @Test
  void aPackageUsesOnlyEarlierOnes() {
    List<String> violations = new ArrayList<>();
    for (JavaClass user : CLASSES) {
      for (Dependency dependency : user.getDirectDependenciesFromSelf()) {
        JavaClass used = dependency.getTargetClass().getBaseComponentType();
        if (used.getName().startsWith(ROOT) && rankOf(used) > rankOf(user)) {
          violations.add(dependency.getDescription());
        }
      }
    }
    assertThat(CLASSES).hasSizeGreaterThan(500);
    assertThat(violations).isEmpty();
  }

  @Test
  void onlyTheEmbeddedEngineKnowsPolyglot() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.sheaf.script.graal..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.graalvm..").and(resideOutsideOfPackage("..com.ibm.icu..")))
        .check(CLASSES);
  }

  @Test
  void onlyTheCommandLineTouchesTheProcess() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.sheaf.cli..")
        .should()
        .callMethod(System.class, "exit", int.class)
        .orShould()
        .callMethod(System.class, "getenv")
        .orShould()
        .callMethod(System.class, "getenv", String.class)
        .orShould()
        .accessField(System.class, "out")
        .check(CLASSES);
  }

  @Test
  void staticFieldsAreFinal() {
    fields().that().areStatic().should().beFinal().check(CLASSES);
  }

  private static int rankOf(JavaClass type) {
    String name = type.getName().substring(ROOT.length()) + ".";
    for (int rank = 0; rank < ORDER.size(); rank++) {
      if (name.startsWith(ORDER.get(rank) + ".")) {
        return rank;
      }
    }
    assertThat(name).as("a class in a package that the order lacks").isEqualTo("package-info.");
    return ORDER.size();
  }
}
