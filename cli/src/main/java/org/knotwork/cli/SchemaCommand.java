package org.knotwork.cli;

import org.knotwork.api.Knotwork;
import picocli.CommandLine.Command;

@Command(
        name = "schema",
        description = "Prints the JSON Schema of a study file, with which editors complete and check it.",
        footer = "%nExample: knotwork schema > knotwork.schema.json")
final class SchemaCommand extends BaseCommand {
    @Override
    public Integer call() {
        out().print(Knotwork.load().schema());
        return 0;
    }
}
