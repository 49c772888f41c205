package org.knotwork.cli;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code knotwork} command. */
@Command(
        name = "knotwork",
        description = "Isogeometric analysis on the exact geometry of IGES and STEP models.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        footer =
                "%nExample: knotwork init part.step && knotwork run part.yaml%n'knotwork COMMAND --help' tells more of each.",
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {"0:done", "1:an expect was missed", "2:bad input", "3:the analysis failed"})
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            InspectCommand.class,
            InitCommand.class,
            RunCommand.class,
            TestCommand.class,
            SweepCommand.class,
            PanelCommand.class,
            ServeCommand.class,
            SchemaCommand.class,
            CompletionCommand.class,
            CommandLine.HelpCommand.class);

    private Main() {}

    public static void main(String[] arguments) {
        if (arguments.length == 0 || !arguments[0].equals("panel")) {
            System.setProperty("java.awt.headless", "true");
        }
        // JOML's own defaults load a number format and reflect on Unsafe, which takes a tenth of a short run.
        System.setProperty("joml.format", "false");
        System.setProperty("joml.nounsafe", "true");
        Charset charset = Charset.defaultCharset();
        Interruption.guard(() ->
                run(new PrintWriter(System.out, true, charset), new PrintWriter(System.err, true, charset), arguments));
    }

    /** Runs one command, and returns its exit status. */
    static int run(PrintWriter out, PrintWriter err, String... arguments) {
        boolean json = List.of(arguments).contains("--json");
        CommandLine commands = new CommandLine(new Main());
        // Reading a command's annotations is slow, so the most common one goes without the others.
        boolean runs = arguments.length > 0 && arguments[0].equals("run");
        (runs ? List.of(RunCommand.class) : COMMANDS).forEach(commands::addSubcommand);
        commands.setOut(out).setErr(err).setExpandAtFiles(false);
        commands.setParameterExceptionHandler(
                (wrong, ignored) -> Failure.of(wrong).report(out, err, json));
        commands.setExecutionExceptionHandler(
                (thrown, command, parsed) -> Failure.of(thrown).report(out, err, json));
        try {
            if (arguments.length == 0) {
                commands.usage(err);
                return Failure.BAD_INPUT;
            }
            int status = commands.execute(arguments);
            // A redirection to a full disk fails in silence.
            return out.checkError() && status == 0 && !arguments[0].equals("serve") ? Failure.unprinted(err) : status;
        } catch (VirtualMachineError | LinkageError | AssertionError thrown) {
            return Failure.of(thrown).report(out, err, json);
        } finally {
            out.flush();
            err.flush();
        }
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "knotwork "
                        + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "unpackaged")
            };
        }
    }
}
