package org.knotwork.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A host's talk with the server, in a process of its own. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ServeTest {
    private static final String BAR = """
            {"units": "mm", "rods": {"curves": "all", "section": {"stiffness": {"EA": 1e9, "EI": 1e6, "GJ": 1e6, "mass": 1e-6}}},
             "supports": {"point": [0, 0, 0], "fix": "clamped"}, "loads": {"point": [100, 0, 0], "force": [0, 0, 3]},
             "probes": {"at": [100, 0, 0], "quantity": "uz"}}""";
    private static final String OPEN = """
            {"shapes": {"millimetresPerUnit": 10, "curves": [{"degree": 1, "knots": [0, 0, 1, 1], "points": [[0, 0, 0], [10, 0, 0]]}]}}""";
    private static final String ENDLESS = "{\"model\": 1, \"study\": " + BAR
            + ", \"settings\": {\"analysis\": {\"type\": \"dynamic\", \"duration\": 9, \"steps\": 1000000}}}";

    private Process server;
    private BufferedReader replies;
    private PrintWriter requests;

    @BeforeEach
    void start() throws IOException {
        server = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "serve")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        replies = server.inputReader(StandardCharsets.UTF_8);
        requests = new PrintWriter(server.outputWriter(StandardCharsets.UTF_8), true);
    }

    @AfterEach
    void stop() {
        server.destroyForcibly();
    }

    private static String request(String id, String method, String params) {
        return "{\"jsonrpc\": \"2.0\", \"id\": \"%s\", \"method\": \"%s\", \"params\": %s}"
                .formatted(id, method, params.replace('\n', ' '));
    }

    private JsonNode next(Predicate<JsonNode> wanted) throws IOException {
        JsonNode message = new ObjectMapper().readTree(replies.readLine());
        return wanted.test(message) ? message : next(wanted);
    }

    private JsonNode send(String line) throws IOException {
        requests.println(line);
        return next(message -> !message.has("method"));
    }

    private JsonNode call(String method, String params) throws IOException {
        return send(request("a", method, params));
    }

    /** A cantilever's end moves by P L^3 / 3EI = 1, and its middle by 5/16 of that. */
    @Test
    void aModelFromMemoryIsSolvedReadAndReleased(@TempDir Path folder) throws IOException {
        assertThat(call("open", OPEN).at("/result/inspection/curveLength").asDouble())
                .isCloseTo(100, within(1e-9));
        assertThat(call("nearest", "{\"model\": 1, \"kind\": \"curve\", \"points\": [[1, 2, 3]]}")
                        .get("result"))
                .hasToString("[1]");
        assertThat(call("preview", "{\"model\": 1, \"drawing\": true, \"study\": " + BAR + "}")
                        .at("/result/drawing/lines/0/role")
                        .asText())
                .isEqualTo("curve");
        assertThat(call("run", "{\"model\": 1, \"study\": " + BAR + "}")
                        .at("/result/summary/probes/uz")
                        .asDouble())
                .isCloseTo(1, within(1e-6));
        assertThat(call("at", "{\"result\": 2, \"point\": [50, 0, 0]}")
                        .at("/result/uz")
                        .asDouble())
                .isCloseTo(0.3125, within(1e-6));
        assertThat(call("contour", "{\"result\": 2, \"field\": \"momentY\"}")
                        .at("/result/least")
                        .asDouble())
                .isCloseTo(-300, within(1e-6));
        assertThat(call("drawing", "{\"result\": 2}")
                        .at("/result/drawing/owners/0/entity/kind")
                        .asText())
                .isEqualTo("curve");
        assertThat(call("at", "{\"result\": 2, \"point\": [1e308, 0, 0]}")
                        .at("/error/code")
                        .asInt())
                .isEqualTo(-32602);
        call("write", new ObjectMapper().writeValueAsString(Map.of("result", 2, "out", folder.toString())));
        assertThat(folder.resolve("report.html")).exists();
        assertThat(call("release", "{\"handle\": 2}").get("result").asBoolean()).isTrue();
        assertThat(call("drawing", "{\"result\": 2}").at("/error/code").asInt()).isEqualTo(-32602);
    }

    @Test
    void itOutlivesBadRequests() throws IOException {
        assertThat(send("{oops").at("/error/code").asInt()).isEqualTo(-32700);
        assertThat(send("[".repeat(5000)).at("/error/code").asInt()).isEqualTo(-32700);
        assertThat(send("[]").at("/error/code").asInt()).isEqualTo(-32600);
        for (String absurd : List.of(
                OPEN.replace("\"degree\": 1", "\"degree\": 2147483647"), OPEN.replace("Unit\": 10", "Unit\": 1e308"))) {
            assertThat(call("open", absurd).at("/error/code").asInt()).isEqualTo(2);
        }
        assertThat(call("mesh", "{}").at("/error/code").asInt()).isEqualTo(-32601);
        assertThat(call("run", "{\"flie\": 1}").at("/error/message").asText()).startsWith("params.flie is not known");
        assertThat(call("check", "{\"study\": \"units: furlong\"}")
                        .at("/error/data/key")
                        .asText())
                .isEqualTo("units");
        JsonNode batch =
                send("[7, {\"jsonrpc\": \"2.0\", \"method\": \"version\"}, " + request("b", "version", "{}") + "]");
        assertThat(batch).hasSize(2);
        assertThat(batch.at("/1/result/protocol").asInt()).isEqualTo(1);
    }

    @Test
    void aRunReportsProgressAndIsCancelled() throws IOException {
        call("open", OPEN);
        requests.println(request("long", "run", ENDLESS));
        assertThat(next(message -> message.at("/params/phase").asText().equals("solve"))
                        .at("/params/id")
                        .asText())
                .isEqualTo("long");
        requests.println("{\"jsonrpc\": \"2.0\", \"method\": \"cancel\", \"params\": {\"id\": \"long\"}}");

        assertThat(next(message -> message.has("error")).at("/error/code").asInt())
                .isEqualTo(4);
    }

    @Test
    void itEndsWithItsHostInTheMiddleOfARun() throws IOException, InterruptedException {
        call("open", OPEN);
        requests.println(request("long", "run", ENDLESS));
        next(message -> message.has("method"));
        requests.close();
        replies.close();

        assertThat(server.waitFor()).isZero();
    }

    @Test
    void whatWasAskedBeforeTheInputEndsIsAnswered() throws IOException, InterruptedException {
        requests.println(request(
                "a",
                "run",
                new ObjectMapper()
                        .writeValueAsString(Map.of(
                                "file",
                                Console.EXAMPLES.resolve("rods/tripod.yaml").toString()))));
        requests.close();

        assertThat(next(message -> message.has("id"))
                        .at("/result/summary/probes/leg")
                        .asDouble())
                .isCloseTo(-1e4, withinPercentage(1e-3));
        assertThat(server.waitFor()).isZero();
    }
}
