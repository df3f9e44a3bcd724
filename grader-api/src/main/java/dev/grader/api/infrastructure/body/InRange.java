package dev.grader.api.infrastructure.body;

import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Constrains an {@code Integer} or a {@code BigDecimal} to an inclusive range and a number of decimals. */
@Target({ElementType.FIELD, ElementType.RECORD_COMPONENT})
@Retention(RetentionPolicy.RUNTIME)
@Constraint(validatedBy = InRange.Check.class)
public @interface InRange {
    int min() default 0;

    int max();

    int decimals() default 0;

    String message() default "is not valid";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};

    /** Validates the constraint. */
    final class Check implements ConstraintValidator<InRange, Number> {
        @SuppressWarnings("NullAway.Init") // The validator calls initialize first.
        private InRange range;

        @Override
        public void initialize(InRange constraint) {
            range = constraint;
        }

        @Override
        public boolean isValid(@Nullable Number number, ConstraintValidatorContext context) {
            return number == null
                    || fits(new BigDecimal(number.toString()))
                    || Text.Check.reject(context, message(range));
        }

        private boolean fits(BigDecimal number) {
            return number.scale() <= range.decimals()
                    && number.compareTo(BigDecimal.valueOf(range.min())) >= 0
                    && number.compareTo(BigDecimal.valueOf(range.max())) <= 0;
        }

        static String message(InRange range) {
            String bounds = "number from " + range.min() + " to " + range.max();
            return range.decimals() == 0
                    ? "must be a whole " + bounds
                    : "must be a " + bounds + ", with at most " + range.decimals() + " decimals";
        }
    }
}
