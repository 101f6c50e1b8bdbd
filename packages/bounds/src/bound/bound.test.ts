import { expand, parseExpression, readProblem } from "@asy/transform";
import { mapMatrix, matrix, matrixProduct } from "@asy/transform/engine/arithmetic";
import { evaluate, toEstimate } from "@asy/transform/engine/ball";
import { reduce } from "@asy/transform/engine/expansion";
import { differentiate, tree } from "@asy/transform/engine/expression";
import { describe, expect, test } from "vitest";
import { solveLinear } from "../ball/matrix.js";
import { bound, boundsByOrder, expandAt } from "../index.js";
import { EXAMPLE_3, expectDigits, expectInside, failureOf } from "../testing/oracle.js";

const TREES = { dot: (products) => tree.sum(products.map(({ a, b }) => tree.product([a, b]))) };

/** The largest entry of E_M = (ρF)⁻¹ (A F − F′) − D_M over some points, where F takes Z_M to the problem's unknowns. */
async function trueError(source, order, points) {
  const { reduction, steps } = await expand(source, { order });
  const n = reduction.scales.length;
  const times = (a, b) => matrixProduct(TREES, a, b);
  const scaled = (entry, power) => tree.product([entry, tree.power(tree.symbol("x"), tree.number(power))]);
  const factors = steps.map(({ P, power }) => matrix(n, (j, k) => (j === k ? tree.ONE : scaled(P[j][k], power))));
  const F = factors.reduce(
    times,
    mapMatrix(reduction.diagonal.omega, (entry, j) => tree.product([entry, reduction.scales[j]])),
  );
  const D = reduction.diagonal.D.map((d, k) => tree.sum([d, ...steps.map(({ S, power }) => scaled(S[k][k], power))]));
  const residual = mapMatrix(times(reduce(readProblem(source)).A, F), (entry, j, k) =>
    tree.difference(
      tree.quotient(tree.difference(entry, differentiate(F[j][k], "x")), reduction.rho),
      tree.product([F[j][k], D[k]]),
    ),
  );
  const sizes = points.flatMap((point) => {
    const at = (a) => mapMatrix(a, (entry) => evaluate(entry, 200, evaluate(parseExpression(`${point}`), 200)));
    return solveLinear(at(F), at(residual), 200).flat();
  });
  return Math.max(...sizes.map((entry) => toEstimate(entry.absUpper()).re));
}

test.each(["paper", "sharp"])("the %s bound and its constant hold where E_M is R itself", async (method) => {
  const R = [
    ["3/x^(5/2)", 0],
    [0, 0],
  ];
  const found = await bound({ rho: 1, D: [1, -1], R }, { order: "3/2", from: 4, method });
  expect(found.bound.toNumber()).toBeGreaterThanOrEqual(3 / 32);
  for (const x of [4, 400])
    expect(found.constant.toNumber() / x ** found.errorOrder.valueOf()).toBeGreaterThanOrEqual(3 / x ** 2.5);
});

test.each([
  ["y'' = x y", 6, 5],
  ["y'' = (x + 1/(1 + x^2)) y", 4, 6],
  ["y'' = sqrt(4 + x^2) y", 3, 10],
  ["y'' = (1 + 9 x^2 exp(-x)) y", 3, 8],
  ["y'' = (1 + 1/(x - 3) + tanh(x/4)) y", 3, 20],
  ["y'' = (exp(2/x) + sin(1/x)) y", 3, 30],
  ["y'' = x^2 (2 + cos(pi x)) y", 3, 20],
  [
    {
      rho: "x*(3+cos(x))",
      D: [-1, "i"],
      R: [
        ["sin(x)/x", "cos(x)/x+1/x^2"],
        ["1/x", "sin(2*x)/x^2"],
      ],
    },
    3,
    15,
  ],
])("both bounds on %j lie above the true error, and not far above", async (source, order, from) => {
  const truth = await trueError(
    source,
    order,
    Array.from({ length: 25 }, (_, k) => from + k / 4),
  );
  for (const [method, within] of [
    ["sharp", 8],
    ["paper", 60],
  ]) {
    const ratio = (await bound(source, { order, from, method })).bound.toNumber() / truth;
    expect(ratio).toBeGreaterThanOrEqual(1);
    expect(ratio).toBeLessThan(within);
  }
});

