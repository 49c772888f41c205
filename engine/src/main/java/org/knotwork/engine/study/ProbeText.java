package org.knotwork.engine.study;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.knotwork.api.BadInputException;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.CollectionNode;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** Adds keys to the probes in a study's text, and moves no other character. */
final class ProbeText {
    private ProbeText() {}

    /** Takes the new keys by the number of their probe. Where aliases or odd layouts are in the way, the entries are written anew. */
    static String with(StudyDraft draft, Map<Integer, Map<String, String>> additions) {
        String text = draft.text();
        String end = text.contains("\r\n") ? "\r\n" : text.contains("\r") ? "\r" : "\n";
        StudyDraft wanted = draft;
        for (Map.Entry<Integer, Map<String, String>> probe : additions.entrySet()) {
            for (Map.Entry<String, String> key : probe.getValue().entrySet()) {
                wanted = wanted.with("probes." + probe.getKey() + "." + key.getKey(), key.getValue());
            }
        }
        String anew = wanted.text().lines().collect(Collectors.joining(end, "", end));
        try {
            String inserted = inserted(text, additions, end);
            return agree(new StudyDraft(inserted, draft.file()), wanted) ? inserted : anew;
        } catch (BadInputException | YamlEngineException odd) {
            return anew;
        }
    }

    /** One probe may stand alone or in a list. */
    private static boolean agree(StudyDraft one, StudyDraft other) {
        return one.keys("").equals(other.keys(""))
                && other.keys("probes").stream()
                        .allMatch(k -> one.value("probes." + k).equals(other.value("probes." + k)));
    }

    private static String inserted(String text, Map<Integer, Map<String, String>> additions, String end) {
        MappingNode root = (MappingNode) new Compose(YamlTree.settings())
                .composeString(Slips.mended(text))
                .orElseThrow();
        var probes = root.getValue().stream()
                .filter(entry -> ((ScalarNode) entry.getKeyNode()).getValue().equalsIgnoreCase("probes"))
                .findFirst()
                .orElseThrow()
                .getValueNode();
        TreeMap<Integer, String> pieces = new TreeMap<>();
        additions.forEach((index, keys) -> {
            MappingNode probe = (MappingNode)
                    (probes instanceof SequenceNode list ? list.getValue().get(index) : probes);
            ScalarNode first = (ScalarNode) probe.getValue().get(0).getKeyNode();
            boolean block = probe.getFlowStyle() == FlowStyle.BLOCK;
            int at = text.offsetByCodePoints(0, lastOf(probe.getValue()));
            while (block && at < text.length() && !text.startsWith(end, at)) {
                at++;
            }
            String lead =
                    block ? end + " ".repeat(first.getStartMark().orElseThrow().getColumn()) : ", ";
            String quote = first.isPlain() ? "" : "\"";
            pieces.put(
                    at,
                    keys.entrySet().stream()
                            .map(key -> lead + quote + key.getKey() + quote + ": "
                                    + (key.getValue().endsWith("%") ? quote + key.getValue() + quote : key.getValue()))
                            .collect(Collectors.joining()));
        });
        StringBuilder changed = new StringBuilder(text);
        pieces.descendingMap().forEach((at, piece) -> changed.insert((int) at, piece));
        return changed.toString();
    }

    /** Where the last value ends. A block itself ends only where the next begins, after any comments. */
    private static int lastOf(List<NodeTuple> entries) {
        var last = entries.get(entries.size() - 1).getValueNode();
        while (last instanceof CollectionNode<?> block && block.getFlowStyle() == FlowStyle.BLOCK) {
            if (!(last instanceof SequenceNode list)) {
                return lastOf(((MappingNode) last).getValue());
            }
            last = list.getValue().get(list.getValue().size() - 1);
        }
        return last.getEndMark().orElseThrow().getIndex();
    }
}
