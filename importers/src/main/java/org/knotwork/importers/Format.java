package org.knotwork.importers;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;

/** The formats that are read, told from each other and from those that are not by the start of the content. */
enum Format {
    STEP,
    IGES;

    private static final String EXPORT = "Export the model from the CAD system as STEP (AP203, AP214 or AP242) or IGES";
    private static final String UNPACK = "Unpack it, and give the STEP or IGES file inside";
    private static final String MESH = "A mesh has no exact surfaces: export the CAD model itself as STEP or IGES";
    private static final String PLAIN_IGES = "Export it again as ordinary IGES, with lines of 80 columns, or as STEP";

    private static final int STL_HEADER = 84;
    private static final int STL_TRIANGLE = 50;

    /** A format that is known and not read. The pattern is sought in the head, one character for each byte. */
    private record Foreign(String pattern, String name, String mend) {}

    private static final List<Foreign> FOREIGN = List.of(
            new Foreign("\\APK\\x03\\x04(?s:.*)3D/3dmodel", "a 3MF mesh", MESH),
            new Foreign("\\APK\\x03\\x04.{26}Document\\.xml", "a FreeCAD document", EXPORT),
            new Foreign("\\APK[\\x03\\x05\\x07]", "a zip archive", UNPACK),
            new Foreign("\\A7z\\xbc\\xaf", "a 7-Zip archive", UNPACK),
            new Foreign("\\ARar!", "a RAR archive", UNPACK),
            new Foreign("\\ABZh[1-9]", "compressed with bzip2", UNPACK),
            new Foreign("\\A\\xfd7zXZ", "compressed with xz", UNPACK),
            new Foreign("\\A\\x28\\xb5\\x2f\\xfd", "compressed with Zstandard", UNPACK),
            new Foreign("\\A\\x1f\\x8b", "compressed with gzip twice", UNPACK),
            new Foreign("\\A(?s:.{257})ustar", "a tar archive", UNPACK),
            new Foreign(
                    "\\Aversion https://git-lfs",
                    "a Git LFS pointer, not the file that it stands for",
                    "Fetch the file with 'git lfs pull'"),
            new Foreign("\\A%PDF", "a PDF document", EXPORT),
            new Foreign(
                    "(?i)\\A\\s*(<\\?xml[^>]*+>\\s*)?(<!--[^>]*+>\\s*)?<(!doctype html|html|head|body)",
                    "an HTML page",
                    "Download the file itself, not the page that shows it"),
            new Foreign(
                    "(?i)\\A\\s*<(?s:.*)(iso[_:-]?10303|<\\w*:?uos\\b)",
                    "STEP-XML (ISO 10303-28)",
                    "Export it again as ordinary STEP (ISO 10303-21, .stp)"),
            new Foreign("\\A\\s*<[?!\\w]", "an XML document", EXPORT),
            new Foreign("\\A(\\*\\*ABCDEFGHIJKLMNOPQRSTUVWXYZ|PS\\x00\\x00)", "a Parasolid model", EXPORT),
            new Foreign("\\A((ACIS|ASM) BinaryFile|\\d{3,5} \\d+ \\d+ \\d+ *[\\r\\n])", "an ACIS model", EXPORT),
            new Foreign("\\A3D Geometry File Format", "a Rhino 3dm model", EXPORT),
            new Foreign("\\A(AutoCAD Binary DXF|\\s*(999\\s+.*\\s+)?0\\s+SECTION\\s)", "a DXF drawing", EXPORT),
            new Foreign("\\AAC10\\d\\d", "a DWG drawing", EXPORT),
            new Foreign("\\AV5_CFV2", "a CATIA V5 document", EXPORT),
            new Foreign("\\A#UGC:", "a Creo model", EXPORT),
            new Foreign("\\ASPLMSSTR", "an NX model", EXPORT),
            new Foreign("\\AVersion \\d+\\.\\d+ JT", "a JT model", EXPORT),
            new Foreign("\\A\\xd0\\xcf\\x11\\xe0", "a native document (SolidWorks, Inventor or the like)", EXPORT),
            new Foreign("\\A\\s*(DBRep_DrawableShape|CASCADE Topology)", "an Open CASCADE BREP model", EXPORT),
            new Foreign("(?i)\\A\\s*solid\\b(?s:.*)\\b(facet|endsolid)\\b", "an STL mesh", MESH),
            new Foreign("\\Aply\\s", "a PLY mesh", MESH),
            new Foreign("\\A(glTF|\\s*\\{(?s:.*)\"asset\")", "a glTF mesh", MESH),
            new Foreign("\\A#(VRML|X3D)", "a VRML mesh", MESH),
            new Foreign("\\A\\$MeshFormat", "a Gmsh mesh", MESH + ", or run it as a study of solids"),
            new Foreign("(?m)^v +[-+.\\deE]++ +[-+.\\deE]++ +[-+.\\d]", "an OBJ mesh", MESH),
            new Foreign("\\A(\\x89PNG|\\xff\\xd8\\xff|GIF8)", "a picture", EXPORT),
            new Foreign("\\A\\{\\\\rtf", "rich text", "Save it as plain text, or export it again"),
            new Foreign("\\AB(?s:.{71})B", "IGES in its binary form", PLAIN_IGES),
            new Foreign("\\A.{72}C[ 0]{0,6}1? *[\\r\\n]", "IGES in its compressed ASCII form", PLAIN_IGES));

