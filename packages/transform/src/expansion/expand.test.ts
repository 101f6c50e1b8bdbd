import fc from "fast-check";
import { Fraction } from "fraction.js";
import { expect, test } from "vitest";
import { diagonalMatrix, mapMatrix, matrixProduct } from "../arithmetic/matrix.js";
import { differentiate } from "../expression/calculus.js";
import * as X from "../expression/tree.js";
import { expand, printExpression, readProblem } from "../index.js";
import { reduce } from "../reduction/reduce.js";
import { exactSystem } from "../reduction/system.js";
import { EXAMPLE_3, expectClose, failureOf, valueAt } from "../testing/values.js";
import { diagonalise } from "./diagonalise.js";
import { schemeFor } from "./expand.js";
import { withSymmetry } from "./symmetry.js";

const TREES = {
  zero: X.ZERO,
  dot: (products) => X.sum(products.map(({ a, b }) => X.product([a, b]))),
};
const times = (a, b) => matrixProduct(TREES, a, b);
const x = X.symbol("x");

/**
 * With F = gauge · (I + P_0), the least order in (A F − F′ − ρ F D_M) / (ρ · scales), from the printed result and the
 * problem alone. The product is differentiated as a formula, and multiplied out as a series.
 */
async function residualOrder(source, order) {
  const { reduction, steps } = await expand(source, { order });
  const { A, expander } = reduce(readProblem(source));
  const scaled = (a, power) => mapMatrix(a, (entry) => X.product([entry, X.power(x, X.number(power))]));
  const factors = steps.map(({ P, power }) => mapMatrix(scaled(P, power), (entry, j, k) => (j === k ? X.ONE : entry)));
  const F = factors.reduce(times, times(diagonalMatrix(TREES, reduction.scales), reduction.diagonal.omega));
  const D = reduction.diagonal.D.map((d, k) => X.sum([d, ...steps.map(({ S, power }) => scaled(S, power)[k][k])]));
  const residual = mapMatrix(times(A, F), (entry, j, k) =>
    X.quotient(
      X.difference(entry, X.sum([differentiate(F[j][k], "x"), X.product([reduction.rho, F[j][k], D[k]])])),
      X.product([reduction.rho, reduction.scales[j]]),
    ),
  );
  return Math.min(
    ...residual
      .flat()
      .map((entry) => expander.to(entry, new Fraction(order).add(2)).terms[0]?.order.valueOf() ?? Infinity),
  );
}

const small = fc.constantFrom("1", "-2", "i", "1/3", "1+i");

test("on random systems the residual has the order K", async () => {
  const entry = fc
    .tuple(small, fc.constantFrom("1/x", "1/x^(3/2)", "sin(x)/x", "cos(x)/x^2", "1/(1+x)", "0"))
    .map(([c, f]) => `(${c})*${f}`);
  const row = fc.tuple(entry, entry);
  const system = fc.record({
    rho: fc.constantFrom("x", "i*x*(2+sin(x))", "x^(3/2)"),
    D: fc.uniqueArray(small, { minLength: 2, maxLength: 2 }),
    R: fc.tuple(row, row),
  });
  const property = fc.asyncProperty(
    system,
    async (source) => void expect(await residualOrder(source, 3)).toBeGreaterThanOrEqual(3),
  );
  await fc.assert(property, { seed: 7, numRuns: 15 });
});

test.each([
  [EXAMPLE_3, 3],
  ["y'' = -x^2 (3 + cos(x)) y", 5],
  ["y''' = x^3 y + a y'", 4],
  ["y'' + y'/x = (x + 1/(1 + x^2)) y", 3],
])("the residual of %s has exactly the order %i", async (source, order) => {
  expect(await residualOrder(source, order)).toBe(order);
});

test("the symmetric path equals the plain one", () => {
  const equation = fc
    .tuple(fc.integer({ min: 2, max: 5 }), small, fc.constantFrom("x^5 (2+sin(x))", "x^6 (3+cos(x)+sin(2x))", "x"))
    .map(([n, c, Q]) => `y^(${n}) = (${c}) ${Q} y`);
  let used = 0;
  const property = fc.property(equation, (source) => {
    const reduction = reduce(readProblem(source));
    const { system, rest, basis } = exactSystem(reduction, new Fraction(4));
    const symmetric = withSymmetry(reduction.algebra, system, basis.roots);
    used += Number(symmetric !== system);
    const scheme = schemeFor(system, rest, new Fraction(4));
    const [a, b] = [system, symmetric].map((each) =>
      Array.from(diagonalise(each, scheme), ({ stage: { transformation: step }, value }) =>
        step ? [value(step.S), value(step.P)] : [],
      ).flat(3),
    );
    expect(a.every((entry, j) => reduction.algebra.equal(entry, b[j]))).toBe(true);
  });
  fc.assert(property, { seed: 8, numRuns: 16 });
  expect(used).toBeGreaterThan(8);
});

test("a generic f gives f, f′, f″, …, and with a rule only f and f′", async () => {
  const derivatives = async (f) => {
    const { steps } = await expand({ equation: "y'''' = x^4*f(x)*y", functions: { f } }, { order: 5 });
    return { steps, orders: [...new Set(X.nodes(steps[3].S[0][1]).flatMap((node) => node.derivative ?? []))].sort() };
  };
  expect((await derivatives({})).orders).toEqual([0, 1, 2, 3, 4]);
  const ruled = await derivatives({ rule: "f'' = 2 - f" });
  expect(ruled.orders).toEqual([0, 1]);
  const concrete = printExpression(ruled.steps[3].S[0][1])
    .replaceAll("f'(x)", "cos(x)")
    .replaceAll("f(x)", "(2+sin(x))");
  expectClose(valueAt(concrete, 2), valueAt((await expand(EXAMPLE_3, { order: 5 })).steps[3].S[0][1], 2));
});

test("reports progress, and stops when aborted", async () => {
  const controller = new AbortController();
  const seen = [];
  const onProgress = ({ fraction }) => seen.push(fraction) === 3 && controller.abort("enough");
  expect(await failureOf(() => expand(EXAMPLE_3, { order: 60, signal: controller.signal, onProgress }))).toBe("enough");
  expect([seen.length, seen[0] < seen[1] && seen[1] < seen[2] && seen[2] < 1]).toEqual([3, true]);
});

test("the symmetry leaves alone a root that a rule holds", async () => {
  // f = (2 + sin x)² − 2 obeys this rule.
  const functions = { f: { rule: "f'' = 12*sqrt(2+f) - 4*f - 14" } };
  const general = await expand({ equation: "y'' = x^2*(2+f(x))*y", functions }, { order: 4 });
  const concrete = await expand("y'' = x^2*(2+sin(x))^2*y", { order: 4 });
  const entries = ({ steps }) => steps.flatMap(({ S }) => S.flat());
  expect(entries(general)).toHaveLength(12);
  for (const [j, entry] of entries(general).entries()) {
    const text = printExpression(entry)
      .replaceAll("f'(x)", "(2*(2+sin(x))*cos(x))")
      .replaceAll("f(x)", "((2+sin(x))^2-2)");
    expectClose(valueAt(text, 2), valueAt(entries(concrete)[j], 2));
  }
});

test("rules that go round in a circle are refused", async () => {
  const functions = { f: { rule: "f' = g'" }, g: { rule: "g' = f'" } };
  const error = await failureOf(() => expand({ equation: "y'' = (x^2 + f(x)) y", functions }, { order: 4 }));
  expect(error.message).toContain("leads back to itself");
});
