package org.knotwork.engine.study;

import org.knotwork.shells.Coupling;

/** Reads the study's {@code coupling}. */
final class CouplingReader {

    private CouplingReader() {}

    static Coupling read(Node node) {
        if (node instanceof Node.Scalar) {
            return new Coupling(node.choice(Coupling.Method.values()), 1, true);
        }
        Keys keys = new Keys(node, ShellGrammar.COUPLING);
        Coupling.Method method = keys.optional("method")
                .map(word -> word.choice(Coupling.Method.values()))
                .orElse(Coupling.Method.PROJECTED);
        if (method != Coupling.Method.PROJECTED) {
            keys.refuse("only the projected method has an exponent", "Remove the key", "exponent");
        }
        return new Coupling(
                method,
                keys.says("exponent", "p-1") ? -1 : keys.says("exponent", "p") ? 0 : 1,
                keys.optional("crossPoints").map(Node::flag).orElse(true));
    }
}
