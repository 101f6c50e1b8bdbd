import { Fraction } from "fraction.js";
import { expect, test } from "vitest";
import { printExpression } from "../index.js";
import { termsExpression } from "../reduction/reduce.js";
import { exactRing } from "../testing/values.js";

test.each([
  ["1/(1+x^2)", 5, "1/x^2 - 1/x^4", "6"],
  ["sqrt(1+x^2) - x", 4, "1/(2*x) - 1/(8*x^3)", "5"],
  ["1/(sqrt(x^2+1) - x)", 1, "2*x", "1"],
  ["x*sin(1/x)", 3, "1 - 1/(6*x^2)", "3"],
  ["exp(1/x)", 2, "1 + 1/x", "2"],
  ["sqrt(1-x)", 1, "i*sqrt(x) - i/(2*sqrt(x))", "3/2"],
  ["x^2 + 1/x", 5, "x^2 + 1/x", undefined],
  ["sin(x + 1/x)", 2, "sin(x) + cos(x)/x", "2"],
  ["x^9*exp(-x)", 7, "0", "7"],
])("%s below order %i", (source, order, terms, restOrder) => {
  const { expander, algebra, elementary } = exactRing();
  const found = expander.to(elementary(source), new Fraction(order));
  expect([printExpression(termsExpression(algebra, found.terms)), found.rest?.order.toFraction()]).toEqual([
    terms,
    restOrder,
  ]);
});

test("quotients of growing exponentials have their limits, and a remainder", () => {
  const { expander, algebra, elementary } = exactRing();
  const found = ["tanh(x)", "1/(1+exp(x))", "exp(x)/cosh(x)"].map((source) =>
    expander.to(elementary(source), new Fraction(3)),
  );
  expect(found.map(({ terms }) => printExpression(termsExpression(algebra, terms)))).toEqual(["1", "0", "2"]);
  expect(found.every(({ rest }) => rest?.order.gte(3))).toBe(true);
});

test("an exact root keeps the condition under which it is one", () => {
  const { expander, elementary } = exactRing();
  const { rest, provisos } = expander.to(elementary("sqrt(x^2 - 10*x + 25)"), new Fraction(4));
  expect([rest, provisos.length]).toEqual([undefined, 1]);
});
