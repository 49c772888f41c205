package org.knotwork.panel;

import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import javax.swing.JFrame;
import javax.swing.WindowConstants;

/** A window round the panel, for a host that has none of its own. */
public final class PanelWindow {
    private PanelWindow() {}

    /** Shows it; on the event thread. Closing it asks about unsaved work, disposes of it, and does not end the JVM. */
    public static JFrame show(KnotworkPanel panel) {
        JFrame frame = new JFrame("Knotwork");
        panel.addPropertyChangeListener(KnotworkPanel.TITLE, event -> frame.setTitle(panel.title() + " - Knotwork"));
        frame.setDefaultCloseOperation(WindowConstants.DO_NOTHING_ON_CLOSE);
        frame.addWindowListener(new WindowAdapter() {
            @Override
            public void windowClosing(WindowEvent event) {
                if (panel.mayClose()) {
                    frame.dispose();
                }
            }
        });
        frame.setContentPane(panel);
        frame.pack();
        Rectangle screen = GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
        frame.setSize(Math.min(frame.getWidth(), screen.width), Math.min(frame.getHeight(), screen.height));
        frame.setLocationRelativeTo(null);
        frame.setVisible(true);
        return frame;
    }
}
