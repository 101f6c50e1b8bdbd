import { expect, test } from "vitest";
import { approximate, parseExpression, readProblem, recurrences, substitute } from "../index.js";

const potentialAt2 = (text) => {
  const { form, variable, parameters } = readProblem(text);
  return -approximate(substitute(form.coefficients[0], { ...Object.fromEntries(parameters), [variable]: 2 })).re;
};

test.each([
  ["y''(x) = V(x) y; V(z) = z^2 - W''(z); W(z) = z^2/2", 3],
  ["W(s) = s^3; V(t) = W'(t); y''(x) = V(x) y", 12],
  ["y'' = W^{2}(x) y; W(x) = x + 1", 9],
  ["y'' = W^-2(x) y; W(x) = x", 0.25],
  ["y'' = W\\left(2x\\right) y; W(x) = x^2", 16],
  ["y'' = \\frac{dW}{dx}(x) y; W(x) = x^3", 12],
  ["y'' = \\frac{dW}{dx}(1) y; W(x) = x^3", 3],
  ["y'' = W^{(2)}(x) y; W(x) = x^4", 48],
  ["y'' = V(x) y; V = a^2; a = 3", 9],
  ["y'' = p(x) y; p = 5", 5],
  ["y'' = f(1 + x) y; f = 1/x", 1.5],
  ["(\\frac{d^2}{dy^2} - 1)\\phi - U'' \\phi = 0; U(y) = 1 - y^2", -1],
])("in %s, the coefficient is %d at 2", (text, value) => {
  expect(potentialAt2(text)).toBeCloseTo(value, 12);
});

test.each([
  "y'' = V(1) y; V = x^2",
  "y'' = V (2x) y; V(x) = x",
  "y'' = V^{-1}(x) y; V(x) = x",
  "y'' = V_x y; V(x) = x^3",
  "V = x^3; y'' + \\dot V y = 0",
])("%s has two readings", (text) => {
  expect(() => readProblem(text)).toThrow(expect.objectContaining({ code: "ambiguous" }));
});

test("a chain of equal signs is several conditions, and initial values in a list are not dropped", () => {
  expect(readProblem("y'' = y, y(0) = y(1) = 0").conditions.map(({ text }) => text)).toEqual(["y(0) = 0", "y(1) = 0"]);
  expect(() => readProblem("desolve(diff(y,x,2) + y == 0, y, [0,1,2])")).toThrow("after the equation");
});

test("values can be put into an expression", () => {
  const e = parseExpression("lambda x + a");
  expect(`${substitute(e, { λ: "1/2", a: "x^2" })}`).toBe("x/2 + x^2");
});

test("a generator has its kind and indices", () => {
  const [{ name }] = recurrences({ theta: [1], order: 3 }).definitions;
  expect(name).toMatchObject({ name: "T_{1,1}", kind: "T", indices: [1, 1] });
});
