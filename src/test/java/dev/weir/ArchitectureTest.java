package dev.weir;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaConstructor;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import dev.weir.model.Network;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the table of packages in docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses WEIR =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.weir");

  @ParameterizedTest
  @CsvSource({
    "model, model",
    "routing, model",
    "allocation, model routing",
    "hierarchy, hierarchy",
    "control, hierarchy model format",
    "format, model routing",
    "explain, model routing allocation format",
    "topics, model avro",
    "flink, model allocation hierarchy topics avro",
    "limit, model format topics avro",
    "embedded,  model topics flink",
    "web, model allocation format explain topics avro"
  })
  void aPackageUsesOnlyThoseBelowIt(String name, String allowed) {
    Set<String> used =
        WEIR.stream()
            .filter(type -> layer(type.getPackageName()).equals(name))
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .map(dependency -> layer(dependency.getTargetClass().getPackageName()))
            .collect(Collectors.toSet());

    assertThat(used).contains(name).isSubsetOf(List.of((allowed + " library " + name).split(" ")));
  }

  private static String layer(String packageName) {
    return packageName.startsWith("dev.weir.") ? packageName.split("\\.", -1)[2] : "library";
  }

  @Test
  void onlyItsFilesTieControlToOtherPackages() {
    noClasses()
        .that()
        .resideInAPackage("dev.weir.control")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.weir.model..", "dev.weir.format..")
        .check(WEIR);
  }

  @Test
  void noPackagesFormACycle() {
    SlicesRuleDefinition.slices()
        .assignedFrom(new Packages())
        .should()
        .beFreeOfCycles()
        .check(WEIR);
  }

  /** A slice for each package, and for each released class that could not move to its layer. */
  private static final class Packages implements SliceAssignment {
    private static final Set<String> PINNED =
        Set.of(
            "dev.weir.allocation.Progress",
            "dev.weir.allocation.SolverOptions",
            "dev.weir.allocation.StepRule",
            "dev.weir.format.ImportOptions",
            "dev.weir.hierarchy.Solver",
            "dev.weir.topics.Change",
            "dev.weir.topics.Connection");

    @Override
    public SliceIdentifier getIdentifierOf(JavaClass type) {
      String outer = type.getName().replaceFirst("\\$.*", "");
      if (!outer.startsWith("dev.weir.")) {
        return SliceIdentifier.ignore();
      }
      return SliceIdentifier.of(PINNED.contains(outer) ? outer : type.getPackageName());
    }

    @Override
    public String getDescription() {
      return "packages";
    }
  }

  @Test
  void theArithmeticKnowsNothingOfFlinkOrKafka() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..model..", "..allocation..", "..hierarchy..", "..control..", "..weir.format..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.flink..", "org.apache.kafka..")
        .check(WEIR);
  }

  @Test
  void onlyTheFeedbackEdgeReachesIntoFlinksTasks() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.weir.flink.feedback")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.apache.flink.streaming.runtime.tasks..",
            "org.apache.flink.runtime.execution..",
            "org.apache.flink.api.dag..")
        .check(WEIR);
  }

  /** So a new part of a network cannot be dropped in silence: the compiler finds each place. */
  @Test
  void aNetworkIsMadeWithAllItsPartsOrFromAnother() {
    Set<JavaConstructor> constructors = WEIR.get(Network.class).getConstructors();
    int parts =
        constructors.stream().mapToInt(one -> one.getParameters().size()).max().orElseThrow();

    assertThat(constructors)
        .filteredOn(one -> one.getParameters().size() < parts)
        .isNotEmpty()
        .allSatisfy(shorter -> assertThat(shorter.getCallsOfSelf()).isEmpty());
  }
}
