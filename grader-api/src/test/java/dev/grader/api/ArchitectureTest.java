package dev.grader.api;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.grader.api.auth.access.AccessControl;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.RestController;

class ArchitectureTest {
    private static final JavaClasses SERVICE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.grader.api");

    @Test
    void featuresDependOneWay() {
        slices().matching("dev.grader.api.(*)..").should().beFreeOfCycles().check(SERVICE);
    }

    @Test
    void theFoundationsKnowNoFeature() {
        for (String foundation : new String[] {"http", "database", "concurrency", "page"}) {
            String own = "dev.grader.api.infrastructure." + foundation;
            classes()
                    .that()
                    .resideOutsideOfPackage(own)
                    .should()
                    .onlyHaveDependentClassesThat()
                    .resideOutsideOfPackage(own)
                    .check(SERVICE);
        }
    }

    @Test
    void onlyTheLibrarysPublicFaceAndWhatItMakesForThePagesIsUsed() {
        noClasses()
                .should()
                .dependOnClassesThat(resideInAPackage("dev.grader.core.internal..")
                        .and(resideOutsideOfPackages("..internal.derivation.editor", "..internal.files.csv")))
                .check(SERVICE);
    }

    @Test
    void routesAreHiddenAskAccessAndWriteNoSql() {
        classes()
                .that()
                .areAnnotatedWith(RestController.class)
                // A session is the caller's own, and in no course.
                .and()
                .doNotHaveSimpleName("SessionRoutes")
                .should()
                .bePackagePrivate()
                .andShould()
                .dependOnClassesThat()
                .belongToAnyOf(AccessControl.class)
                .andShould()
                .onlyDependOnClassesThat()
                .doNotBelongToAnyOf(JdbcClient.class)
                .check(SERVICE);
    }
}
