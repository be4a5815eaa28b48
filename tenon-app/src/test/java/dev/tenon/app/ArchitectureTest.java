package dev.tenon.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final List<String> MODULES = List.of("source", "apply", "search", "model", "tools", "agent", "app");
    static final JavaClasses TENON = new ClassFileImporter()
            .withImportOption(place -> !place.contains("test-classes") && !place.contains("-tests.jar"))
            .importPackages("dev.tenon");

    @ParameterizedTest
    @CsvSource({
        "source,''",
        "apply,source",
        "search,source",
        "model,''",
        "tools,source apply search",
        "agent,model tools"
    })
    void aModuleUsesOnlyThoseThatItMay(String module, String allowed) {
        String[] forbidden = MODULES.stream()
                .filter(other ->
                        !other.equals(module) && !List.of(allowed.split(" ")).contains(other))
                .map(other -> "dev.tenon." + other + "..")
                .toArray(String[]::new);

        noClasses()
                .that()
                .resideInAPackage("dev.tenon." + module + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(forbidden)
                .check(TENON);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.tenon.(**)").should().beFreeOfCycles().check(TENON);
    }

    @Test
    void theMergeEngineDoesNoInputOrOutput() {
        noClasses()
                .that()
                .resideInAPackage("dev.tenon.apply..")
                // The ranker reads its own trees from the jar, once.
                .and()
                .haveNameNotMatching(".*RankingModel.*")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.io..", "java.nio.file..", "java.net..")
                .check(TENON);
    }
}
