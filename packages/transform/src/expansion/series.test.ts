import fc from "fast-check";
import { Fraction } from "fraction.js";
import { expect, test } from "vitest";
import { differentiate } from "../expression/calculus.js";
import * as X from "../expression/tree.js";
import { printExpression, readProblem, series } from "../index.js";
import { readEnd } from "../reduction/end.js";
import { perform } from "../task.js";
import { EXAMPLE_3, failureOf } from "../testing/values.js";
import { withAssumptions } from "./analysis.js";

const x = X.symbol("x");
const summed = (terms) =>
  X.sum(terms.map(({ power, coefficient }) => X.product([coefficient, X.power(x, X.number(power))])));
const coefficients = (terms) => terms.map(({ coefficient }) => printExpression(coefficient));

test("Airy's series (DLMF 9.7.5)", async () => {
  const { power, exponent, terms } = (await series("y'' = x y", { through: "9/2" })).solutions[1];
  expect([printExpression(power), printExpression(summed(exponent))]).toEqual(["-1/4", "-2*x^(3/2)/3"]);
  expect(coefficients(terms)).toEqual(["1", "-5/48", "385/4608", "-85085/663552"]);
});

test("Bessel's series keeps ν (DLMF 10.17.5)", async () => {
  const { solutions, assumptions } = await series("x^2 y'' + x y' + (x^2 - nu^2) y = 0", { through: 1 });
  expect([coefficients(solutions[0].terms), assumptions]).toEqual([["1", "i*(4*nu^2 - 1)/8"], []]);
});

test.each([
  ["y'' + (k^2 - 1/x) y", "k nonzero"],
  ["y'' = (a + b) y' - a b y", "a - b nonzero"],
  ["y'' = (1 + exp(-m x)) y", "m positive"],
])("%s assumes %s", async (source, expected) => {
  const { assumptions } = await series(source, { through: 2 });
  expect(assumptions.map(({ expression, is }) => `${printExpression(expression)} ${is}`)).toEqual([expected]);
});

test("a system has a bracket for each component", async () => {
  const { components } = (
    await series(
      {
        A: [
          [0, 1],
          ["x", 0],
        ],
      },
      { through: "3/2" },
    )
  ).solutions[1];
  expect(components.map((terms) => printExpression(summed(terms)))).toEqual([
    "1 - 5/(48*x^(3/2))",
    "-sqrt(x) - 7/(48*x)",
  ]);
});

test("each series satisfies its equation to the stated order", async () => {
  const constant = fc.constantFrom("1", "-3", "1/2", "i", "a");
  const lower = fc
    .tuple(constant, fc.constantFrom("1/x", "1/x^2", "1/sqrt(x)", "1/(1+x)", "0"))
    .map(([c, f]) => `(${c})*${f}`);
  const head = fc.constantFrom(
    "y'' - x y",
    "y'' + 2 y",
    "y'' + x y' - y",
    "y''' - x^2 y'",
    "y'' + 2 y' + y - y/x^(1/4)",
    "y''' + y",
  );
  const property = fc.asyncProperty(
    head,
    lower,
    lower,
    fc.integer({ min: 0, max: 3 }),
    async (start, p, q, through) => {
      const source = `${start} + ${p} y'/x + ${q} y`;
      const { expander, problem, gamma } = await perform(
        withAssumptions(readProblem(source), readEnd(readProblem(source)), "paper", function* ({ reduction }) {
          yield { stage: "reducing", fraction: 1 };
          return reduction;
        }),
      );
      const { coefficients: a } = problem.form;
      for (const { power, exponent, terms } of (await series(source, { through })).solutions) {
        // The derivatives of x^r exp(p) B, over x^r exp(p).
        const rate = X.sum([differentiate(summed(exponent), "x"), X.quotient(power, x)]);
        const derivatives = [summed(terms)];
        for (const _ of a.slice(1))
          derivatives.push(X.sum([differentiate(derivatives.at(-1), "x"), X.product([rate, derivatives.at(-1)])]));
        // A wrong term x^(−s) would leave ρ^(n−1) x^(−s−1).
        const visible = new Fraction(through + 1).sub(gamma.mul(a.length - 2));
        const { terms: left } = expander.to(X.sum(a.map((c, k) => X.product([c, derivatives[k]]))), visible.add(1));
        expect(left.filter(({ order }) => order.lte(visible))).toEqual([]);
      }
    },
  );
  await fc.assert(property, { seed: 9, numRuns: 40 });
});

test("periodic factors have no such series", async () => {
  expect((await failureOf(() => series(EXAMPLE_3, { through: 2 }))).code).toBe("periodic");
});
