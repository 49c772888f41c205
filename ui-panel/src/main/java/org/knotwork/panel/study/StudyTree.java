package org.knotwork.panel.study;

import java.awt.Color;
import java.awt.Font;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.JLabel;
import javax.swing.JTree;
import javax.swing.tree.DefaultMutableTreeNode;
import javax.swing.tree.DefaultTreeModel;
import javax.swing.tree.TreeSelectionModel;
import org.knotwork.api.Draft;
import org.knotwork.panel.kit.Plain;
import org.knotwork.panel.kit.Theme;

/** The entries of the study. The one with the fault is red. */
public final class StudyTree extends JTree {
    private static final long serialVersionUID = 1;
    private static final List<String> GROUPS = List.of(
            "materials",
            "shells",
            "rods",
            "hinges",
            "supports",
            "loads",
            "masses",
            "combinations",
            "analysis",
            "mesh",
            "probes");
    private static final List<String> RARE = List.of("shells", "rods", "hinges", "masses", "combinations");
    private static final List<String> TOLD_FIRST = List.of("name", "quantity", "thickness", "fix", "symmetry");

    private final transient Session session;
    private transient List<Row> rows = List.of();
    private boolean showing;

    private record Row(String key, String text) {
        @Override
        public String toString() {
            return text;
        }
    }

    public StudyTree(Session session, Consumer<String> choose) {
        super(new DefaultMutableTreeNode());
        this.session = session;
        setName("tree");
        setRootVisible(false);
        setShowsRootHandles(true);
        getSelectionModel().setSelectionMode(TreeSelectionModel.SINGLE_TREE_SELECTION);
        addTreeSelectionListener(event -> {
            if (!showing && event.isAddedPath()) {
                choose.accept(row(event.getPath().getLastPathComponent()).key);
            }
        });
        JLabel label = Plain.label("");
        setCellRenderer((tree, node, selected, expanded, leaf, index, focused) -> {
            Row row = row(node);
            boolean faulty = session.problem()
                    .filter(problem -> problem.isUnder(row.key))
                    .isPresent();
            label.setText(row.text + (faulty ? "  !" : ""));
            label.setFont(getFont().deriveFont(row.key.contains(".") ? Font.PLAIN : Font.BOLD));
            label.setOpaque(selected);
            label.setBackground(new Color(Theme.current().dark() ? 0x3d5578 : 0xcfe2fb));
            label.setForeground(
                    faulty
                            ? new Color(Theme.current().error())
                            : new Color(Theme.current().ink()));
            label.setBorder(BorderFactory.createEmptyBorder(1, 4, 1, faulty ? 2 : 24));
            return label;
        });
        putClientProperty("JTree.paintSelection", false);
    }

    private static Row row(Object node) {
        return ((DefaultMutableTreeNode) node).getUserObject() instanceof Row row ? row : new Row("", "");
    }

    /** Returns the key that is chosen: the one given, or its group if it is gone. */
    public String show(String chosen) {
        List<Row> now = rows(session.draft());
        showing = true;
        if (!now.equals(rows)) {
            rows = now;
            DefaultMutableTreeNode root = new DefaultMutableTreeNode();
            for (Row row : rows) {
                (row.key.contains(".") ? (DefaultMutableTreeNode) root.getLastChild() : root)
                        .add(new DefaultMutableTreeNode(row));
            }
            setModel(new DefaultTreeModel(root));
            for (int i = 0; i < getRowCount(); i++) {
                expandRow(i);
            }
        }
        List<String> keys = rows.stream().map(Row::key).toList();
        String key = Stream.of(chosen, chosen.split("\\.", -1)[0])
                .filter(keys::contains)
                .findFirst()
                .orElse("");
        IntStream.range(0, getRowCount())
                .filter(i -> row(getPathForRow(i).getLastPathComponent()).key.equals(key) && !isRowSelected(i))
                .forEach(i -> {
                    setSelectionRow(i);
                    Rectangle bounds = getRowBounds(i);
                    scrollRectToVisible(new Rectangle(0, bounds.y, 1, bounds.height));
                });
        showing = false;
        repaint();
        return key;
    }

    /** The entry that a problem lies in, if the tree has it. */
    public Optional<String> entryOf(Problem problem) {
        return rows.stream().map(Row::key).filter(problem::isUnder).max(Comparator.comparingInt(String::length));
    }

    private static List<Row> rows(Draft draft) {
        List<Row> rows = new ArrayList<>(List.of(new Row("", "Model (" + draft.word("units") + ")")));
        for (String group :
                SolidForms.isSolid(draft) ? SolidForms.GROUPS : FlowForms.isFlow(draft) ? FlowForms.GROUPS : GROUPS) {
            String title = group.substring(0, 1).toUpperCase(Locale.ROOT) + group.substring(1);
            if (group.equals("analysis") || group.equals("mesh")) {
                String words = words(draft, group);
                rows.add(new Row(
                        group,
                        title + ": "
                                + (!words.isEmpty()
                                        ? words.replaceFirst("^type ", "")
                                        : group.equals("mesh") ? "automatic" : "static")));
            } else if (FlowForms.SINGLE.contains(group)) {
                if (!draft.value(group).isEmpty()) {
                    rows.add(new Row(group, title + ": " + words(draft, group)));
                }
            } else if (!RARE.contains(group) || !draft.keys(group).isEmpty()) {
                rows.add(new Row(group, title));
                draft.keys(group)
                        .forEach(item -> rows.add(new Row(
                                group + "." + item,
                                Entries.LISTS.contains(group) ? words(draft, group + "." + item) : item)));
            }
        }
        return rows;
    }

    private static String words(Draft draft, String entry) {
        if (entry.startsWith("hinges")) {
            return draft.value(entry);
        }
        String words = draft.keys(entry).stream()
                .sorted(Comparator.comparing(
                        key -> TOLD_FIRST.contains(key) ? 0 : key.matches("faces|edges|curves|point|between") ? 2 : 1))
                .map(key -> key.matches("name|quantity|fix|material")
                                && !draft.word(entry + "." + key).isEmpty()
                        ? draft.word(entry + "." + key)
                        : key + " " + draft.value(entry + "." + key))
                .collect(Collectors.joining(", "));
        return words.isEmpty() && entry.contains(".")
                ? "(empty)"
                : words.length() > 70 ? words.substring(0, 70) + "..." : words;
    }
}
