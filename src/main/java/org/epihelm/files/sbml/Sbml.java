package org.epihelm.files.sbml;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import javax.xml.stream.XMLStreamException;
import org.epihelm.files.AtomicFile;
import org.epihelm.files.FileException;
import org.epihelm.files.SmallFile;
import org.epihelm.formula.FormulaException;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.SBMLDocument;
import org.sbml.jsbml.SBMLReader;
import org.sbml.jsbml.SBMLWriter;

/** Reads SBML levels 2 and 3, and writes level 3. Faults are thrown as a {@link FileException}. */
public final class Sbml {
    /** A model with its infections guessed, and sentences on what was assumed or changed. */
    public record Import(Project project, List<String> notes) {}

    private Sbml() {}

    /** Says whether the name of a file is that of an SBML file. */
    public static boolean names(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(xml|sbml)");
    }

    public static Import read(Path file) {
        return withJsbml(() -> readNow(file));
    }

    /** Writes the uncontrolled model, and returns sentences on what SBML has no place for. */
    public static List<String> write(Path file, Project project) {
        return withJsbml(() -> writeNow(file, project.expanded()));
    }

    /**
     * JSBML's parsers are shared and keep state, so only one file is handled at a time. It also changes case by the default
     * locale, and under a Turkish one would write {@code <tımes/>}. Nothing else in EpiHelm reads the default.
     */
    private static synchronized <T> T withJsbml(Supplier<T> work) {
        Locale locale = Locale.getDefault();
        Locale.setDefault(Locale.ROOT);
        try {
            return work.get();
        } finally {
            Locale.setDefault(locale);
        }
    }

    private static Import readNow(Path file) {
        byte[] bytes = SmallFile.bytes(file);
        try {
            XmlScreening screened = new XmlScreening(bytes);
            return new Importer(parse(screened.core()), screened).run();
        } catch (ProjectException | FormulaException e) {
            throw new FileException(file.toString(), String.valueOf(e.getMessage()));
        } catch (XMLStreamException e) {
            String line =
                    e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNumber();
            throw new FileException(
                    file + line,
                    "The XML is not valid. "
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse("")
                            + " Fix it, or export the file again.");
        }
    }

    private static List<String> writeNow(Path file, Project project) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        SBMLDocument document = new DocumentMaker(project).make();
        try {
            new SBMLWriter(null, null, ' ', (short) 2).write(document, out);
        } catch (XMLStreamException e) {
            throw new FileException(file.toString(), "Cannot write it. " + e.getMessage());
        }
        AtomicFile.write(file, out.toByteArray());
        return project.controls().isEmpty()
                        && project.limits().isEmpty()
                        && project.objective().equals(Project.BLANK.objective())
                ? List.of()
                : List.of("SBML has no costs or limits, and each control is written as a constant at its baseline.");
    }

    private static Model parse(String xml) throws XMLStreamException {
        Model model;
        try {
            model = new SBMLReader().readSBMLFromString(xml).getModel();
        } catch (RuntimeException e) {
            throw Refusal.invalid("the file", "It is not valid SBML: " + e.getMessage());
        }
        if (model == null) {
            throw Refusal.invalid("the file", "It contains no model.");
        }
        return model;
    }
}
