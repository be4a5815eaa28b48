package dev.tenon.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final List<String> MODULES =
            List.of("base", "source", "apply", "search", "shell", "model", "tools", "web", "agent", "app");
    static final JavaClasses TENON = new ClassFileImporter()
            .withImportOption(place -> !place.contains("test-classes") && !place.contains("-tests.jar"))
            .importPackages("dev.tenon");

    @ParameterizedTest
    @CsvSource({
        "base,''",
        "source,base",
        "apply,base source",
        "search,base source",
        "shell,base",
        "model,base",
        "tools,base source apply search shell",
        "web,base source shell tools",
        "agent,base source search shell model tools web"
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
    void noModuleUsesTheInternalsOfAnother() {
        for (String module : MODULES) {
            noClasses()
                    .that()
                    .resideOutsideOfPackage("dev.tenon." + module + "..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage("dev.tenon." + module + ".internal..")
                    .check(TENON);
        }
    }

    /** The compiler copies a constant into the class that uses it, so only the sources show that use. */
    @Test
    void noSourceImportsThem() throws IOException {
        for (String module : MODULES) {
            try (Stream<Path> files = Files.walk(Path.of("../tenon-" + module + "/src/main/java"))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    assertThat(Files.readAllLines(file))
                            .as(file.toString())
                            .filteredOn(line -> line.matches(
                                    "import (?:static )?dev\\.tenon\\.(?!" + module + "\\.)\\w+\\.internal\\..*"))
                            .isEmpty();
                }
            }
        }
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
