package org.knotwork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The table of modules in docs/architecture.md. */
class LayeringTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.knotwork");

    private static Set<String> usedBy(String module) {
        List<JavaClass> own = CLASSES.stream()
                .filter(type -> type.getName().startsWith("org.knotwork." + module + "."))
                .toList();
        assertThat(own).isNotEmpty();
        return own.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .map(use -> use.getTargetClass().getBaseComponentType().getName())
                .collect(Collectors.toSet());
    }

    @ParameterizedTest
    @CsvSource({
        "api,api",
        "nurbs,nurbs",
        "solvers,solvers",
        "importers,importers nurbs",
        "core,core nurbs solvers",
        "shells,shells core nurbs solvers",
        "rods,rods core nurbs solvers",
        "flow,flow core nurbs solvers",
        "fem,fem core nurbs solvers",
        "engine,engine api importers shells rods flow fem core nurbs solvers",
        "panel,panel api",
        "testing,testing api",
        "cli,cli api panel testing"
    })
    void aModuleKnowsOnlyThoseBelowIt(String module, String known) {
        assertThat(usedBy(module).stream()
                        .filter(name -> name.startsWith("org.knotwork."))
                        .map(name -> name.split("\\.")[2]))
                .isSubsetOf(known.split(" "));
    }

    @Test
    void theApiNeedsOnlyTheJdk() {
        assertThat(usedBy("api"))
                .allMatch(name -> name.matches("(java|org\\.knotwork\\.api|org\\.jspecify)\\..*|\\w+"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"importers", "core", "shells", "rods", "flow", "fem", "engine"})
    void noAnalysisLoadsTheNativeSplineLibrary(String module) {
        assertThat(usedBy(module))
                .noneMatch(name -> name.contains("tinyspline") || name.endsWith("CurveThroughPoints"));
    }

    @Test
    void whatAHostLoadsNeitherPrintsNorEndsTheJvmNorKeepsState() {
        List<JavaClass> guests = CLASSES.stream()
                .filter(type -> !type.getName().startsWith("org.knotwork.cli."))
                .toList();

        assertThat(guests.stream()
                        .flatMap(type -> type.getAccessesFromSelf().stream())
                        .map(access -> access.getTarget().getFullName()))
                .noneMatch(
                        name -> name.matches(
                                "java\\.lang\\.(System\\.(out|err|exit\\(.*|setProperty\\(.*)|Runtime\\.(exit|halt)\\(.*|\\w+\\.printStackTrace\\(\\))"));
        assertThat(guests.stream().flatMap(type -> type.getFields().stream()))
                .noneMatch(field -> field.getModifiers().contains(JavaModifier.STATIC)
                        && !field.getModifiers().contains(JavaModifier.FINAL));
    }
}
