import { expand, parseExpression, readProblem, recurrences, series } from "@asy/transform";
import { Ball } from "@asy/transform/engine/ball";
import { Decimal } from "decimal.js";
import { expect, test } from "vitest";
import { bound, boundsByOrder, expandAt, solve, weyl } from "./index.js";

const AIRY = "y'' = x y";
const asJson = (value) => JSON.parse(JSON.stringify(value));

test.each([
  ["readProblem", () => readProblem("y'' = a x y", { parameters: { a: "1/3" } }), { parameters: { a: "1/3" } }],
  ["recurrences", () => recurrences({ theta: ["3/2"], order: 2 }), { sigma: ["3/2"], error: { order: "3" } }],
  [
    "series",
    () => series(AIRY, { through: 2 }),
    { solutions: [{ power: "-1/4" }, { exponent: [{ power: "3/2", coefficient: "-2/3" }] }] },
  ],
  [
    "expand",
    () => expand(AIRY, { order: 2 }),
    {
      errorOrder: "3",
      steps: [
        {
          P: [
            ["0", "-1/8"],
            ["1/8", "0"],
          ],
        },
      ],
    },
  ],
  [
    "expandAt",
    () => expandAt(AIRY, { order: 2, at: 4 }),
    {
      values: [
        {
          x: "4",
          factor: [
            [{ re: "1" }, { re: "-0.015625" }],
            [{}, {}],
          ],
        },
      ],
    },
  ],
  [
    "bound",
    () => bound(AIRY, { order: 3, from: 9 }),
    { order: "3", from: "9", bound: expect.stringMatching(/^0\.000/) },
  ],
  ["boundsByOrder", () => boundsByOrder(AIRY, { order: 3, from: 9 }), [{ order: "3/2" }, { order: "3" }]],
  [
    "solve",
    () => solve(AIRY, { at: 0 }),
    { solutions: [{ values: [{ y: [{ re: expect.stringMatching(/^1\.25854/) }, {}] }] }, {}] },
  ],
  [
    "weyl",
    () => weyl("-y'' + x^2 y = lambda y", { lambda: ["i", 3], endpoint: 0 }),
    { values: [{ lambda: "i" }, { m: null, failure: { message: expect.stringContaining("eigenvalue") } }] },
  ],
])("the result of %s goes through JSON.stringify, whole and in parts", async (_, call, expected) => {
  const result = await call();
  expect(asJson(result)).toMatchObject(expected);
  for (const [key, part] of Object.entries(result))
    if (part !== undefined) expect(asJson(part)).toEqual(asJson(result)[key]);
});

test("expressions, discs and balls print as text, and still compare as plain objects", async () => {
  const [{ form, values }] = (await solve(AIRY, { at: 0, digits: 3 })).solutions;
  expect(`${form.factor}`).toBe("exp(-2*x^(3/2)/3)/x^(1/4)");
  expect(`${values[0].y[0]}`).toMatch(/^1\.258\d+ ± 0\.000\d+$/);
  expect(parseExpression("x + sin(x)").terms.map(String)).toEqual(["x", "sin(x)"]);
  expect(parseExpression("x")).toStrictEqual({ kind: "symbol", name: "x" });
  expect([Ball.from(-5n, -2), Ball.of(3n, -4n, 0n, 0), Ball.ZERO].map(String)).toEqual(["-1.25", "3 - 4*i", "0"]);
  expect(`${Ball.ratio(1n, 3n, 40)}`).toMatch(/^0\.33333333333\d+ ± \d(\.\d+)?e-1\d$/);
  expect(asJson(Ball.from(1n, 10))).toEqual({ re: "1024", im: "0", rad: "0" });
});

test.each([50, 1200])(
  "at %i digits, the ends of a disc are exact, and decimal.js is left as it was",
  async (digits) => {
    const [y] = (await solve("y' = y", { at: 1, digits })).solutions[0].values[0].y;
    expect([y.re.plus(y.rad).gt(y.re), y.re.minus(y.rad).lt(y.re), y.rad.plus(y.re).eq(y.upper)]).toEqual([
      true,
      true,
      true,
    ]);
    expect(y.upper.minus(y.lower).eq(y.rad.times(2))).toBe(true);
    expect(y.re.abs().plus(y.rad).eq(y.upper)).toBe(true);
    expect([y.re.ln().toNumber(), y.re instanceof Decimal, Decimal.precision]).toEqual([1, true, 20]);
  },
);
