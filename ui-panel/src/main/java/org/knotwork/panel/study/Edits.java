package org.knotwork.panel.study;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import org.knotwork.api.Draft;

/** A study with its earlier and undone versions, and the one that is on disk. */
public final class Edits {
    private static final int MOST = 500;

    private final Deque<Draft> before = new ArrayDeque<>();
    private final Deque<Draft> undone = new ArrayDeque<>();
    private Draft draft;
    private String clean;
    private boolean onDisk;

    Edits(Draft draft, boolean onDisk) {
        this.draft = draft;
        this.onDisk = onDisk;
        clean = draft.text();
    }

    public Draft draft() {
        return draft;
    }

    public boolean isOnDisk() {
        return onDisk;
    }

    public boolean isUnsaved() {
        return !draft.text().equals(clean);
    }

    public boolean canUndo() {
        return !before.isEmpty();
    }

    public boolean canRedo() {
        return !undone.isEmpty();
    }

    void change(Draft next) {
        if (!next.text().equals(draft.text())) {
            before.push(draft);
            if (before.size() > MOST) {
                before.removeLast();
            }
            undone.clear();
            draft = next;
        }
    }

    void step(boolean back) {
        if (back ? canUndo() : canRedo()) {
            (back ? undone : before).push(draft);
            draft = (back ? before : undone).pop();
        }
    }

    /** The other versions name their files from the old folder, so they end with a move. */
    void save(Path file) {
        Draft written = draft.save(file);
        if (!written.file().equals(draft.file())) {
            before.clear();
            undone.clear();
        }
        draft = written;
        clean = written.text();
        onDisk = true;
    }
}
