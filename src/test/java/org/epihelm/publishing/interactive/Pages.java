package org.epihelm.publishing.interactive;

import org.epihelm.analysis.Meter;

/** Small projects with known answers, as pages. */
final class Pages {
    /** x' = a − u at the cost u² + x(1), so the best u is a half, and the cost is a + 3/4. With a = 0 the rate is 0/0. */
    static final String LINEAR = """
        {'format': 2, 'title': 'Linear', 'time': {'end': 1}, 'compartments': [{'id': 'x', 'initial': 1}],
         'parameters': [{'id': 'a', 'name': 'Inflow', 'value': 2, 'min': 0, 'max': 4, 'unit': 'per day'}],
         'flows': [{'to': 'x', 'rate': 'a*a/a - u'}], 'controls': [{'id': 'u', 'name': 'Removal', 'max': 1, 'cost': 'u^2'}],
         'objective': {'final': 'x'},
         'scenarios': [{'name': 'Slow', 'caption': 'First', 'set': {'a': 1}}, {'name': 'Capped', 'caption': 'Second', 'set': {'u.max': 0.1}}]}""";

    private Pages() {}

    static InteractivePage.Written write(PageContents contents) {
        return InteractivePage.of(contents.project(), Meter.NONE).write(contents, Meter.NONE);
    }
}
