package org.knotwork.panel;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.List;
import java.util.Optional;
import javax.swing.BorderFactory;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.Timer;
import org.knotwork.panel.kit.Plain;
import org.knotwork.panel.kit.Theme;
import org.knotwork.panel.study.Session;

/** The work in hand with its progress, or else the first thing that the user should know. */
final class StatusBar extends JPanel {
    private static final long serialVersionUID = 1;

    private final transient Session session;
    private final JLabel words = Plain.label(" ");
    private final JProgressBar bar = new JProgressBar(0, 100);
    private final Timer poll = new Timer(100, event -> refresh());

    /** Takes what a click on the words does. */
    StatusBar(Session session, Runnable reveal) {
        super(new BorderLayout(12, 0));
        this.session = session;
        setBorder(BorderFactory.createEmptyBorder(4, 10, 4, 10));
        words.setName("status");
        words.addMouseListener(new MouseAdapter() {
            @Override
            public void mouseClicked(MouseEvent event) {
                reveal.run();
            }
        });
        add(words);
        add(bar, BorderLayout.LINE_END);
    }

    void refresh() {
        Optional<Session.Doing> doing = session.doing();
        Theme theme = Theme.current();
        List<String> warnings = session.warnings();
        bar.setVisible(doing.isPresent());
        if (doing.isPresent()) {
            poll.start();
            bar.setValue((int) (100 * doing.get().fraction()));
            say(
                    "Working: " + doing.get().phase()
                            + (doing.get().left().isEmpty()
                                    ? ""
                                    : ", " + doing.get().left()),
                    theme.ink());
            return;
        }
        poll.stop();
        String solved = session.result().isPresent() ? "Solved. " : "";
        if (session.problem().isPresent()) {
            say(session.problem().get().words(), theme.error());
        } else if (session.isStale()) {
            say("The study or the model has changed since the last run.", theme.warning());
        } else if (!warnings.isEmpty()) {
            say(
                    solved
                            + warnings.size()
                            + (warnings.size() == 1 ? " warning: " : " warnings, the first: ")
                            + warnings.get(0),
                    theme.warning());
        } else {
            say(solved.isEmpty() ? "Ready." : solved + "No warnings.", theme.ink());
        }
    }

    private void say(String text, int colour) {
        words.setText(text);
        words.setForeground(new Color(colour));
    }
}
