package org.knotwork.engine.output;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Facets as a VTK unstructured grid for ParaView: XML with each array inline, in base64 after its length. */
public final class Vtu {
    private static final byte TRIANGLE = 5;

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    private Vtu() {}

    /** The first field is marked as the one to warp by. */
    public static byte[] of(Facets facets) {
        return of(facets, TRIANGLE, 3);
    }

    /** The same for cells of another of VTK's types, whose points stand in the place of the triangles'. */
    public static byte[] of(Facets cells, int type, int pointsEach) {
        return new Vtu().write(cells, (byte) type, pointsEach);
    }

    /** The file of one of a series. */
    public static String step(int number) {
        return String.format(Locale.ROOT, "step-%04d.vtu", number);
    }

    /** The index of a series, from the number and the time of each file. */
    public static byte[] series(List<Map.Entry<Integer, Double>> steps) {
        return steps.stream()
                .map(step -> "<DataSet timestep=\"" + step.getValue() + "\" file=\"" + step(step.getKey()) + "\"/>\n")
                .collect(Collectors.joining(
                        "",
                        "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"1.0\">\n<Collection>\n",
                        "</Collection>\n</VTKFile>\n"))
                .getBytes(StandardCharsets.US_ASCII);
    }

    private byte[] write(Facets facets, byte type, int pointsEach) {
        int cells = facets.faces().length;
        line("<?xml version=\"1.0\"?>");
        line("<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt32\">");
        line("<UnstructuredGrid>");
        line("<Piece NumberOfPoints=\"" + facets.points().length / 3 + "\" NumberOfCells=\"" + cells + "\">");
        line("<PointData Vectors=\"" + facets.fields().get(0).name() + "\">");
        facets.fields().forEach(this::field);
        line("</PointData>\n<CellData>");
        integers("face", facets.faces());
        if (Arrays.stream(facets.curves()).anyMatch(curve -> curve != 0)) {
            integers("curve", facets.curves());
        }
        line("</CellData>\n<Points>");
        field(new Facets.Field("Points", Facets.Field.VECTOR, facets.points()));
        line("</Points>\n<Cells>");
        integers("connectivity", facets.triangles());
        integers(
                "offsets",
                IntStream.rangeClosed(1, cells).map(cell -> pointsEach * cell).toArray());
        ByteBuffer types = buffer(cells);
        Arrays.fill(types.array(), Integer.BYTES, Integer.BYTES + cells, type);
        array("type=\"UInt8\" Name=\"types\"", types);
        line("</Cells>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>");
        return out.toByteArray();
    }

    private void field(Facets.Field field) {
        StringBuilder attributes = new StringBuilder("type=\"Float64\" Name=\"" + field.name() + "\"");
        if (!field.components().isEmpty()) {
            attributes
                    .append(" NumberOfComponents=\"")
                    .append(field.components().size())
                    .append('"');
        }
        for (int k = 0; k < field.components().size(); k++) {
            attributes
                    .append(" ComponentName")
                    .append(k)
                    .append("=\"")
                    .append(field.components().get(k))
                    .append('"');
        }
        ByteBuffer data = buffer(Double.BYTES * field.values().length);
        data.asDoubleBuffer().put(field.values());
        array(attributes.toString(), data);
    }

    private void integers(String name, int[] values) {
        ByteBuffer data = buffer(Integer.BYTES * values.length);
        data.asIntBuffer().put(values);
        array("type=\"Int32\" Name=\"" + name + "\"", data);
    }

    private static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(Integer.BYTES + bytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(bytes);
    }

    private void array(String attributes, ByteBuffer data) {
        line("<DataArray " + attributes + " format=\"binary\">");
        out.writeBytes(Base64.getEncoder().encode(data.array()));
        line("\n</DataArray>");
    }

    private void line(String text) {
        out.writeBytes((text + "\n").getBytes(StandardCharsets.US_ASCII));
    }
}
