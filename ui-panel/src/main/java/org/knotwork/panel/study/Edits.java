package org.knotwork.panel.study;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.knotwork.api.Draft;

/** A study with its earlier and undone versions, and the one that is on disk. */
public final class Edits {
    private static final int MOST = 500;

    private final Deque<Draft> before = new ArrayDeque<>();
    private final Deque<Draft> undone = new ArrayDeque<>();
    private Draft draft;
    private String clean;
    private boolean onDisk;
    private List<Long> written;

    Edits(Draft draft, boolean onDisk) {
        this.draft = draft;
        this.onDisk = onDisk;
        clean = draft.text();
        written = stamp(draft.file());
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

    /** Whether another program has written its file since it was read or saved. */
    public boolean isOvertaken() {
        return onDisk && draft.file().toFile().exists() && !stamp(draft.file()).equals(written);
    }

    /** It changes with a file's content. */
    static List<Long> stamp(Path file) {
        return List.of(file.toFile().lastModified(), file.toFile().length());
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
        Draft saved = draft.save(file);
        if (!saved.file().equals(draft.file())) {
            before.clear();
            undone.clear();
        }
        draft = saved;
        clean = saved.text();
        written = stamp(file);
        onDisk = true;
    }
}