describe("Example 3 at X = 40", () => {
  // The true sizes are the largest entries of E_M sampled on [40, 46.5], in PARI/GP.
  test.each([
    ["paper", 5, 1.12e-8, 1.63099e-6],
    ["sharp", 5, 1.12e-8, 1.29e-8],
    ["sharp", 12, 2.72e-15, 3.13e-15],
    ["sharp", 20, 1.49e-20, 1.71e-20],
  ])("the %s bound at K = %i", async (method, order, truth, most) => {
    const result = await bound(EXAMPLE_3, { order, from: 40, method });
    expect(result.bound.gte(truth) && result.bound.lte(most)).toBe(true);
    // c_M holds for every x, so it may not use what cancels near X.
    const ratio = result.constant.toNumber() / 40 ** order / result.bound.toNumber();
    expect(ratio > 0.995 && ratio < (method === "paper" ? 1.005 : 4)).toBe(true);
  });

  test("I + P_0 agrees with PARI/GP", async () => {
    const [{ factor }] = (await expandAt(EXAMPLE_3, { order: 5, at: 40, digits: 30 })).values;
    expectInside(factor[0][0], ["1.00000002728624247506804869068458174977396408"], "1e-43");
    expectInside(
      factor[1][2],
      ["0.000355093219180226132598357399142699879030247765", "-0.00000811473296759506038060040546188563078402073096"],
      "1e-43",
    );
    expectDigits(factor.flat(), 30);
  });

  test("a bound for every f in a class is above that for one of them", async () => {
    const generic = {
      equation: "y'''' = x^4*f(x)*y",
      functions: { f: { rule: "f'' = 2 - f", ranges: { f: [1, 3], "f'": [-1, 1] } } },
    };
    const found = (await bound(generic, { order: 5, from: 40, method: "paper" })).bound;
    expect(found.gte(1.12e-8) && found.lte(1.63099e-6)).toBe(true);
  });
});

test("the bounds by order have their least near the smallest term of the series", async () => {
  const bounds = await boundsByOrder("y'' = x y", { order: 30, from: 4 });
  // The terms of Airy's series shrink until the (4/3) X^(3/2)-th, and each adds 3/2 to the order.
  expect(Math.abs(bounds.reduce((a, b) => (b.bound.lt(a.bound) ? b : a)).order.valueOf() - 16)).toBeLessThan(3);
});

const withF = (f) => ({ equation: "y'' = (x^2 + x f(x)) y", functions: { f } });

test.each([
  [EXAMPLE_3, "1/2", "x-too-small"],
  ["y'' = (1 + 1/(x - 50)) y", 40, "x-too-small"],
  ["y'' = sqrt(x^2 - 100 x + 2500) y", 40, "x-too-small"],
  ["y'' = x^2 sin(x) y", 40, "vanishing-factor"],
  ["y'' = x^2 (1 + cos(x + 1)) y", 40, "vanishing-factor"],
  ["y'' = x^2 (1/2 + exp(i x)) y", 40, "vanishing-factor"],
  [withF({ ranges: { f: [1, 3] } }), 40, "missing-range"],
  [withF({ rule: "f'' = sqrt((f - 2)^2)", ranges: { f: [1, 3], "f'": [-1, 1] } }), 40, "vanishing-factor"],
  ["y'' = (x + a) y", 40, "missing-parameter"],
  ["y'' = x y", 0, "option"],
])("refuses %j from %s as %s", async (source, from, code) => {
  expect((await failureOf(() => bound(source, { order: 5, from }))).code).toBe(code);
});
