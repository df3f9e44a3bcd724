package dev.grader.core;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.grader.core.internal.language.CheckContext;
import dev.grader.core.internal.language.syntax.FunctionEvaluator;
import dev.grader.core.internal.text.Budget;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.InputLimits;
import dev.grader.core.internal.text.Messages;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CORE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.grader.core");

    @Test
    void packagesDependOneWay() {
        slices().matching("dev.grader.core.internal.(*)..")
                .should()
                .beFreeOfCycles()
                .check(CORE);
    }

    @Test
    void theEngineDoesNotCallItsFacade() {
        noClasses()
                .that()
                .resideInAPackage("..internal..")
                .should()
                .dependOnClassesThat(resideInAPackage("dev.grader.core")
                        .and(DescribedPredicate.not(belongToAnyOf(Verdict.class, GraderException.class))))
                .check(CORE);
    }

    @Test
    void theKernelRestsOnTermsAndRulesAlone() {
        classes()
                .that()
                .resideInAnyPackage("..internal.kernel", "..internal.term")
                .and()
                .doNotBelongToAnyOf(CheckContext.class)
                .should()
                .onlyDependOnClassesThat(resideInAPackage("..internal.kernel")
                        .or(resideInAPackage("..internal.term"))
                        .or(resideInAPackage("..internal.rules"))
                        .or(belongToAnyOf(
                                Budget.class,
                                InputException.class,
                                InputLimits.class,
                                Messages.class,
                                FunctionEvaluator.class))
                        .or(resideInAPackage("java.lang.."))
                        .or(resideInAPackage("java.util.."))
                        .or(resideInAPackage("java.math"))
                        .or(resideInAPackage("org.jspecify.."))
                        .or(resideInAPackage("")))
                .check(CORE);
    }
}
