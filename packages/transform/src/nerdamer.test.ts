import nerdamer from "nerdamer";
import { expect, test } from "vitest";
import { InputError } from "./errors.js";
import { differentiate } from "./expression/calculus.js";
import { parseExpression, printExpression } from "./index.js";
import { fromNerdamer, toNerdamer } from "./nerdamer.js";
import { expectClose, valueAt } from "./testing/values.js";

const at = (e) => valueAt(e, 1.7, { a: 0.3 });

test.each(["x^-2*a", "ln(x)/3", "(2+sin(x))^(-5/4)*cos(x)", "exp(-a*x^(3/2))*pi", "(1+x^2)^(1/3)/(a-x)", "(1+i)*x"])(
  "%s goes there and back, and nerdamer agrees with its derivative",
  (text) => {
    const e = parseExpression(text);
    expectClose(at(fromNerdamer(toNerdamer(e))), at(e));
    expectClose(at(fromNerdamer(nerdamer.diff(toNerdamer(e), "x"))), at(differentiate(e, "x")));
  },
);

test("long decimals stay exact", () => {
  expect(printExpression(fromNerdamer(toNerdamer(parseExpression("0.1234567890123"))))).toBe(
    "1234567890123/10000000000000",
  );
});

test("a name that nerdamer reserves is refused", () => {
  expect(() => toNerdamer(parseExpression("gamma*x"))).toThrow("reserves");
});

test.each(["exp(-2*pi*i/7)", "(-2)^(3/2)", "(-i)^(1/2)", "(-x)^(1/3)", "a*exp(-i*pi/5)", "sqrt(2*a*x)", "log(1/x)"])(
  "%s keeps its value, though nerdamer alone would not always see to that",
  (text) => {
    const e = parseExpression(text);
    for (const a of [0.3, -2]) expectClose(valueAt(fromNerdamer(toNerdamer(e)), 1.7, { a }), valueAt(e, 1.7, { a }));
  },
);

test.each(["E*x", "PI", "sqrt(a*b)", "sqrt(1/a)", "(a^2)^(1/3)", "sqrt(10^40+1)"])(
  "%s would change, and is refused",
  (text) => {
    expect(() => toNerdamer(parseExpression(text))).toThrow(InputError);
  },
);

test("a symbol of nerdamer's does not become a constant", () => {
  expect(() => fromNerdamer(nerdamer("I*x"))).toThrow("reads I as i");
});
