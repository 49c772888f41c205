package org.knotwork.cli.serve;

import java.util.LinkedHashMap;
import java.util.Map;
import org.knotwork.api.BadInputException;
import org.knotwork.api.CancelledException;
import org.knotwork.api.KnotworkException;

/** An error of JSON-RPC. */
final class Fault extends RuntimeException {
    static final int NO_JSON = -32700;
    static final int NO_REQUEST = -32600;
    static final int NO_METHOD = -32601;
    static final int BAD_PARAMETERS = -32602;

    private static final long serialVersionUID = 1;
    private static final int INTERNAL = -32603;
    private static final int BAD_INPUT = 2;
    private static final int FAILED = 3;
    private static final int CANCELLED = 4;

    private final int code;

    Fault(int code, String message) {
        super(message);
        this.code = code;
    }

    /** The member {@code error} of a response. */
    static Map<String, Object> of(Throwable thrown) {
        if (thrown instanceof Fault fault) {
            return Map.of("code", fault.code, "message", String.valueOf(fault.getMessage()));
        }
        if (!(thrown instanceof KnotworkException known)) {
            return thrown instanceof OutOfMemoryError
                    ? Map.of(
                            "code",
                            FAILED,
                            "message",
                            "out of memory. Release results, or give Java more, as in KNOTWORK_JAVA_OPTS=-Xmx16g.")
                    : Map.of(
                            "code",
                            INTERNAL,
                            "message",
                            "Knotwork met a fault of its own (" + thrown + "). Please report it with the request.");
        }
        Map<String, Object> data = new LinkedHashMap<>(Map.of(
                "entities", known.entities().stream().map(Replies::entity).toList()));
        if (known instanceof BadInputException bad) {
            data.putAll(Map.of("file", bad.file(), "line", bad.line(), "key", bad.key()));
        }
        return Map.of(
                "code",
                known instanceof BadInputException
                        ? BAD_INPUT
                        : known instanceof CancelledException ? CANCELLED : FAILED,
                "message",
                String.valueOf(known.getMessage()),
                "data",
                data);
    }
}
