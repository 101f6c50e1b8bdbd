import fc from "fast-check";
import { expect, test } from "vitest";
import { log2 } from "../ball/estimate.js";
import { evaluate } from "../ball/evaluate.js";
import { differentiate } from "../expression/calculus.js";
import * as X from "../expression/tree.js";
import { expand, parseExpression, printExpression, series } from "../index.js";
import { failureOf } from "../testing/values.js";

const BITS = 1400;
/** A point is 2^−DEPTH from its end, which leaves room for any constant beside the smallest gap between two orders. */
const DEPTH = 200;
const ENDS = {
  inf: { u: "x", x: `2^${DEPTH}` },
  "-inf": { u: "(-x)", x: `-2^${DEPTH}` },
  0: { u: "x", x: `2^(-${DEPTH})` },
  "1-": { u: "(1 - x)", x: `1 - 2^(-${DEPTH})` },
  "-3/2+": { u: "(x + 3/2)", x: `-3/2 + 2^(-${DEPTH})` },
};
const LOG = X.symbol("L");
const slope = (e) => differentiate(e, "x");

/** Every series leaves no more than a term beyond `through` would, at a point that is very near the end. */
async function expectSolves(source, near, through, place = ENDS[near].x) {
  const { problem, end, solutions } = await series(source, { near, through });
  const { form } = problem;
  const x = evaluate(parseExpression(place), BITS);
  const u = evaluate(end.local, BITS, x);
  const logarithm = new Map([["L", X.call("log", end.local)]]);
  const size = (e) => log2(evaluate(X.substitute(e, logarithm), BITS, x).absUpper());
  const summed = (terms) =>
    X.sum(
      terms.map(({ coefficient, power, log = 0 }) =>
        X.product([coefficient, X.power(end.local, X.number(power)), X.power(LOG, X.number(log))]),
      ),
    );
  const theta = X.quotient(slope(end.local), end.local);
  const allowed = -through * Math.abs(log2(u));

  for (const { power, exponent, terms, components } of solutions) {
    const rate = X.sum([slope(summed(exponent)), X.product([power, theta])]);
    // The derivative of u^r exp(p) B, over u^r exp(p).
    const next = (B) => X.sum([slope(B), X.product([differentiate(B, "L"), theta]), X.product([rate, B])]);
    const speed = Math.max(size(rate), size(theta));
    if (form.kind === "equation") {
      const derivatives = [summed(terms)];
      while (derivatives.length < form.coefficients.length) derivatives.push(next(derivatives.at(-1)));
      const left = X.sum(form.coefficients.map((a, k) => X.product([a, derivatives[k]])));
      const natural = Math.max(...form.coefficients.map((a, k) => size(a) + k * speed));
      expect(size(left) - natural).toBeLessThan(allowed);
    } else {
      const Y = components.map(summed);
      const natural = Math.max(speed, ...form.A.flat().map(size));
      for (const [j, row] of form.A.entries())
        expect(size(X.difference(next(Y[j]), X.sum(row.map((a, k) => X.product([a, Y[k]]))))) - natural).toBeLessThan(
          allowed,
        );
    }
  }
  const leads = solutions.map(({ power, exponent, terms, components }) =>
    JSON.stringify([power, exponent, (components ?? [terms]).map(([lead]) => lead)]),
  );
  expect(new Set(leads).size).toBe(form.kind === "equation" ? form.coefficients.length - 1 : form.A.length);
}

const check = (numRuns, ...parts) => fc.assert(fc.asyncProperty(...parts), { seed: 31, numRuns });
const anyEnd = fc.constantFrom(...Object.keys(ENDS));
const depth = fc.integer({ min: 1, max: 3 });
const constant = fc.constantFrom("0", "1", "-3", "1/2", "i");
const small = fc.tuple(constant, fc.constantFrom("s", "s^2", "sqrt(s)", "s/(1 + s)")).map(([c, f]) => `(${c}) ${f}`);

/** In a template, u is the end's own variable, and s is whichever of u and 1/u is small. */
const at = (near, template) =>
  template.replace(/\bs\b/g, near.endsWith("inf") ? "(1/u)" : "u").replace(/\bu\b/g, ENDS[near].u);
