package org.knotwork.panel.kit;

import java.awt.Color;
import java.util.Objects;
import javax.swing.UIManager;

/** Colours as {@code 0xrrggbb} that suit the look and feel. */
public record Theme(boolean dark) {
    public static Theme current() {
        Color paper = Objects.requireNonNullElse(UIManager.getColor("Panel.background"), Color.WHITE);
        return new Theme(paper.getRed() + paper.getGreen() + paper.getBlue() < 384);
    }

    public int paper() {
        return dark ? 0x363c46 : 0xf8fafc;
    }

    public int ink() {
        return dark ? 0xe6e9ee : 0x1c2430;
    }

    public int quiet() {
        return dark ? 0x8b95a3 : 0x8a94a2;
    }

    public int shell() {
        return dark ? 0x8299b8 : 0xb9cde8;
    }

    /** Of a face that the study leaves out. */
    public int unused() {
        return dark ? 0x555a62 : 0xe6e4e0;
    }

    public int freeEdge() {
        return dark ? 0xf0a050 : 0xd97706;
    }

    public int partlyJoined() {
        return dark ? 0xe090e8 : 0xa626b3;
    }

    public int curve() {
        return dark ? 0x7fb2ff : 0x1d4f91;
    }

    public int picked() {
        return 0xffd21f;
    }

    /** Of what the entry in the form acts on. */
    public int chosen() {
        return dark ? 0x38c6d9 : 0x17b0c8;
    }

    public int support() {
        return dark ? 0x5fd38a : 0x15803d;
    }

    public int load() {
        return dark ? 0xff7ab8 : 0xc2186b;
    }

    public int error() {
        return dark ? 0xff6b6b : 0xd1242f;
    }

    public int warning() {
        return dark ? 0xf0b849 : 0x9a6200;
    }
}
