package org.knotwork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.file.PathUtils;

/** A server with a heap of 1 GB in a process of its own. No reply may tell of a fault of its own, and it must print no trace. */
final class Talk implements AutoCloseable {
    private static final int INTERNAL_ERROR = -32603;

    private final ObjectMapper json = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    private final BlockingQueue<String> replies = new LinkedBlockingQueue<>();
    private final Path folder;
    private final Process server;
    private final PrintWriter requests;

    Talk(Path folder) throws IOException {
        this.folder = folder;
        server = new ProcessBuilder(Console.command("-Xmx1g", "serve"))
                .directory(folder.toFile())
                .redirectError(folder.resolve("errors.log").toFile())
                .start();
        requests = new PrintWriter(server.outputWriter(StandardCharsets.ISO_8859_1), true);
        new Thread(() -> server.inputReader().lines().forEach(replies::add)).start();
    }

    /** Sends the kept requests of a release, and returns each exchange with the present reply as "now". */
    List<JsonNode> replay(Path release) throws IOException {
        PathUtils.copyDirectory(release.resolve("studies"), folder);
        List<JsonNode> exchanges = new ArrayList<>();
        for (String line : Files.readAllLines(release.resolve("exchanges.jsonl"))) {
            ObjectNode exchange = (ObjectNode) json.readTree(line);
            requests.println(exchange.get("request"));
            exchanges.add(exchange.set("now", await(exchange.at("/request/id"), Long.MAX_VALUE)));
        }
        return exchanges;
    }

    /** Sends any line, cancels it after a time, and releases what it has made. One that is no request is followed by one that is. */
    JsonNode endure(String line, long nanos) throws IOException {
        requests.println(line);
        JsonNode id = TextNode.valueOf("fuzz");
        if (!isRequest(line, id)) {
            return call("version", Map.of());
        }
        JsonNode reply = await(id, nanos);
        for (JsonNode handle : List.of(reply.at("/result/result"), reply.at("/result/model"))) {
            if (handle.isInt()) {
                call("release", Map.of("handle", handle));
            }
        }
        return reply;
    }

    private boolean isRequest(String line, JsonNode id) {
        try {
            return line.lines().count() == 1 && json.readTree(line).path("id").equals(id);
        } catch (JsonProcessingException broken) {
            return false;
        }
    }

    private JsonNode call(String method, Map<String, Object> params) throws IOException {
        requests.println(
                json.writeValueAsString(Map.of("jsonrpc", "2.0", "id", method, "method", method, "params", params)));
        return await(TextNode.valueOf(method), Long.MAX_VALUE);
    }

    private JsonNode await(JsonNode id, long nanos) throws IOException {
        long start = System.nanoTime();
        while (true) {
            if (System.nanoTime() - start > nanos) {
                requests.println("{\"jsonrpc\": \"2.0\", \"method\": \"cancel\", \"params\": {\"id\": " + id + "}}");
                return await(id, Long.MAX_VALUE);
            }
            try {
                String line = replies.poll(50, TimeUnit.MILLISECONDS);
                assertThat(line != null || server.isAlive())
                        .as("the server lives")
                        .isTrue();
                JsonNode reply = json.readTree(line == null ? "{}" : line);
                assertThat(reply.at("/error/code").asInt()).as(line).isNotEqualTo(INTERNAL_ERROR);
                if (reply.path("id").equals(id)) {
                    return reply;
                }
            } catch (InterruptedException tooLong) {
                throw new InterruptedIOException("no reply to " + id);
            }
        }
    }

    @Override
    public void close() {
        requests.close();
        server.onExit().completeOnTimeout(server, 30, TimeUnit.SECONDS).join();
        boolean stayed = server.isAlive();
        server.destroyForcibly();
        assertThat(stayed).as("the server outlives its input").isFalse();
        assertThat(folder.resolve("errors.log")).content().doesNotContain("\tat ");
    }
}
