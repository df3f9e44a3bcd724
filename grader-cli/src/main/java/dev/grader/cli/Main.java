package dev.grader.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.core.GraderException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point. It exits with 0 for success, 1 if the work checked is incorrect, and 2 if the command failed. */
@Command(
        name = "grader",
        description = "Checks derivations against a language's semantics, and explains each mistake.",
        synopsisSubcommandLabel = "COMMAND")
public final class Main {
    static final int SUCCESS = 0;
    static final int INCORRECT = 1;
    static final int FAILURE = 2;

    private static final List<String> COMMANDS = List.of(
            "check",
            "derive",
            "convert",
            "eval",
            "generate",
            "lint",
            "show",
            "hint",
            "compare",
            "suite",
            "grade",
            "systems",
            "serve",
            "push",
            "backup",
            "restore");

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(names = "--version", versionHelp = true, description = "Show the version.")
    boolean version;

    private Main() {}

    public static void main(String[] args) {
        // Digits, letter case and the messages of libraries must be the same on every machine.
        Locale.setDefault(Locale.US);
        PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out), false, UTF_8);
        PrintWriter err = new PrintWriter(new FileOutputStream(FileDescriptor.err), true, UTF_8);
        // Java 17 cannot tell whether standard output alone is a terminal, so the launcher script passes that in.
        System.exit(run(new Terminal(System.in, out, err, Boolean.getBoolean("grader.terminal")), args));
    }

    static int run(Terminal terminal, String... args) {
        CommandLine line = new CommandLine(new Main());
        // Registering a subcommand with picocli is slow, so register only the one that is being run.
        for (String name : args.length > 0 && COMMANDS.contains(args[0]) ? List.of(args[0]) : COMMANDS) {
            Subcommand command = command(name);
            command.terminal = terminal;
            line.addSubcommand(name, command);
        }
        line.getCommandSpec().version("grader " + Main.class.getPackage().getImplementationVersion());
        line.setOut(terminal.out()).setErr(terminal.err());
        // A program may start with @ or with a minus: `@l = 1 / …`, `- 7 2`.
        line.setUnmatchedOptionsArePositionalParams(
                args.length > 0 && List.of("derive", "eval").contains(args[0]));
        line.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
        line.setParameterExceptionHandler((problem, given) -> terminal.fail(problem.getMessage() + ". See `"
                + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help`."));
        line.setExecutionExceptionHandler((problem, command, parsed) -> terminal.fail(describe(problem)));
        try {
            return line.execute(args.length == 0 ? new String[] {"--help"} : args);
        } catch (OutOfMemoryError e) {
            return terminal.fail("Java ran out of memory. Allow it more with GRADER_JAVA_OPTS=-Xmx4g.");
        } finally {
            terminal.out().flush();
        }
    }

    private static Subcommand command(String name) {
        return switch (name) {
            case "check" -> new CheckCommand();
            case "derive" -> new DeriveCommand();
            case "convert" -> new ConvertCommand();
            case "eval" -> new EvalCommand();
            case "generate" -> new GenerateCommand();
            case "lint" -> new LintCommand();
            case "show" -> new ShowCommand();
            case "hint" -> new HintCommand();
            case "compare" -> new CompareCommand();
            case "suite" -> new SuiteCommand();
            case "grade" -> new GradeCommand();
            case "systems" -> new SystemsCommand();
            case "push" -> new PushCommand();
            case "backup" -> new BackupCommand.Write();
            case "restore" -> new BackupCommand.Restore();
            default -> new ServeCommand();
        };
    }

    private static String describe(Exception problem) {
        boolean worded = problem instanceof GraderException || problem instanceof Inputs.ReadException;
        return worded ? String.valueOf(problem.getMessage()) : "Internal error, which is worth reporting: " + problem;
    }
}
