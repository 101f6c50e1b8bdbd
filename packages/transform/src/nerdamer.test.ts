import nerdamer from "nerdamer";
import { expect, test } from "vitest";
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
