package dev.grader.core;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The package dev.grader.core is a promise, so it changes only together with public-surface.txt. */
class PublicSurfaceTest {
    private static final List<String> SURFACE = new ClassFileImporter()
            .importUrl(Semantics.class.getProtectionDomain().getCodeSource().getLocation()).stream()
                    .filter(type -> type.getPackageName().equals("dev.grader.core"))
                    .<Class<?>>map(JavaClass::reflect)
                    .filter(type -> Modifier.isPublic(type.getModifiers()) && type != Internals.class)
                    .sorted(Comparator.comparing(Class::getName))
                    .flatMap(PublicSurfaceTest::signatures)
                    .toList();

    @Test
    void isExactlyWhatIsListed() throws IOException {
        List<String> shortened = SURFACE.stream()
                .map(line -> line.replaceAll("\\b(java|dev)(\\.[a-z]+)+\\.", ""))
                .toList();
        assertThat(shortened)
                .containsExactlyElementsOf(Files.readAllLines(Path.of("src/test/resources/public-surface.txt")));
    }

    @Test
    void namesOnlyItsOwnTypesAndThoseOfTheJdk() {
        assertThat(SURFACE)
                .isNotEmpty()
                .allSatisfy(
                        line -> assertThat(line.replaceAll("\\b(java(\\.[a-z]+)+|dev\\.grader\\.core)\\.(?=[A-Z])", ""))
                                .doesNotContainPattern("[a-z]\\.[a-z]+\\."));
    }

    private static Stream<String> signatures(Class<?> type) {
        Stream<String> members = Stream.concat(
                Stream.of(type.getDeclaredFields()).map(Field::toGenericString),
                Stream.concat(Stream.of(type.getDeclaredConstructors()), Stream.of(type.getDeclaredMethods()))
                        .map(Executable::toGenericString));
        String header = type.toGenericString() + " extends "
                + type.getSuperclass().getName() + " " + List.of(type.getGenericInterfaces());
        return Stream.concat(
                Stream.of(header),
                members.filter(line -> line.matches("(public|protected) .*"))
                        .map(line -> "  " + line.replace(type.getName() + ".", ""))
                        .sorted());
    }
}