/** The same for an equation, whose derivatives are then in u. */
const inU = (near, template) =>
  at(
    near,
    template.replace(/y('+)/g, (y, primes) => (ENDS[near].u.includes("-") && primes.length % 2 ? `(-${y})` : y)),
  );

test("at a regular singular end each series solves its equation, with logarithms or without", () =>
  check(
    24,
    anyEnd,
    fc.constantFrom(
      "u^2 y'' + u y'",
      "u^2 y'' + u y' - y",
      "u^2 y'' - 2 y",
      "u^2 y'' + u y' + 4 y",
      "u^2 y'' + u y' - 2 y",
      "u^3 y''' + 3 u^2 y'' + u y'",
      "u^3 y'''",
    ),
    small,
    small,
    depth,
    (near, head, p, q, through) => expectSolves(inU(near, `${head} + ${p} u y' + ${q} y = 0`), near, through),
  ));

test("at an irregular end each series solves its equation, with repeated roots and several scales", () =>
  check(
    30,
    anyEnd,
    fc.constantFrom(
      "u^2 y'' - y/s",
      "u^2 y'' + u y'/s + y",
      "u^3 y''' + u^2 y''/s + u y'/s",
      "u^3 y''' - u y'/s^2 + y/s",
      "u^3 y''' + u^2 y''/s^2 - y/s^3",
    ),
    constant,
    small,
    depth,
    (near, head, c, q, through) => expectSolves(inU(near, `${head} + (${c}) s u y' + ${q} y = 0`), near, through),
  ));

test.each([
  ["y'' - 2 y' + y + y'/x - y/x + y/x^3 = 0", "inf"],
  ["y'' - 2 y' + y = y/x", "inf"],
  ["y'' + 2 y' + y = 2 y/x^2 + y/x^3", "-inf"],
  ["y'''' + 2 y'' + y = y/x^3", "inf"],
])("the double root of %s at %s", (source, near) => expectSolves(source, near, 4));

test("each series of a system solves it", () =>
  check(
    30,
    anyEnd,
    fc.constantFrom([0, 1, 0, 0], [0, 0, 0, 0], [1, 0, 0, -1], [0, 1, -1, 0], ["1/s", 1, 0, "1/s"], [0, "1/s", 1, 0]),
    fc.array(constant, { minLength: 4, maxLength: 4 }),
    depth,
    (near, head, later, through) => {
      const [a, b, c, d] = head.map((entry, j) => at(near, `(${entry} + (${later[j]}) s)/u`));
      return expectSolves(
        {
          A: [
            [a, b],
            [c, d],
          ],
        },
        near,
        through,
      );
    },
  ));

test.each([
  ["y'' = (exp(2 x) + 1/9) y", "inf", "140"],
  ["y'' = (exp(-2 x) - 3 exp(-x)) y", "-inf", "-140"],
])("the series of %s at its wall", (source, near, place) => expectSolves(source, near, 3, place));

const text = ({ power, terms }) => [
  printExpression(power),
  ...terms.map(({ coefficient, power, log = 0 }) => `${printExpression(coefficient)} ${power.toFraction()} ${log}`),
];

test("each solution has the coefficient 1 at its own monomial, and 0 at those of the others", async () => {
  const ordinary = await series("y'' + y' = y", { near: 2, through: 2 });
  expect(ordinary.solutions.map(text)).toEqual([
    ["1", "1 0 0", "-1/2 1 0", "1/3 2 0"],
    ["0", "1 0 0", "1/2 2 0"],
  ]);
  // DLMF 10.8.1, less the multiple of J_1 that takes the term in x away.
  const bessel = await series("x^2 y'' + x y' + (x^2 - 1) y = 0", { near: 0, through: 2 });
  expect(bessel.solutions.map(text)).toEqual([
    ["1", "1 0 0", "-1/8 2 0"],
    ["-1", "1 0 0", "-1/2 2 1"],
  ]);
});

test("whether two exponents differ by a whole number is decided exactly", async () => {
  const hasLogarithm = async (square) =>
    (await series(`x^2 y'' + x y' + (x^2 - (${square})) y = 0`, { near: 0, through: 3 })).solutions.some(({ terms }) =>
      terms.some(({ log }) => log),
    );
  expect([await hasLogarithm("1"), await hasLogarithm("1 + 10^(-60)"), await hasLogarithm("1/4")]).toEqual([
    true,
    false,
    false,
  ]);
});

test("the expansion at another end is that of the equation in the end's variable", async () => {
  const [there, here] = [
    await expand("y'' = -x y", { near: "-inf", order: 5 }),
    await expand("y'' = x y", { order: 5 }),
  ];
  const renamed = JSON.stringify(there.steps).replace(new RegExp(`\\b${there.end.variable}\\b`, "g"), "x");
  expect(here.steps.length).toBeGreaterThan(0);
  expect([renamed, there.errorOrder]).toEqual([JSON.stringify(here.steps), here.errorOrder]);
});

test.each([
  [series, "y'' = x y", "b", "option", "b is no parameter"],
  [series, "y'' = exp(1/x) y", "0", "growing-exponential", "x → 0+"],
  [series, "y'' = (2 + sin(1/(1 - x))) y/(1 - x)^6", "1-", "periodic", "periodic factors"],
  [expand, "x^2 y'' = (2 + x) y", "0", "regular-singular", "x → 0+"],
  [expand, "y''' = y'' + y/x^3", "-inf", "repeated-roots", "x → -∞"],
])("refusal %# names its cause", async (call, source, near, code, words) => {
  const error = await failureOf(() => call(source, { near, through: 2, order: 3 }));
  expect([error.code, error.message]).toEqual([code, expect.stringContaining(words)]);
});
