package dev.grader.bench.students;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Produces the outputs that a student's interpreter with these bugs would print. */
public final class SimulatedStudent {
    private SimulatedStudent() {}

    public static String outputs(String system, Set<Bug> bugs, List<String> programs) {
        Function<TokenStream, String> interpreter = switch (system) {
            case "calc" -> new CalcInterpreter(bugs, false)::run;
            case "calc-error" -> new CalcInterpreter(bugs, true)::run;
            case "ba" -> new BaInterpreter(bugs)::run;
            case "uae" -> new UaeInterpreter(bugs)::run;
            case "imp" -> tokens -> new ImpInterpreter(bugs).run(tokens);
            case "for-clock" -> tokens -> new ForClockInterpreter(bugs).run(tokens);
            default -> throw new IllegalArgumentException("No interpreter for " + system);
        };
        return programs.stream()
                .map(program -> answer(interpreter, program) + "\n")
                .collect(Collectors.joining());
    }

    private static String answer(Function<TokenStream, String> interpreter, String program) {
        try {
            return interpreter.apply(new TokenStream(program));
        } catch (StuckException e) {
            return "stuck";
        } catch (IllegalStateException e) {
            return e.toString();
        }
    }
}
