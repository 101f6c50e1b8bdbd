import { expect, test } from "vitest";
import { LIMITS, parseExpression, readProblem } from "./index.js";

test.each([
  ["brackets", (n) => `${"(".repeat(n)}x${")".repeat(n)}`, LIMITS.nesting],
  ["functions", (n) => `${"sin(".repeat(n)}x${")".repeat(n)}`, LIMITS.nesting],
  ["fractions", (n) => `${"1-1/(x+".repeat(n)}x${")".repeat(n)}`, LIMITS.nesting],
  ["powers", (n) => `${"a^".repeat(n)}x`, LIMITS.nesting],
  ["powers in brackets", (n) => `${"(a)^".repeat(n)}x`, LIMITS.nesting],
  ["characters", (n) => `${"x + ".repeat(n / 2 - 1)} -x ${n % 2 ? "x" : ""}`, LIMITS.expressionLength],
  ["an exponent", (n) => `x^${n}`, LIMITS.exponent],
])("the limit on %s is the stated one", (_, text, limit) => {
  expect(parseExpression(text(limit)).kind).toBeTypeOf("string");
  expect(() => parseExpression(text(limit + 1))).toThrow(`limit of ${limit}`);
});

test("comments do not count as an expression, and may be in any code page", () => {
  const bytes = (text) => Uint8Array.from(text, (c) => c.charCodeAt(0));
  const airy = readProblem("y'' = x y");
  expect(readProblem(`${"# Airy's equation\n".repeat(20_000)}y'' = x y`)).toEqual(airy);
  expect(readProblem(bytes("# Schr\u00f6dinger\ny'' = x y (* caf\u00e9 *)"))).toEqual(airy);
  expect(readProblem(bytes(`{"description": "Schr\u00f6dinger", "equation": "y'' = x y"}`))).toEqual(airy);
  expect(() => readProblem(bytes("y'' = x\u00b2 y"))).toThrow("UTF-8");
  expect(() => readProblem("y'' = x y (* never")).toThrow("never closed");
});
