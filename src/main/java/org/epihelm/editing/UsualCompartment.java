package org.epihelm.editing;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.model.Compartment;

/** The compartments that epidemiologists know by one letter. They give a new compartment its first name and values, and each has one colour in every model. */
@Internal
public enum UsualCompartment {
    S("Susceptible", "suscep", false),
    E("Exposed", "expos|latent", true),
    A("Asymptomatic", "asympt", true),
    I("Infectious", "infect|sympt", true),
    Q("Quarantined", "quarant|isolat", true),
    H("In hospital", "hospit", true),
    R("Recovered", "recover|remov|immune|heal", false),
    V("Vaccinated", "vacc", false),
    D("Dead", "dead|death|deceas|fatal|extinct", false);

    public final String fullName;
    final boolean infected;
    private final Pattern words;

    UsualCompartment(String fullName, String words, boolean infected) {
        this.fullName = fullName;
        this.words = Pattern.compile("(?<![a-z])(?:" + words + ")", Pattern.CASE_INSENSITIVE);
        this.infected = infected;
    }

    /** Goes by the name where there is one, since V may as well be the vectors. */
    public static Optional<UsualCompartment> of(String id, String name) {
        boolean onlySymbol = name.equals(id) && id.matches(".(_.*|[0-9]*)");
        return Stream.of(values())
                .filter(known -> onlySymbol
                        ? id.startsWith(known.name())
                        : known.words.matcher(name).find())
                .findFirst();
    }

    public static Optional<UsualCompartment> of(Compartment compartment) {
        return of(compartment.id(), compartment.name());
    }

    boolean describes(Compartment compartment) {
        return of(compartment).equals(Optional.of(this));
    }

    static String nameFor(String id) {
        return of(id, id)
                .filter(known -> id.length() == 1)
                .map(known -> known.fullName)
                .orElse(id);
    }
}
