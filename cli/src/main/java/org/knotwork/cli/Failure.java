package org.knotwork.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import org.knotwork.api.BadInputException;
import org.knotwork.api.KnotworkException;
import org.knotwork.testing.internal.Verdict;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Why a command ended without an answer, as the user is told it. */
record Failure(int status, String message, Throwable cause) {
    static final int MISSED = 1;
    static final int BAD_INPUT = 2;
    static final int FAILED = 3;

    static Failure of(Throwable thrown) {
        if (thrown instanceof KnotworkException) {
            return new Failure(
                    thrown instanceof BadInputException ? BAD_INPUT : FAILED,
                    String.valueOf(thrown.getMessage()),
                    thrown);
        }
        if (thrown instanceof ParameterException wrong) {
            List<String> near =
                    wrong instanceof UnmatchedArgumentException unmatched ? unmatched.getSuggestions() : List.of();
            String hint = near.isEmpty() ? "" : " Did you mean '" + near.get(0) + "'?";
            String command = wrong.getCommandLine().getCommandSpec().qualifiedName();
            return new Failure(BAD_INPUT, wrong.getMessage() + "." + hint + " See '" + command + " --help'.", thrown);
        }
        if (thrown instanceof OutOfMemoryError) {
            return new Failure(FAILED, "out of memory. Give Java more, as in KNOTWORK_JAVA_OPTS=-Xmx16g.", thrown);
        }
        return new Failure(
                FAILED,
                "Knotwork met a fault of its own (" + thrown
                        + "). Please report it with the input; KNOTWORK_DEBUG=1 shows where it arose.",
                thrown);
    }

    /** The exit status that running its study alone would give. */
    static int status(Verdict verdict) {
        return verdict.fault()
                .map(thrown -> of(thrown).status)
                .orElse(verdict.misses().isEmpty() ? 0 : MISSED);
    }

    /** Why it failed, a line each. */
    static List<String> reasons(Verdict verdict) {
        return verdict.fault().map(thrown -> List.of(of(thrown).message)).orElse(verdict.misses());
    }

    static int unprinted(PrintWriter err) {
        err.println("error: standard output cannot be written. Check the disk or the pipe that it goes to.");
        return BAD_INPUT;
    }

    /** Returns the exit status. */
    int report(PrintWriter out, PrintWriter err, boolean json) {
        err.println("error: " + message);
        if (System.getenv("KNOTWORK_DEBUG") != null) {
            cause.printStackTrace(err);
        }
        if (json) {
            out.println(toJson());
        }
        return status;
    }

    private String toJson() {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = JsonFactory.builder()
                .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
                .build()
                .createGenerator(text)) {
            json.writeStartObject();
            json.writeStringField("status", status == BAD_INPUT ? "bad-input" : "failed");
            json.writeStringField("message", message);
            if (cause instanceof BadInputException bad) {
                json.writeStringField("file", bad.file());
                json.writeNumberField("line", bad.line());
                json.writeStringField("key", bad.key());
            }
            json.writeEndObject();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString();
    }
}
