package org.knotwork.api;

import java.util.List;

/** Work ended without an answer. The message is for the user: it names the place, the cause and the mend. */
public abstract class KnotworkException extends RuntimeException {
    private static final long serialVersionUID = 1;

    KnotworkException(String message) {
        super(message);
    }

    /** The faces, edges and curves that the message names, for a host to mark. */
    public List<Entity> entities() {
        return Entity.namedIn(String.valueOf(getMessage()));
    }
}
