package org.epihelm.control.shooting;

/** How a quantity is shown to the optimiser, so that a change of 1 is a large one. */
sealed interface Scaling {
    double encode(double value);

    double decode(double scaled);

    /** Returns the derivative of {@link #encode}. */
    double slope(double value);

    /** Returns the second derivative of {@link #encode} over the square of the first. */
    double bend(double value);

    record Linear(double size) implements Scaling {
        @Override
        public double encode(double value) {
            return value / size;
        }

        @Override
        public double decode(double scaled) {
            return scaled * size;
        }

        @Override
        public double slope(double value) {
            return 1 / size;
        }

        @Override
        public double bend(double value) {
            return 0;
        }
    }

    /**
     * The logarithm, in which an epidemic grows along a straight line that Newton's method can follow. It is taken as
     * asinh(value / least), which also has a value at zero.
     */
    record Logarithmic(double least) implements Scaling {
        @Override
        public double encode(double value) {
            double ratio = Math.abs(value / least);
            return Math.copySign(Math.log(ratio + Math.sqrt(ratio * ratio + 1)), value);
        }

        @Override
        public double decode(double scaled) {
            double power = Math.exp(scaled);
            return least * (power - 1 / power) / 2;
        }

        @Override
        public double slope(double value) {
            return 1 / Math.sqrt(value * value + least * least);
        }

        @Override
        public double bend(double value) {
            return -value * slope(value);
        }
    }
}
