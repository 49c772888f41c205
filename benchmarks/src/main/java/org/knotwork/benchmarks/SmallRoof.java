package org.knotwork.benchmarks;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The roof to 0.1%, through a warm server and cold, in turns with CalculiX on its coarsest mesh that gets there. */
final class SmallRoof {
    private static final double ACCURACY = 1e-3;
    private static final int ROUNDS = 15;
    private static final int WARMING = 200;

    /** CalculiX's shell deforms in shear, so it is held to its own answer on this many elements a side. */
    private static final int FINE = 48;

    private static final List<String> SETTINGS =
            List.of("mesh.degree=4", "mesh.elements=5", "probes.0.tolerance=" + ACCURACY);

    private final Roof roof;
    private final Path scratch;

    SmallRoof(Roof roof) {
        this.roof = roof;
        scratch = roof.scratch();
    }

    void run() throws IOException {
        double converged = deflection(FINE);
        int elements = 2;
        while (Math.abs(deflection(elements) / converged - 1) > ACCURACY) {
            elements += 2;
        }
        Ratios served = new Ratios("0.1%% by a warm server / CalculiX on %d x %<d".formatted(elements), 0.25);
        Ratios bare = new Ratios("  the same without the estimate, as the peer has none", 0.25);
        Ratios written = new Ratios("  the same with the files, picture and report", Double.POSITIVE_INFINITY);
        Ratios cold = new Ratios("0.1% by a cold run / CalculiX", 5);
        Process server = new ProcessBuilder(roof.root().resolve("knotwork").toString(), "serve")
                .directory(scratch.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        Files.writeString(scratch.resolve("roof.yaml"), Files.readString(roof.study()));
        Files.copy(roof.read().geometry(), scratch.resolve("roof.step"));
        try (Writer requests = server.outputWriter(StandardCharsets.UTF_8);
                BufferedReader replies = server.inputReader(StandardCharsets.UTF_8)) {
            for (int i = 0; i < WARMING; i++) {
                ask(requests, replies, i % 4 == 0, true);
            }
            for (int round = 0; round < ROUNDS; round++) {
                double whole =
                        roof.cold(List.of(), SETTINGS.toArray(String[]::new)).seconds();
                double peer = calculix().seconds();
                cold.add(whole, peer);
                served.add(ask(requests, replies, false, true), peer);
                bare.add(ask(requests, replies, false, false), peer);
                written.add(ask(requests, replies, true, true), peer);
            }
        }
        Ratios.print(served, bare, written, cold);
    }

    /** Each request reads the study and the CAD file anew, so nothing is reused. */
    private static double ask(Writer requests, BufferedReader replies, boolean writes, boolean estimates)
            throws IOException {
        String settings = Stream.concat(SETTINGS.stream(), estimates ? Stream.of() : Stream.of("accuracy=off"))
                .map(setting -> '"' + setting.replace("=", "\": \"") + '"')
                .collect(Collectors.joining(", "));
        long start = System.nanoTime();
        requests.write("{\"jsonrpc\": \"2.0\", \"id\": 1, \"method\": \"run\", \"params\": {\"file\": \"roof.yaml\", "
                + (writes ? "\"out\": \"served\", " : "") + "\"settings\": {\"geometry\": \"roof.step\", " + settings
                + "}}}\n");
        requests.flush();
        String reply = replies.readLine();
        while (reply != null && reply.contains("\"progress\"")) {
            reply = replies.readLine();
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        Benchmarks.check(
                "the served deflection",
                new ColdRun(0, 0, String.valueOf(reply)).number("A"),
                Roof.DEFLECTION,
                ACCURACY);
        return seconds;
    }

    private ColdRun calculix() {
        return ColdRun.of(
                "env", "-C", scratch, "OMP_NUM_THREADS=" + Runtime.getRuntime().availableProcessors(), "ccx", "roof");
    }

    private double deflection(int elements) throws IOException {
        Files.writeString(scratch.resolve("roof.inp"), deck(2 * elements));
        calculix();
        String[] printed = Files.readString(scratch.resolve("roof.dat")).strip().split("\\s+", -1);
        return Double.parseDouble(printed[printed.length - 1]);
    }

    /** The whole roof of S8R elements, with nodes from 0 to {@code last} each way. It writes displacements and stresses. */
    private static String deck(int last) {
        int width = last + 1;
        StringBuilder nodes = new StringBuilder("*NODE\n");
        StringBuilder elements = new StringBuilder("*ELEMENT,TYPE=S8R,ELSET=ROOF\n");
        StringBuilder held = new StringBuilder("*BOUNDARY\n" + (1 + width * width / 2) + ",2,2\n");
        for (int node = 1; node <= width * width; node++) {
            int i = (node - 1) % width;
            int j = (node - 1) / width;
            double angle = Math.toRadians(80.0 * i / last - 40);
            if (i % 2 + j % 2 < 2) {
                nodes.append(String.format(
                        Locale.ROOT,
                        "%d,%.10f,%.10f,%.10f\n",
                        node,
                        25 * Math.sin(angle),
                        50.0 * j / last,
                        25 * Math.cos(angle)));
            }
            if (i % 2 + j % 2 == 0 && i < last && j < last) {
                int first = node;
                elements.append(IntStream.of(0, 0, 2, 2 + 2 * width, 2 * width, 1, 2 + width, 1 + 2 * width, width)
                        .mapToObj(step -> Integer.toString(first + step))
                        .collect(Collectors.joining(",", "", "\n")));
            }
            if (j == 0 || j == last) {
                held.append(node).append(",1,1\n").append(node).append(",3,3\n");
            }
        }
        return nodes.append(elements).append(held).append("*NSET,NSET=A\n").append(width * (last / 2 + 1)) + """

            *MATERIAL,NAME=CONCRETE
            *ELASTIC
            4.32e8,0
            *DENSITY
            360
            *SHELL SECTION,ELSET=ROOF,MATERIAL=CONCRETE
            0.25
            *STEP
            *STATIC
            *DLOAD
            ROOF,GRAV,1,0,0,-1
            *NODE PRINT,NSET=A
            U
            *NODE FILE
            U
            *EL FILE
            S
            *END STEP
            """;
    }
}
