package org.knotwork.panel;

import java.awt.Component;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.swing.JFileChooser;
import javax.swing.JOptionPane;
import javax.swing.JTextArea;
import javax.swing.filechooser.FileNameExtensionFilter;
import org.knotwork.api.BadInputException;
import org.knotwork.panel.kit.Plain;
import org.knotwork.panel.study.Session;

/** Opens and saves, and asks before anything is lost. */
record Documents(Session session, Component parent) {
    private JFileChooser chooser() {
        return new JFileChooser(
                session.draft().file().toAbsolutePath().resolveSibling("").toFile());
    }

    void open() {
        JFileChooser chooser = chooser();
        chooser.setFileFilter(new FileNameExtensionFilter(
                "CAD files and studies", "step", "stp", "iges", "igs", "yaml", "yml", "json"));
        if (chooser.showOpenDialog(parent) == JFileChooser.APPROVE_OPTION) {
            open(chooser.getSelectedFile().toPath());
        }
    }

    void open(Path file) {
        if (mayDiscard()) {
            session.open(file);
        }
    }

    private int ask(String question, String... answers) {
        JTextArea words = Plain.paragraph(question);
        words.setColumns(32);
        words.setRows(3);
        return JOptionPane.showOptionDialog(
                parent,
                words,
                "Knotwork",
                JOptionPane.DEFAULT_OPTION,
                JOptionPane.QUESTION_MESSAGE,
                null,
                answers,
                answers[0]);
    }

    boolean mayDiscard() {
        if (!session.edits().isUnsaved()) {
            return true;
        }
        int answer =
                ask("Save the changes to " + session.draft().file().getFileName() + "?", "Save", "Discard", "Cancel");
        return answer == 1 || (answer == 0 && save(false));
    }

    boolean mayDiscardTyping() {
        return ask("What was last typed is not valid, and is not in the study.", "Go back", "Discard it") == 1;
    }

    /** Returns whether it was saved. */
    boolean save(boolean elsewhere) {
        Path file = session.draft().file();
        if (elsewhere || !session.edits().isOnDisk()) {
            JFileChooser chooser = chooser();
            chooser.setFileFilter(new FileNameExtensionFilter("Studies", "yaml", "yml", "json"));
            chooser.setSelectedFile(file.toAbsolutePath().toFile());
            if (chooser.showSaveDialog(parent) != JFileChooser.APPROVE_OPTION) {
                return false;
            }
            String name = chooser.getSelectedFile().getPath();
            file = Path.of(Session.isStudy(name) ? name : name + ".yaml");
            if (Files.exists(file) && ask(file.getFileName() + " exists. Replace it?", "Keep it", "Replace") != 1) {
                return false;
            }
        } else if (session.edits().isOvertaken()
                && ask(file.getFileName() + " has been changed by another program. Replace it?", "Keep it", "Replace")
                        != 1) {
            return false;
        }
        try {
            session.save(file);
            return true;
        } catch (BadInputException unwritable) {
            session.fail(unwritable);
            return false;
        }
    }

    void export() {
        JFileChooser chooser = chooser();
        chooser.setFileSelectionMode(JFileChooser.DIRECTORIES_ONLY);
        chooser.setSelectedFile(
                new File(session.draft().file().toAbsolutePath().toString().replaceFirst("\\.\\w+$", "") + "-results"));
        if (chooser.showDialog(parent, "Write results") == JFileChooser.APPROVE_OPTION) {
            session.write(chooser.getSelectedFile().toPath());
        }
    }
}
