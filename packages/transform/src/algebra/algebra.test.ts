import fc from "fast-check";
import { Fraction } from "fraction.js";
import { describe, expect, test } from "vitest";
import { RATIONAL_POLYNOMIALS, rationalTerm } from "../arithmetic/rational-polynomial.js";
import { mul, sub, total } from "../arithmetic/ring.js";
import { printExpression } from "../index.js";
import { exactRing, expectClose, valueAt } from "../testing/values.js";
import { conjugate } from "./atoms.js";
import { hasZeroMean } from "./periodic.js";
import { exactPower, inverse } from "./powers.js";
import { toExpression } from "./to-expression.js";

const { algebra, exact } = exactRing();
const PIECES = [
  "3/7",
  "i",
  "sqrt(2)",
  "3^(1/3)",
  "pi",
  "exp(2*pi*i/5)",
  "(1+2*i)^(1/2)",
  "exp(i)",
  "sin(x)",
  "cos(2*x)",
].concat(["(2+sin(x))^(-5/4)", "(3+cos(x)-sin(x))^(1/2)", "1/(1+(2+sin(x))^(1/2))", "(2+i*cos(x))^(1/3)"]);
const text = fc
  .array(fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 3 })
  .map((terms) => terms.map((factors) => factors.map((factor) => `(${factor})`).join("*")).join(" - "));
const number = (a, x = 0.7) => valueAt(toExpression(algebra, a), x);
const check = (...parts) => fc.assert(fc.property(...parts), { seed: 4, numRuns: 60 });

const term = fc.tuple(fc.integer({ min: -40, max: 40 }), fc.integer({ min: 1, max: 24 }), fc.nat(4));
const polynomial = fc.array(term, { minLength: 1, maxLength: 4 }).map((terms) =>
  total(
    RATIONAL_POLYNOMIALS,
    terms.map(([n, d, degree]) => rationalTerm(new Fraction(n, d), degree)),
  ),
);

describe.each([
  ["rational polynomials", RATIONAL_POLYNOMIALS, polynomial],
  ["the exact ring", algebra.ring, text.map(exact)],
])("%s", (_, ring, element) => {
  const same = (a, b) => expect(ring.isZero(sub(ring, a, b))).toBe(true);
  const [plus, times] = [(...parts) => total(ring, parts), (a, b) => mul(ring, a, b)];

  test("obey the ring laws and Leibniz's rule, with zero recognised", () =>
    check(element, element, element, (a, b, c) => {
      same(times(a, b), times(b, a));
      same(times(times(a, b), c), times(a, times(b, c)));
      same(times(a, plus(b, c)), plus(times(a, b), times(a, c)));
      same(plus(times(a, ring.one), ring.zero), a);
      same(ring.derivative(times(a, b)), plus(times(ring.derivative(a), b), times(a, ring.derivative(b))));
    }));
});

test("normal forms, conjugates and derivatives have the right values", () =>
  check(text, (source) => {
    const [a, value] = [exact(source), valueAt(source, 0.7)];
    expectClose(number(a), value);
    expectClose(valueAt(printExpression(toExpression(algebra, a)), 0.7), value);
    expectClose(number(conjugate(algebra, a)), { re: value.re, im: -value.im });
    const [up, down] = [valueAt(source, 0.7 + 1e-5), valueAt(source, 0.7 - 1e-5)];
    expectClose(
      number(algebra.ring.derivative(a)),
      { re: (up.re - down.re) / 2e-5, im: (up.im - down.im) / 2e-5 },
      1e-6,
    );
  }));

test.each([
  "-4",
  "-i",
  "1+i",
  "-1+sqrt(3)*i",
  "1-sqrt(2)",
  "-pi",
  "3-4*i",
  "-2-sin(x)",
  "i*(2+sin(x))",
  "(sin(x)-2)^2",
  "-exp(3*i)",
  "log(1/2)",
])("powers of %s are principal", (source) => {
  for (const e of ["-1", "1/2", "-2/3", "5/4"]) {
    expectClose(number(exactPower(algebra, exact(source), new Fraction(e))), valueAt(`(${source})^(${e})`, 0.7));
  }
});

test.each([
  ["1/(1+i)", "(1 - i)/2"],
  ["1/(1+sqrt(2))", "-1 + sqrt(2)"],
  ["sqrt(8)*sqrt(6)", "4*sqrt(3)"],
  ["exp(i*pi/3)^3", "-1"],
  ["sin(x)^2+cos(x)^2", "1"],
  ["sqrt(-5-12*i)", "2 - 3*i"],
  ["sin(pi/6)", "1/2"],
])("%s is %s", (source, normal) => {
  expect(printExpression(toExpression(algebra, exact(source)))).toBe(normal);
});

test("a sum of fifth roots of 1 has its inverse in their field", () => {
  const a = exact("2 - exp(2*pi*i/5)");
  expect(algebra.asFraction(algebra.mul(a, inverse(algebra, a)))?.valueOf()).toBe(1);
});

test("a mean is called zero only if it is", () => {
  const zero = ["sin(x)", "cos(2*x)", "cos(x)/(2+sin(x))", "sin(x)^4 - 3/8"];
  const nonzero = ["sin(x)^2", "sin(x)/(2+sin(x))", "cos(x)/(2+cos(x))", "1"];
  expect([...zero, ...nonzero].filter((source) => hasZeroMean(algebra, exact(source)))).toEqual(zero);
});
