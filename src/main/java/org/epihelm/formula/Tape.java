package org.epihelm.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.epihelm.Internal;

/**
 * The derivatives of some terms by the states, as a graph of local slopes. A product with the Jacobian takes one pass over
 * it, where the Jacobian itself may have the square of that many entries. It serves any number of threads.
 */
@Internal
public final class Tape {
    /** Gives the slope of each edge. */
    private final Kernel slopes;

    /** For each node: its state or −1, and where its edges start. Nodes come after those that they depend on. */
    private final int[] states;

    private final int[] firstEdge;

    /** For each edge: the node that it comes from. */
    private final int[] sources;

    private final int[] outputs;

    /** For {@code holdDivisors}, see {@link Gradient#holdingDivisors}. */
    public Tape(TermGraph graph, List<Term> terms, boolean holdDivisors) {
        List<Term> nodes = Term.parts(terms).stream()
                .filter(term -> term.uses(Input.STATE))
                .toList();
        int[] nodeOf = positions(nodes);
        states = nodes.stream()
                .mapToInt(term -> term.input == null ? -1 : term.index)
                .toArray();
        firstEdge = new int[nodes.size() + 1];
        IntStream.Builder from = IntStream.builder();
        List<Term> local = new ArrayList<>();
        for (int n = 0; n < nodes.size(); n++) {
            Term term = nodes.get(n);
            for (int i = 0; term.operator != null && i < term.operands.size(); i++) {
                Term slope = term.operand(i).uses(Input.STATE)
                        ? Gradient.partial(graph, term, term.operator, i, holdDivisors)
                        : null;
                if (slope != null && !slope.is(0)) {
                    from.add(nodeOf[term.operand(i).order]);
                    local.add(slope);
                }
            }
            firstEdge[n + 1] = local.size();
        }
        sources = from.build().toArray();
        outputs = terms.stream()
                .mapToInt(term -> term.uses(Input.STATE) ? nodeOf[term.order] : -1)
                .toArray();
        slopes = Kernel.interpret(local);
    }

    private static int[] positions(List<Term> sorted) {
        int[] positions = new int[sorted.isEmpty() ? 0 : sorted.get(sorted.size() - 1).order + 1];
        for (int i = 0; i < sorted.size(); i++) {
            positions[sorted.get(i).order] = i;
        }
        return positions;
    }

    /** Lists the states that any of the terms has a slope by. */
    public BitSet statesUsed() {
        BitSet reached = new BitSet();
        Arrays.stream(outputs).filter(node -> node >= 0).forEach(reached::set);
        BitSet used = new BitSet();
        for (int node = reached.length() - 1; node >= 0; node = reached.previousSetBit(node - 1)) {
            for (int edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) {
                reached.set(sources[edge]);
            }
            if (states[node] >= 0) {
                used.set(states[node]);
            }
        }
        return used;
    }

    public Slopes at(double time, double[] state, double[] control, double[] parameter) {
        double[] ofEdges = new double[sources.length];
        slopes.copy().evaluate(time, state, control, new double[0], parameter, ofEdges);
        return new Slopes(ofEdges);
    }

    /** The Jacobian at one point. A slope of zero hides an undefined one behind it. One instance serves one thread. */
    public final class Slopes {
        private final double[] ofEdges;
        private final double[] scratch = new double[states.length];
        private final BitSet open = new BitSet();

        private Slopes(double[] ofEdges) {
            this.ofEdges = ofEdges;
        }

        /** Returns how each term changes as the states move in a direction. */
        public double[] along(double[] direction) {
            for (int node = 0; node < states.length; node++) {
                double sum = states[node] < 0 ? 0 : direction[states[node]];
                for (int edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) {
                    double change = scratch[sources[edge]];
                    sum += change == 0 || ofEdges[edge] == 0 ? 0 : ofEdges[edge] * change;
                }
                scratch[node] = sum;
            }
            double[] changes = new double[outputs.length];
            for (int i = 0; i < changes.length; i++) {
                changes[i] = outputs[i] < 0 ? 0 : scratch[outputs[i]];
            }
            return changes;
        }

        /** Hands over one term's derivative by each state that it depends on. */
        public void forEachOf(int term, ObjIntConsumer<Double> action) {
            if (outputs[term] >= 0) {
                open.set(outputs[term]);
                scratch[outputs[term]] = 1;
            }
            for (int node = outputs[term]; node >= 0; node = open.previousSetBit(node)) {
                open.clear(node);
                for (int edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) {
                    if (ofEdges[edge] != 0) {
                        int source = sources[edge];
                        scratch[source] = (open.get(source) ? scratch[source] : 0) + ofEdges[edge] * scratch[node];
                        open.set(source);
                    }
                }
                if (states[node] >= 0) {
                    action.accept(scratch[node], states[node]);
                }
            }
        }
    }
}
