package dev.grader.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.grader.core.Internals;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    @Test
    void theCommandUsesOnlyThePublicLibrary() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.grader.core.internal..")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Internals.class)
                .check(new ClassFileImporter()
                        .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                        .importPackages("dev.grader.cli"));
    }
}
