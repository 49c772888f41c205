package org.knotwork.cli;

import com.formdev.flatlaf.FlatDarkLaf;
import com.formdev.flatlaf.FlatLaf;
import com.formdev.flatlaf.FlatLightLaf;
import java.awt.AWTError;
import java.awt.GraphicsEnvironment;
import java.awt.HeadlessException;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import org.knotwork.api.BadInputException;
import org.knotwork.api.Host;
import org.knotwork.api.Knotwork;
import org.knotwork.panel.KnotworkPanel;
import org.knotwork.panel.PanelWindow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "panel",
        description = "Opens the desktop panel on a CAD file or a study.",
        footer = "%nExample: knotwork panel part.step")
final class PanelCommand extends BaseCommand {
    @Parameters(paramLabel = "FILE", arity = "0..1", description = "A STEP or IGES file, or a study.")
    private @Nullable Path file;

    @Option(names = "--dark", description = "Use the dark theme.")
    private boolean dark;

    @Override
    public Integer call() {
        if (file != null && !Files.isRegularFile(file)) {
            throw new BadInputException(
                    file + ": there is no such file. Check its name and folder.", file.toString(), 0, "");
        }
        try {
            GraphicsEnvironment.getLocalGraphicsEnvironment().getDefaultScreenDevice();
        } catch (HeadlessException | AWTError | UnsatisfiedLinkError none) {
            throw new BadInputException(
                    "the panel needs a display, and a Java that is not headless. Use 'knotwork run' without them.",
                    "",
                    0,
                    "");
        }
        CompletableFuture<Integer> closed = new CompletableFuture<>();
        CompletableFuture.runAsync(() -> show(closed), SwingUtilities::invokeLater)
                .join();
        return closed.join();
    }

    private void show(CompletableFuture<Integer> closed) {
        FlatLaf.setup(dark ? new FlatDarkLaf() : new FlatLightLaf());
        KnotworkPanel panel = new KnotworkPanel(Knotwork.load(), Host.NONE);
        if (file != null) {
            panel.open(file);
        }
        PanelWindow.show(panel).addWindowListener(new WindowAdapter() {
            @Override
            public void windowClosed(WindowEvent event) {
                closed.complete(0);
            }
        });
    }
}
