package org.knotwork.cli.serve;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.NullNode;
import java.io.BufferedReader;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.knotwork.api.Job;
import org.knotwork.api.Knotwork;
import org.knotwork.api.Progress;

/** Reads requests a line at a time, works on each on a thread of its own, and writes the responses as they come. */
public final class Server {
    /** The nanoseconds between two notices of one request's progress. */
    private static final long NOTICE_EVERY = 100_000_000;

    private static final long PATIENCE_SECONDS = 5;

    private final JsonMapper json = JsonMapper.builder()
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();
    private final Methods methods;
    private final PrintWriter out;
    private final Map<JsonNode, Job<?>> running = new ConcurrentHashMap<>();
    private final Set<CompletableFuture<?>> unanswered = ConcurrentHashMap.newKeySet();
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

    public Server(Knotwork knotwork, PrintWriter out) {
        methods = new Methods(knotwork);
        this.out = out;
    }

    /** Returns once the input has ended and all is answered, or once it is told to end. */
    public void serve(Reader input) {
        Job.start(
                        progress -> {
                            new BufferedReader(input)
                                    .lines()
                                    .takeWhile(line -> !ended.isDone())
                                    .filter(line -> !line.isBlank())
                                    .forEachOrdered(this::receive);
                            return answers().join();
                        },
                        Progress.NONE)
                .whenDone(done -> end(), broken -> end(), Runnable::run);
        ended.join();
        answers().completeOnTimeout(true, PATIENCE_SECONDS, TimeUnit.SECONDS).join();
    }

    private CompletableFuture<Boolean> answers() {
        return CompletableFuture.allOf(unanswered.toArray(CompletableFuture[]::new))
                .thenApply(done -> true);
    }

    /** Cancels all work, and lets {@link #serve} return. */
    public void end() {
        ended.complete(true);
    }

    private void receive(String line) {
        JsonNode message;
        try {
            message = json.readTree(line.replaceFirst("^\ufeff", ""));
        } catch (JsonProcessingException broken) {
            send(response(
                    NullNode.instance,
                    "error",
                    Fault.of(new Fault(Fault.NO_JSON, "the line is no JSON: " + broken.getOriginalMessage()))));
            return;
        }
        boolean batch = message.isArray() && !message.isEmpty();
        CompletableFuture<Boolean> sent = new CompletableFuture<>();
        unanswered.add(sent);
        List<CompletableFuture<Optional<Object>>> parts = (batch ? message.valueStream() : Stream.of(message))
                .map(this::answer)
                .toList();
        CompletableFuture.allOf(parts.toArray(CompletableFuture[]::new))
                .thenRun(() -> {
                    List<Object> responses =
                            parts.stream().flatMap(part -> part.join().stream()).toList();
                    if (!responses.isEmpty()) {
                        send(batch ? responses : responses.get(0));
                    }
                })
                .whenComplete((done, unsent) -> {
                    if (unsent != null) {
                        send(response(
                                message.path("id").isMissingNode() ? NullNode.instance : message.get("id"),
                                "error",
                                Fault.of(Objects.requireNonNullElse(unsent.getCause(), unsent))));
                    }
                    unanswered.remove(sent);
                    sent.complete(true);
                });
    }

    /** A notification has no response. */
    private CompletableFuture<Optional<Object>> answer(JsonNode request) {
        JsonNode id = request.path("id");
        boolean named = id.isTextual() || id.isNumber();
        if (!request.path("jsonrpc").asText().equals("2.0")
                || !request.path("method").isTextual()
                || !(named || id.isNull() || id.isMissingNode())) {
            return CompletableFuture.completedFuture(
                    Optional.of(
                            response(
                                    named ? id : NullNode.instance,
                                    "error",
                                    Fault.of(
                                            new Fault(
                                                    Fault.NO_REQUEST,
                                                    "a request is an object with \"jsonrpc\": \"2.0\", a method, and a string or a number for an id")))));
        }
        String method = request.get("method").asText();
        JsonNode params = request.path("params");
        // The next line may be the cancellation of this one, so both take effect in the order of the lines.
        Optional<Job<?>> target = Optional.ofNullable(method.equals("cancel") ? running.get(params.path("id")) : null);
        target.ifPresent(Job::cancel);
        Job<Object> job = Job.start(
                progress -> switch (method) {
                    case "cancel" -> {
                        Methods.params(params, "id").get("id", JsonNode::isValueNode, "the id of a request");
                        yield target.isPresent();
                    }
                    case "shutdown" -> ended.complete(true);
                    default -> methods.call(method, params, progress);
                },
                new Notices(id));
        if (named) {
            running.put(id, job);
        }
        CompletableFuture<Object> response = new CompletableFuture<>();
        job.whenDone(
                result -> response.complete(response(id, "result", result)),
                thrown -> response.complete(response(id, "error", Fault.of(thrown))),
                Runnable::run);
        return response.thenApply(made -> {
            running.remove(id, job);
            return Optional.of(made).filter(any -> !id.isMissingNode());
        });
    }

    private static Map<String, Object> response(JsonNode id, String kind, Object value) {
        Map<String, Object> response = new LinkedHashMap<>();
        response.put("jsonrpc", "2.0");
        response.put("id", id);
        response.put(kind, value);
        return response;
    }

    /** A host that no longer reads has gone. */
    private void send(Object message) {
        try {
            String line = json.writeValueAsString(message);
            synchronized (out) {
                out.print(line + "\n");
                if (out.checkError()) {
                    end();
                }
            }
        } catch (JsonProcessingException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    private final class Notices implements Progress {
        private final JsonNode id;
        private long last = System.nanoTime() - NOTICE_EVERY;

        Notices(JsonNode id) {
            this.id = id;
        }

        @Override
        public void report(String phase, double fraction) {
            if (!id.isMissingNode() && System.nanoTime() - last >= NOTICE_EVERY) {
                last = System.nanoTime();
                send(Map.of(
                        "jsonrpc",
                        "2.0",
                        "method",
                        "progress",
                        "params",
                        Map.of("id", id, "phase", phase, "fraction", fraction)));
            }
        }

        @Override
        public boolean isCancelled() {
            return ended.isDone();
        }
    }
}
