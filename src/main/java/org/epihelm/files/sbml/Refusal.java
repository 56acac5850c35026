package org.epihelm.files.sbml;

import org.epihelm.model.Place;
import org.epihelm.model.ProjectException;
import org.sbml.jsbml.SBase;

/** The two ways in which an import fails. */
final class Refusal {
    private Refusal() {}

    /** The file is valid, but uses something that a project has no equivalent of. */
    static ProjectException unsupported(String where, String what) {
        return new ProjectException(
                new Place("", where),
                "EpiHelm cannot represent " + what + ". Rewrite the model without that, and import it again.");
    }

    static ProjectException invalid(String where, String fault) {
        return new ProjectException(new Place("", where), fault + " Fix it in the program that wrote it.");
    }

    static String name(SBase element) {
        return element.getElementName() + (element.isSetId() ? " \"" + element.getId() + "\"" : "");
    }
}
