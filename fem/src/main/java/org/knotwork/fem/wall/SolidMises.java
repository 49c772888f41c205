package org.knotwork.fem.wall;

import org.knotwork.core.material.IsotropicMaterial;

/** Von Mises's plasticity in space at small strains, by the radial return. Strains come in sixes: 11, 22, 33, and twice 12, 23 and 13. */
public record SolidMises(IsotropicMaterial elastic, double yield, double hardening) {
    /** The plastic strains and their equivalent. */
    static final int MEMORY = 7;

    /** As {@link PlaneLaw#respond}, with the tangent by rows. The yield stress is infinite for a material that stays elastic. */
    double respond(double[] strain, double[] memory, int at, double[] stress, double[] tangent) {
        double shear = elastic.constants().g12();
        double bulk = elastic.youngsModulus() / (3 - 6 * elastic.poissonsRatio());
        double swelling = strain[0] + strain[1] + strain[2];
        double square = 0;
        for (int i = 0; i < 6; i++) {
            stress[i] = i < 3
                    ? 2 * shear * (strain[i] - memory[at + i] - swelling / 3)
                    : shear * (strain[i] - memory[at + i]);
            square += (i < 3 ? 1 : 2) * stress[i] * stress[i];
        }
        double trial = Math.sqrt(1.5 * square);
        double flow = Math.max(0, (trial - this.yield - hardening * memory[at + 6]) / (3 * shear + hardening));
        double kept = flow > 0 ? 1 - 3 * shear * flow / trial : 1;
        double lost = flow > 0 ? 2 * shear * (3 * shear / (3 * shear + hardening) - 1 + kept) / square : 0;
        for (int k = 0; k < 36; k++) {
            int i = k / 6;
            int j = k % 6;
            tangent[k] = (i < 3 && j < 3 ? bulk - 2 * shear * kept / 3 : 0)
                    + (i == j ? (i < 3 ? 2 : 1) * shear * kept : 0)
                    - lost * stress[i] * stress[j];
        }
        for (int i = 0; i < 6; i++) {
            memory[at + i] += flow > 0 ? (i < 3 ? 1.5 : 3) * flow * stress[i] / trial : 0;
            stress[i] = kept * stress[i] + (i < 3 ? bulk * swelling : 0);
        }
        memory[at + 6] += flow;
        return bulk * swelling * swelling / 2
                + kept * kept * square / (4 * shear)
                + (memory[at + 6] > 0 ? (this.yield + hardening * memory[at + 6] / 2) * memory[at + 6] : 0);
    }
}
