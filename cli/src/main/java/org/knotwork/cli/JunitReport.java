package org.knotwork.cli;

import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.knotwork.testing.internal.Verdict;

/** Verdicts as JUnit XML, which CI servers show: a missed expectation is a failure, and a broken study an error. */
final class JunitReport {
    private static final String MARK = "<testsuite";

    private JunitReport() {}

    static void requireReplaceable(Path file) {
        WholeFile.requireReplaceable(file, MARK);
    }

    static void write(List<Verdict> verdicts, Path file) {
        try {
            WholeFile.write(file, xml(verdicts), MARK);
        } catch (XMLStreamException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private static String xml(List<Verdict> verdicts) throws XMLStreamException {
        StringWriter text = new StringWriter();
        XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
        xml.writeStartDocument("UTF-8", "1.0");
        xml.writeCharacters("\n");
        xml.writeStartElement("testsuite");
        xml.writeAttribute("name", "knotwork");
        xml.writeAttribute("tests", String.valueOf(verdicts.size()));
        xml.writeAttribute(
                "failures",
                String.valueOf(verdicts.stream()
                        .filter(verdict -> Failure.status(verdict) == Failure.MISSED)
                        .count()));
        xml.writeAttribute(
                "errors",
                String.valueOf(verdicts.stream()
                        .filter(verdict -> Failure.status(verdict) > Failure.MISSED)
                        .count()));
        xml.writeAttribute(
                "time", seconds(verdicts.stream().mapToDouble(Verdict::seconds).sum()));
        for (Verdict verdict : verdicts) {
            xml.writeCharacters("\n  ");
            testCase(xml, verdict);
        }
        xml.writeCharacters("\n");
        xml.writeEndDocument();
        xml.close();
        return text + "\n";
    }

    private static void testCase(XMLStreamWriter xml, Verdict verdict) throws XMLStreamException {
        xml.writeStartElement("testcase");
        xml.writeAttribute("classname", "knotwork");
        xml.writeAttribute("name", legal(verdict.study().toString()));
        xml.writeAttribute("time", seconds(verdict.seconds()));
        if (Failure.status(verdict) != 0) {
            xml.writeStartElement(Failure.status(verdict) == Failure.MISSED ? "failure" : "error");
            xml.writeAttribute("message", legal(Failure.reasons(verdict).get(0)));
            xml.writeCharacters(legal(String.join("\n", Failure.reasons(verdict))));
            xml.writeEndElement();
        }
        if (!verdict.checks().isEmpty()) {
            xml.writeStartElement("system-out");
            xml.writeCharacters(
                    legal(verdict.checks().stream().map(Verdict::line).collect(Collectors.joining("\n"))));
            xml.writeEndElement();
        }
        if (!verdict.warnings().isEmpty()) {
            xml.writeStartElement("system-err");
            xml.writeCharacters(legal(String.join("\n", verdict.warnings())));
            xml.writeEndElement();
        }
        xml.writeEndElement();
    }

    private static String seconds(double seconds) {
        return String.format(Locale.ROOT, "%.3f", seconds);
    }

    /** XML cannot hold control characters, even escaped. */
    private static String legal(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF&&[^\\n]]", " ");
    }
}
