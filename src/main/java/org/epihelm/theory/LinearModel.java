package org.epihelm.theory;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epihelm.Internal;
import org.epihelm.formula.Expression;

/** The disease-free state, by compartment, and the matrices F and V of new infections and of other movement there. */
@Internal
public record LinearModel(
        Map<String, Expression> diseaseFree,
        List<String> infected,
        List<List<Expression>> infections,
        List<List<Expression>> transitions) {
    static LinearModel of(Generation generation, Writing writing) {
        writing.nameSums(generation);
        Map<String, Expression> free = new LinkedHashMap<>();
        generation.free.state().forEach((id, value) -> free.put(id, writing.of(value)));
        return new LinearModel(
                free,
                generation.infected,
                writing.printer.write(generation.infections),
                writing.printer.write(generation.transitions));
    }
}
