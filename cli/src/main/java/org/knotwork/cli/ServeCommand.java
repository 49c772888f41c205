package org.knotwork.cli;

import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import org.knotwork.api.Knotwork;
import org.knotwork.cli.serve.Server;
import picocli.CommandLine.Command;

@Command(
        name = "serve",
        description = "Answers JSON-RPC 2.0 on standard input and output, one message to a line.",
        footer = "%nExample: echo '{\"jsonrpc\": \"2.0\", \"id\": 1, \"method\": \"version\"}' | knotwork serve")
final class ServeCommand extends BaseCommand {
    @Override
    public Integer call() {
        Server server = new Server(Knotwork.load(), out());
        // A child of the host may keep the pipes open after the host has gone.
        ProcessHandle.current().parent().ifPresent(host -> host.onExit().thenRun(server::end));
        server.serve(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        return 0;
    }
}
