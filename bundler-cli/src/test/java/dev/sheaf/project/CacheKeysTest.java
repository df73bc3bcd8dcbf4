package dev.sheaf.project;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/**
 * A cache key that lacks an input gives a wrong bundle. These tests compare what the cached stages
 * read with what their keys read. If one fails, add the new input to the key.
 */
class CacheKeysTest {
  private static final String SCAN = "dev.sheaf.scan";
  private static final String PRINT = "dev.sheaf.codegen.module";
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages(SCAN, PRINT, "dev.sheaf.graph");

  /** The records of which the key takes only some parts. It takes any other whole. */
  private static final Set<String> PARTLY_HASHED =
      Set.of("Config", "ModuleOptions", "Substitutions", "Features");

  @Test
  void scanningAndPrintingReadOnlyTheSettingsThatAreHashed() {
    Set<String> hashed = new TreeSet<>();
    for (JavaAccess<?> access :
        CLASSES.get("dev.sheaf.graph.CacheSettings").getAccessesFromSelf()) {
      if (access.getOrigin().getName().equals("of")) {
        hashed.add(nameOf(access));
      }
    }
    // These two are in the key only in part, so each reader has to be vouched for.
    hashed.removeAll(Set.of("Config.options", "Config.context"));
    Set<String> unhashed = new TreeSet<>();
    for (JavaClass reader : CLASSES) {
      if (!isCachedStage(reader)) {
        continue;
      }
      for (JavaAccess<?> access : reader.getAccessesFromSelf()) {
        JavaClass owner = access.getTargetOwner();
        String name = nameOf(access);
        boolean isPlacement = name.equals("Output.path") || name.equals("Output.names");
        if (owner.getPackageName().equals("dev.sheaf.config")
            && (PARTLY_HASHED.contains(owner.getSimpleName()) || isPlacement)
            && !hashed.contains(name)) {
          unhashed.add(name + " in " + reader.getSimpleName());
        }
      }
    }
    assertThat(unhashed)
        .containsExactlyInAnyOrder(
            "Config.context in FreeVariables", // It asks for its place, which brings in the root.
            "Config.context in GlobImports", // Never stored.
            "Config.options in UrlHints"); // output.resourceHints is hashed.
  }

  @Test
  void aScopesKeyAsksTheEarlierStagesAllThatPlanningDoes() {
    Set<String> inKey = questionsOf(type -> type.getSimpleName().equals("ScopeKeys"));
    Set<String> planned = questionsOf(CacheKeysTest::plansScopes);
    planned.removeAll(inKey);
    assertThat(planned)
        .containsExactlyInAnyOrder(
            // The key calls the very methods that ask these: those of Member and Inputs.
            "Ids.chunksToLoad",
            "Ids.workerChunk",
            "Ids.module",
            "Linked.edges",
            "Linked.exportsInfo",
            "LinkedModule.isExportNeeded",
            "LinkedModule.usedData",
            "Module.blocks",
            // These follow from what it has.
            "Hoisting.steps",
            "LinkedModule.export",
            "Module.identifier",
            "ModuleGraph.indexOf",
            "Reference.then");
  }

  private static boolean isCachedStage(JavaClass type) {
    return type.getPackageName().equals(SCAN)
        || (type.getPackageName().equals(PRINT) && !type.getName().contains("TextModules"))
        || Set.of("ScriptBodies", "Parsing", "DefaultDialects").contains(type.getSimpleName());
  }

  /** Whether a class can see the earlier stages, and has a say in a scope that may be stored. */
  private static boolean plansScopes(JavaClass type) {
    String outer = type.getName().substring(type.getPackageName().length() + 1).split("\\$", -1)[0];
    Set<String> others =
        Set.of("ScopeKeys", "ModuleCodeGenerator", "ModuleCodeCache", "TextModules", "DataValues");
    return type.getPackageName().equals(PRINT) && !others.contains(outer);
  }

  private static Set<String> questionsOf(Predicate<JavaClass> asker) {
    Set<String> stages = Set.of("graph", "link", "chunk", "hoist");
    Set<String> questions = new TreeSet<>();
    for (JavaClass type : CLASSES) {
      for (JavaAccess<?> call :
          asker.test(type) ? type.getMethodCallsFromSelf() : Set.<JavaAccess<?>>of()) {
        boolean isStatic =
            call.getTarget()
                .resolveMember()
                .filter(method -> method.getModifiers().contains(JavaModifier.STATIC))
                .isPresent();
        JavaClass owner = call.getTargetOwner();
        if (stages.contains(owner.getPackageName().replace("dev.sheaf.", ""))
            && !isStatic
            && !owner.isEnum()
            && !owner.getName().contains("ModuleContent")) {
          questions.add(nameOf(call));
        }
      }
    }
    return questions;
  }

  private static String nameOf(JavaAccess<?> access) {
    return access.getTargetOwner().getSimpleName() + "." + access.getName();
  }
}
