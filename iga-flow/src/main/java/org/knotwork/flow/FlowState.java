package org.knotwork.flow;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.knotwork.flow.body.Body;
import org.knotwork.flow.body.MaterialLine;
import org.knotwork.nurbs.floating.FloatingRow;
import org.knotwork.nurbs.floating.RowBasis;

/**
 * All that a run needs to go on, to the bit.
 *
 * @param step the length to try next
 * @param speed the greatest so far
 * @param quickening the share by which the velocity changed in the last step, over its length. One jump does not shorten the steps.
 * @param shear since the rows last floated
 * @param entering the polymer's stress in each layer of the inflow
 */
public record FlowState(
        Body body,
        double time,
        double step,
        double speed,
        double quickening,
        double shear,
        Counts counts,
        List<double[]> entering) {
    /**
     * @param cuts steps that were tried again, shorter
     * @param relayings how often the inner rows were laid anew
     * @param relaidAt the step at which that was last tried
     * @param mostUnknowns velocities and pressures
     *
     */
    public record Counts(int steps, int cuts, int relayings, int relaidAt, int mostUnknowns) {}

    public void write(DataOutput out) throws IOException {
        write(out, new double[] {
            time,
            step,
            speed,
            quickening,
            shear,
            counts.steps,
            counts.cuts,
            counts.relayings,
            counts.relaidAt,
            counts.mostUnknowns
        });
        out.writeInt(body.degree());
        out.writeBoolean(body.isClosed());
        out.writeInt(body.layers());
        for (int row = 0; row <= body.layers(); row++) {
            write(out, body.row(row).basis().breaks());
            for (int channel = 0; channel < Body.CHANNELS; channel++) {
                write(out, body.row(row).channel(channel));
            }
            write(out, body.lines().get(row).breaks());
            write(out, body.lines().get(row).stress());
        }
        for (double[] stress : entering) {
            write(out, stress);
        }
    }

    public static FlowState read(DataInput in) throws IOException {
        double[] head = numbers(in);
        int degree = in.readInt();
        boolean closed = in.readBoolean();
        int layers = in.readInt();
        List<FloatingRow> rows = new ArrayList<>();
        List<MaterialLine> lines = new ArrayList<>();
        for (int row = 0; row <= layers; row++) {
            RowBasis basis = new RowBasis(degree, closed, numbers(in));
            double[][] channels = new double[Body.CHANNELS][];
            for (int channel = 0; channel < channels.length; channel++) {
                channels[channel] = numbers(in);
            }
            rows.add(new FloatingRow(basis, channels));
            lines.add(new MaterialLine(numbers(in), degree + 1, numbers(in)));
        }
        List<double[]> entering = new ArrayList<>();
        for (int layer = 0; layer < layers; layer++) {
            entering.add(numbers(in));
        }
        return new FlowState(
                new Body(rows, lines),
                head[0],
                head[1],
                head[2],
                head[3],
                head[4],
                new Counts((int) head[5], (int) head[6], (int) head[7], (int) head[8], (int) head[9]),
                entering);
    }

    public static void write(DataOutput out, double[] numbers) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * numbers.length);
        bytes.asDoubleBuffer().put(numbers);
        out.writeInt(numbers.length);
        out.write(bytes.array());
    }

    public static double[] numbers(DataInput in) throws IOException {
        double[] numbers = new double[in.readInt()];
        byte[] bytes = new byte[Double.BYTES * numbers.length];
        in.readFully(bytes);
        ByteBuffer.wrap(bytes).asDoubleBuffer().get(numbers);
        return numbers;
    }
}
