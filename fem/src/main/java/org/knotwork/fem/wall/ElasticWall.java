package org.knotwork.fem.wall;

/** A wall of any plies that stay linear. */
public final class ElasticWall implements Wall {
    private final double thickness;
    private final double[] stiffness;

    public ElasticWall(double thickness, double[] stiffness) {
        this.thickness = thickness;
        this.stiffness = stiffness.clone();
    }

    @Override
    public double thickness() {
        return thickness;
    }

    @Override
    public double[] stiffness() {
        return stiffness;
    }

    @Override
    public boolean isLinear() {
        return true;
    }

    @Override
    public Response respond(double[] strains, double[] before) {
        return Response.linear(stiffness, strains);
    }
}
