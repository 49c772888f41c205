package org.knotwork.panel;

import java.awt.BorderLayout;
import java.awt.FlowLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.swing.BoxLayout;
import javax.swing.ButtonGroup;
import javax.swing.JCheckBox;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JToggleButton;
import javax.swing.JToolBar;
import org.knotwork.api.CadModel;
import org.knotwork.api.Entity;
import org.knotwork.api.Host;
import org.knotwork.api.Preview;
import org.knotwork.api.Result;
import org.knotwork.api.Vector3;
import org.knotwork.panel.kit.Latest;
import org.knotwork.panel.kit.Plain;
import org.knotwork.panel.kit.Theme;
import org.knotwork.panel.study.Picks;
import org.knotwork.panel.study.Problem;
import org.knotwork.panel.study.Session;
import org.knotwork.panel.view.ModelScene;
import org.knotwork.panel.view.Viewport;

/** The view with its controls. It shows the study on the model, or the result, and holds what is picked. */
final class ViewPane extends JPanel implements Viewport.Listener {
    private static final long serialVersionUID = 1;

    private final transient Session session;
    private final transient Runnable changed;
    private final transient Latest scenes;
    private final Viewport view;
    private final ResultBar results;
    private final JToggleButton onModel = new JToggleButton("Model", true);
    private final JToggleButton onResult = new JToggleButton("Result");
    private final JCheckBox normals = new JCheckBox("Normals");
    private final JPanel tools = new JPanel(new FlowLayout(FlowLayout.LEADING, 4, 2));
    private final List<JToggleButton> kinds = new ArrayList<>();
    private transient Picks picks = Picks.NONE;
    private transient Optional<ModelScene.Wanted> wanted = Optional.empty();
    private transient Optional<Result> result = Optional.empty();
    private transient Optional<CadModel> model = Optional.empty();

    /** Takes what to call when the picks or the choice of view change. */
    ViewPane(Session session, Host host, Runnable changed) {
        super(new BorderLayout());
        this.session = session;
        this.changed = changed;
        scenes = new Latest(session::fail);
        view = new Viewport(this, session::fail);
        results = new ResultBar(view, host, session::fail);
        ButtonGroup shown = new ButtonGroup();
        JToolBar bar = new JToolBar();
        bar.setFloatable(false);
        for (JToggleButton button : List.of(onModel, onResult)) {
            button.setName(button.getText());
            button.addActionListener(event -> changed.run());
            shown.add(button);
            bar.add(button);
        }
        bar.addSeparator();
        bar.add(Plain.button("Fit", "Show the whole model", view::fit));
        bar.add(Plain.button("Iso", "Look from a corner", () -> view.look(0.6, 0.5)));
        bar.add(Plain.button("X", "Look against x", () -> view.look(Math.PI / 2, 0)));
        bar.add(Plain.button("Y", "Look along y", () -> view.look(0, 0)));
        bar.add(Plain.button("Z", "Look down z", () -> view.look(0, Math.PI / 2)));
        addTools(host);
        JPanel rows = new JPanel();
        rows.setLayout(new BoxLayout(rows, BoxLayout.PAGE_AXIS));
        rows.add(tools);
        rows.add(results);
        add(rows, BorderLayout.PAGE_START);
        add(view);
        add(bar, BorderLayout.PAGE_END);
    }

    private void addTools(Host host) {
        ButtonGroup group = new ButtonGroup();
        tools.add(new JLabel("Pick"));
        for (String name : List.of("Faces", "Edges", "Curves", "Points")) {
            Optional<Entity.Kind> kind = Stream.of(Entity.Kind.values())
                    .filter(one -> one.key().equalsIgnoreCase(name))
                    .findFirst();
            JToggleButton button = new JToggleButton(name, kinds.isEmpty());
            button.setName(name);
            button.setToolTipText("Click in the view; with Ctrl or Shift, pick several");
            button.addActionListener(event -> {
                view.pick(kind);
                picked(Picks.NONE, false);
            });
            kinds.add(button);
            group.add(button);
            tools.add(button);
        }
        if (!host.equals(Host.NONE)) {
            tools.add(Plain.button("From host", "Take what is picked in the CAD program", () -> {
                Host.Selection selection = host.selection();
                double scale = session.preview().map(Preview::scale).orElse(1.0);
                session.model()
                        .ifPresent(now -> new Latest(session::fail)
                                .submit(() -> Picks.of(selection, now, scale), taken -> picked(taken, false)));
            }));
        }
        normals.addActionListener(event -> changed.run());
        tools.add(normals);
    }

    @Override
    public void picked(Picks more, boolean adding) {
        boolean alike = Stream.concat(picks.entities().stream(), more.entities().stream())
                                .map(Entity::kind)
                                .distinct()
                                .count()
                        + (picks.points().isEmpty() && more.points().isEmpty() ? 0 : 1)
                <= 1;
        picks = adding && alike ? picks.toggled(more) : more;
        changed.run();
    }

    @Override
    public void over(Optional<Vector3> point) {
        results.read(point);
    }

    Picks picks() {
        return picks;
    }

    /** Returns the picks, and clears them. */
    Picks take() {
        Picks taken = picks;
        picks = Picks.NONE;
        onModel.setSelected(true);
        return taken;
    }

    /** Takes the key of the entry in the form. */
    void refresh(String chosen) {
        if (!model.equals(session.model())) {
            model = session.model();
            picks = Picks.NONE;
            if (model.filter(now -> now.inspection().faces().isEmpty()).isPresent()
                    && kinds.get(0).isSelected()) {
                kinds.get(2).setSelected(true);
                view.pick(Optional.of(Entity.Kind.CURVE));
            }
        }
        if (!result.equals(session.result())) {
            result = session.result();
            (result.isPresent() ? onResult : onModel).setSelected(true);
        }
        onResult.setEnabled(result.isPresent());
        tools.setVisible(onModel.isSelected());
        results.show(result, 1 / session.preview().map(Preview::scale).orElse(1.0), onResult.isSelected());
        Optional<ModelScene.Wanted> now = session.preview()
                .filter(any -> onModel.isSelected())
                .map(preview -> new ModelScene.Wanted(
                        preview,
                        session.draft(),
                        chosen,
                        picks,
                        session.problem().map(Problem::entities).orElse(List.of()),
                        normals.isSelected(),
                        Theme.current()));
        if (now.isPresent() && !now.equals(wanted)) {
            scenes.submit(() -> ModelScene.of(now.get()), scene -> {
                if (wanted.isPresent()) {
                    view.show(Optional.of(scene), Optional.empty(), picks.isEmpty() ? "" : "Picked: " + picks.names());
                }
            });
        } else if (model.isEmpty()) {
            view.show(
                    Optional.empty(),
                    Optional.empty(),
                    session.doing().isPresent() ? "" : "Open a STEP or IGES file, or a study.");
        }
        wanted = now;
    }
}