    private static final Pattern STEP_START =
            Pattern.compile("(?i)\\A(?:\\s++|/\\*(?s:.*?)\\*/){0,200}+(ISO-10303-21|STEP\\s*;|HEADER\\s*;)");
    private static final Pattern STEP_LATER = Pattern.compile("(?m)^[ \\t]*ISO-10303-21\\s*;");
    private static final Pattern IFC = Pattern.compile("(?i)FILE_SCHEMA\\s*\\(\\s*\\(\\s*'IFC");

    /** The first line of the start or global section, wherever tabs or wide characters have moved its columns. */
    private static final Pattern IGES_START = Pattern.compile("(?m)[SG](?:[ 0]{6}1| +1[ \\t]*$)");

    /** Refuses anything but STEP and IGES by its name. */
    static Format of(byte[] head, long fileSize, ImportLog log) {
        String text = new String(head, StandardCharsets.ISO_8859_1);
        if (text.isBlank()) {
            throw log.refusal(0, "the file is empty", "Export or copy it again");
        }
        if (STEP_START.matcher(text).find()) {
            if (IFC.matcher(text).find()) {
                throw log.refusal(0, "the file is an IFC building model, not STEP or IGES", EXPORT);
            }
            return STEP;
        }
        if (isBinaryStl(head, fileSize)) {
            throw log.refusal(0, "the file is a binary STL mesh", MESH);
        }
        // A start section is free text, which may look like anything.
        if (text.startsWith("S", 72)
                && IGES_START.matcher(text).region(72, text.length()).lookingAt()) {
            return IGES;
        }
        for (Foreign foreign : FOREIGN) {
            if (Pattern.compile(foreign.pattern, Pattern.UNIX_LINES)
                    .matcher(text)
                    .find()) {
                throw log.refusal(0, "the file is " + foreign.name, foreign.mend);
            }
        }
        if (STEP_LATER.matcher(text).find()) {
            return STEP;
        }
        if (IGES_START.matcher(text).find()) {
            return IGES;
        }
        String kind = text.indexOf(0) >= 0 ? "binary, and " : "";
        throw log.refusal(
                0,
                "the file is " + kind + "neither STEP, which starts with 'ISO-10303-21;', nor IGES, whose first line "
                        + "has an S in column 73",
                EXPORT);
    }

    private static boolean isBinaryStl(byte[] head, long fileSize) {
        return head.length >= STL_HEADER
                && fileSize
                        == STL_HEADER
                                + (long) STL_TRIANGLE
                                        * ByteBuffer.wrap(head)
                                                .order(ByteOrder.LITTLE_ENDIAN)
                                                .getInt(STL_HEADER - Integer.BYTES);
    }
}
