package dev.tenon.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What is public stays for good, so it is listed in {@code public-api.txt}, where a line may be added and never changed. */
class PublicApiTest {
    private static final Pattern FROZEN =
            Pattern.compile("apply|search|model(?:\\.provider)?|agent(?:\\.task|\\.event)?|tools\\.(?:api|permission)");

    /** A member that names a type of another package can change with that type. */
    private static final Pattern UNFROZEN_TYPE =
            Pattern.compile("\\b(?:tools\\.toolbox|agent\\.log|agent\\.metrics)\\.");

    private static final List<String> API = ArchitectureTest.TENON.stream()
            .filter(type -> FROZEN.matcher(type.getPackageName().substring("dev.tenon.".length()))
                    .matches())
            .map(JavaClass::reflect)
            .filter(PublicApiTest::isVisible)
            .flatMap(PublicApiTest::signatures)
            .map(line -> line.replaceAll("\\bjava\\.(?:[a-z]+\\.)+|\\b(?:public|final|abstract) ", ""))
            .filter(line -> !UNFROZEN_TYPE.matcher(line).find())
            .sorted()
            .toList();

    private static boolean isVisible(Class<?> type) {
        return type == null || (Modifier.isPublic(type.getModifiers()) && isVisible(type.getEnclosingClass()));
    }

    private static Stream<String> signatures(Class<?> type) {
        return Stream.of(
                        Stream.of(""),
                        Stream.of(type.getConstructors()).map(Constructor::toGenericString),
                        Stream.of(type.getFields()).map(Field::toGenericString),
                        Stream.of(type.getDeclaredMethods())
                                .filter(method -> Modifier.isPublic(method.getModifiers())
                                        && !method.getName().matches("equals|hashCode|toString|values|valueOf"))
                                .map(Method::toGenericString))
                .flatMap(some -> some)
                .map(member -> (type.getName().substring("dev.tenon.".length()) + ": "
                                + member.replace(type.getName() + ".", "").replace("dev.tenon.", ""))
                        .strip());
    }

    @Test
    void itIsWhatTheListSays() throws IOException {
        Files.write(Path.of("target/public-api.txt"), API);

        assertThat(API)
                .as("the API, which is now in target/public-api.txt")
                .containsExactlyElementsOf(Files.readAllLines(Path.of("src/test/resources/public-api.txt")));
    }

    @Test
    void itNamesNothingInternal() {
        assertThat(API).isNotEmpty().noneMatch(line -> line.contains("internal"));
    }
}
