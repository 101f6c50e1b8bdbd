import { expect, test } from "vitest";
import { expand, OutsideMethodError, printExpression } from "../index.js";
import { EXAMPLE_3, expectClose, failureOf, valueAt } from "../testing/values.js";

const texts = (entries) => entries.map((e) => printExpression(e));
const reductionOf = async (source, order = 3) => (await expand(source, { order })).reduction;

test("Example 3 has (y, y′, …) = dg(1, ρ, ρ², ρ³) Ω Z with Ω_jk = ω_k^(j−1)", async () => {
  const { rho, scales, diagonal } = await reductionOf(EXAMPLE_3);
  expect(diagonal.omega.map(texts)).toEqual([
    ["1", "1", "1", "1"],
    ["1", "i", "-1", "-i"],
    ["1", "-1", "1", "-1"],
    ["1", "-i", "-1", "i"],
  ]);
  expect(texts(diagonal.D)).toEqual(["1", "i", "-1", "-i"]);
  expectClose(valueAt(rho, 2), valueAt("x*(2+sin(x))^(1/4)", 2));
  for (const [j, scale] of scales.entries())
    expectClose(valueAt(scale, 2), valueAt(`(${printExpression(rho)})^${j}`, 2));
});

test.each([2, 3, 4, 5])("for n = %i, R = Q′ Q^(−1−1/n) C with C_jk = +1/(n (1 − ω_k/ω_j))", async (n) => {
  const { R } = (await reductionOf(`y^(${n}) = x^${n} (2 + sin(x)) y`)).diagonal;
  // The first is −n p with p = (f^(−1/n))′ / x, and no further power of x.
  const factors = [`cos(x)*(2+sin(x))^(-1-1/${n})`, `${n}*(2+sin(x))^(-1/${n})`];
  expect(R.map(({ power }) => power.valueOf())).toEqual([-1, -2]);
  for (const [at, { coefficient }] of R.entries()) {
    for (const [j, row] of coefficient.entries()) {
      const C = (k) => (j === k ? `-(${n}-1)/(2*${n})` : `1/(${n}*(1 - exp(2*pi*i*(${k - j})/${n})))`);
      for (const [k, entry] of row.entries()) expectClose(valueAt(entry, 2), valueAt(`${factors[at]}*(${C(k)})`, 2));
    }
  }
});

test.each([
  ["y'' + 2 y' + (1 - 1/x) y", "1/sqrt(x)", ["1", "-1"], "-1"],
  ["y''' = x y' + y", "sqrt(x)", ["1", "-1", "0"], undefined],
  ["y''' - 6 y'' + 11 y' - 6 y + y/x", "1", ["1", "2", "3"], undefined],
  ["y'' = (a + b) y' - a b y", "1", ["a", "b"], undefined],
  [
    {
      A: [
        [0, 1],
        ["x", 0],
      ],
    },
    "sqrt(x)",
    ["1", "-1"],
    undefined,
  ],
  [
    {
      rho: "sqrt(1+x^2)",
      D: [1, "i"],
      R: [
        [0, "1/x"],
        [0, 0],
      ],
    },
    "x",
    ["1", "i"],
    undefined,
  ],
])("reduces %j", async (source, rho, roots, removed) => {
  const found = await reductionOf(source);
  expect(printExpression(found.rho)).toBe(rho);
  expect(texts(found.diagonal.D).sort()).toEqual(roots.sort());
  expect(found.removed && printExpression(found.removed)).toBe(removed);
});

test.each([
  [
    {
      rho: "x",
      D: [1, 1],
      R: [
        [0, 0],
        [0, 0],
      ],
    },
    "repeated-roots",
    "d_1 and d_2",
  ],
  [
    {
      rho: "x",
      D: [1, 2],
      R: [
        [0, "sin(x)"],
        [0, 0],
      ],
    },
    "r-not-decaying",
    "row 1, column 2",
  ],
  ["y''' = y''", "repeated-roots", "root 0"],
  ["y'' = x (2 + sin(x^2)) y", "fast-oscillation", "β = 2 and 1 + γ = 3/2"],
  ["y'' + (1 + sin(2x)/x) y", "fast-oscillation", "resonance"],
  ["y'' + (a - 2 q cos(2x)) y", "fast-oscillation", "Mathieu"],
  ["x^2 y'' = (6 + 1/x) y", "regular-singular", "exponents 3, -2"],
  ["x^3 y''' = 5 y + x y'", "regular-singular", "about"],
  ["y'' = log(x) y", "logarithm", "log(x)"],
  ["y'' = x cosh(x) y", "growing-exponential", "grows"],
  ["y'' = x^pi y", "coefficient", "not a rational number"],
  ["y'' = x^2 exp(sin(x)) y", "coefficient", "inside another function"],
  ["y'' = x^2 (3 + sin(x) + sin(sqrt(2) x)) y", "incommensurate", "no common period"],
  ["y''' = x^2 y' + x^3 (2 + sin(x)) y", "periodic-roots", "one periodic factor"],
  ["y''' = 3 x^2 y' + x^3 y", "no-exact-roots", "solve"],
])("refuses %j by name", async (source, code, words) => {
  const error = await failureOf(() => reductionOf(source));
  expect(error).toBeInstanceOf(OutsideMethodError);
  expect(error.code).toBe(code);
  expect(error.message).toContain(words);
});
