package org.knotwork.cli;

import picocli.CommandLine.Command;

@Command(
        name = "completion",
        description = "Prints the script with which bash and zsh complete commands, options and files.",
        footer = "%nExample: knotwork completion > knotwork.bash && . ./knotwork.bash")
final class CompletionCommand extends BaseCommand {
    @Override
    public Integer call() {
        out().print(picocli.AutoComplete.bash("knotwork", spec.root().commandLine()));
        return 0;
    }
}
