package org.knotwork.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What the commands share: their two streams. A command returns its exit status. */
abstract class BaseCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    final PrintWriter err() {
        return spec.commandLine().getErr();
    }

    /** A folder that is named after a study. */
    static Path beside(Path study, String suffix) {
        return study.resolveSibling(String.valueOf(study.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "") + suffix);
    }

    final ParameterException wrong(String message) {
        return new ParameterException(spec.commandLine(), message);
    }

    final void warn(List<String> warnings) {
        warnings.forEach(warning -> err().println("warning: " + warning));
    }
}
