package org.knotwork.engine.flow;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.joml.Vector2d;
import org.knotwork.engine.output.WholeFiles;
import org.knotwork.engine.study.FlowStudy;
import org.knotwork.engine.study.History;
import org.knotwork.engine.text.Words;
import org.knotwork.flow.FlowState;
import org.knotwork.nurbs.floating.FloatingRow;

/** The file from which a broken run goes on. It belongs to one study on one geometry, by their digest. */
final class Checkpoint {
    static final String NAME = "checkpoint.bin";

    /** To be changed with the layout of the file. */
    private static final String FORMAT = "Knotwork flow 1";

    private final Path file;
    private final FlowStudy study;
    private final byte[] digest;

    /** Takes the doubts that the frames have raised. */
    record Saved(FlowState state, List<FlowFrame> frames, Map<String, String> doubts) {}

    Checkpoint(Path folder, FlowModel model) {
        file = folder.resolve(NAME);
        study = model.study();
        try {
            MessageDigest sum = MessageDigest.getInstance("SHA-256");
            DataOutput out = new DataOutputStream(new DigestOutputStream(OutputStream.nullOutputStream(), sum));
            out.writeChars(FORMAT + study.text().get());
            FlowState.write(out, model.rest().gather(FloatingRow.X));
            FlowState.write(out, model.rest().gather(FloatingRow.Y));
            FlowState.write(
                    out,
                    model.walls(new Vector2d())
                            .flatMap(course -> course.points().stream())
                            .flatMapToDouble(point -> DoubleStream.of(point.x(), point.y()))
                            .toArray());
            for (History table : Stream.concat(
                            study.nozzle().stream(), study.inflow().flatMap(FlowStudy.Inflow::history).stream())
                    .toList()) {
                FlowState.write(out, table.times());
                FlowState.write(out, table.factors());
            }
            digest = sum.digest();
        } catch (IOException | NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private static long check(byte[] bytes, int length) {
        CRC32 check = new CRC32();
        check.update(bytes, 0, length);
        return check.getValue();
    }

    void write(Saved saved) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes);
                WholeFiles files = new WholeFiles(study.inputs())) {
            out.write(digest);
            saved.state.write(out);
            out.writeInt(saved.frames.size());
            for (FlowFrame frame : saved.frames) {
                frame.write(out);
            }
            out.writeInt(saved.doubts.size());
            for (Map.Entry<String, String> doubt : saved.doubts.entrySet()) {
                out.writeUTF(doubt.getKey());
                out.writeUTF(doubt.getValue());
            }
            out.writeLong(check(bytes.toByteArray(), bytes.size()));
            files.add(file, bytes.toByteArray());
            files.commit();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    /** Says what it has found, if there is a file. */
    Optional<Saved> read(Consumer<String> warnings) {
        if (Files.notExists(file)) {
            return Optional.empty();
        }
        try {
            byte[] bytes = Files.readAllBytes(file);
            int length = bytes.length - Long.BYTES;
            if (length < digest.length || ByteBuffer.wrap(bytes).getLong(length) != check(bytes, length)) {
                throw new IOException("it is damaged");
            }
            DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
            if (!Arrays.equals(in.readNBytes(digest.length), digest)) {
                throw new IOException("the study or its geometry has changed since");
            }
            Saved saved = new Saved(FlowState.read(in), new ArrayList<>(), new LinkedHashMap<>());
            for (int left = in.readInt(); left > 0; left--) {
                saved.frames.add(FlowFrame.read(in, saved.state.body()));
            }
            for (int left = in.readInt(); left > 0; left--) {
                saved.doubts.put(in.readUTF(), in.readUTF());
            }
            warnings.accept("resumed at " + Words.number(saved.state.time(), 4) + " s from " + file
                    + ", with the numbers of an unbroken run.");
            return Optional.of(saved);
        } catch (IOException unusable) {
            warnings.accept(file + " is of no use (" + unusable.getMessage() + "), so the run began afresh.");
            return Optional.empty();
        }
    }

    void remove() {
        file.toFile().delete();
    }
}
