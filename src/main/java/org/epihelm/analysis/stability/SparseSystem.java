package org.epihelm.analysis.stability;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/** A square sparse matrix that is filled entry by entry, and then solved by EJML's LU decomposition. */
final class SparseSystem {
    private final int size;
    private final Map<Long, Double> entries = new TreeMap<>();

    SparseSystem(int size) {
        this.size = size;
    }

    void add(int row, int column, double value) {
        if (value != 0) {
            entries.merge((long) column * size + row, value, Double::sum);
        }
    }

    /** Returns the sum of the sizes of each column's entries. */
    double[] columnSizes() {
        double[] sizes = new double[size];
        entries.forEach((place, value) -> sizes[(int) (place / size)] += Math.abs(value));
        return sizes;
    }

    /** Returns the map from a right side to its solution, or nothing if the matrix is singular. */
    Optional<UnaryOperator<double[]>> inverse() {
        DMatrixSparseTriplet triplets = new DMatrixSparseTriplet(size, size, entries.size());
        entries.forEach((place, value) -> triplets.addItem((int) (place % size), (int) (place / size), value));
        LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver = LinearSolverFactory_DSCC.lu(FillReducing.NONE);
        if (!solver.setA(DConvertMatrixStruct.convert(triplets, new DMatrixSparseCSC(size, size)))) {
            return Optional.empty();
        }
        return Optional.of(right -> {
            DMatrixRMaj solution = new DMatrixRMaj(size, 1);
            solver.solve(DMatrixRMaj.wrap(size, 1, right), solution);
            return solution.getData();
        });
    }
}
