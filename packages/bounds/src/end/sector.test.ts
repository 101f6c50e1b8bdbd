import { evaluate } from "@asy/transform/engine/ball";
import { Fraction } from "fraction.js";
import { expect, test } from "vitest";
import { endAt, expectSame, number } from "../testing/ends.js";
import { above, BITS } from "../testing/setting.js";

const sectorOf = async (coefficient, near) => (await endAt(`y'' = (${coefficient}) y`, near)).sector;

test.each([
  ["1 + 1/(x^2 + 100)", "inf", "1", 10],
  ["1 + 1/(x^2 + 1) + 1/(x - 300)", "inf", "1/4", 300],
  ["1 + 1/(x^2 + 256)", "-inf", "1", 16],
  ["sqrt(x^4 + 81)", "inf", "1", 3],
  ["1/(x^2 + 1/400)", "0", "1", 20],
  // Its poles are at log 100 + (2k + 1) πi, and two of them lie within the angle.
  ["1 + 1/(1 + 100 exp(-x))", "inf", "3/8", Math.hypot(Math.log(100), 3 * Math.PI)],
  ["1 + 1/(1 + 100 exp(-x))", "inf", "-3/8", Math.hypot(Math.log(100), 3 * Math.PI)],
])(
  "chords pass outside the singular points of %s at %s, up to the angle %sπ",
  async (coefficient, near, angle, pole) => {
    const radius = above((await sectorOf(coefficient, near)).radius(new Fraction(angle)));
    // A chord over an eighth of a half turn comes this near, and its rounded corners a little nearer.
    expect(radius * Math.cos(Math.PI / 16) * 0.95).toBeGreaterThan(pole);
    expect(radius).toBeLessThan(4 * pole);
  },
);

test("there is no radius where poles go on for ever, or rounded corners could reach them", async () => {
  const sector = await sectorOf("1 + 1/(1 + exp(-x))");
  for (const angle of ["1/2", "511/1024", "-511/1024"]) expect(sector.radius(new Fraction(angle))).toBeUndefined();
  expect(await sectorOf("x + 1/((2 + sin(x)) x^2)")).toBeUndefined();
});

test.each([
  ["x + 1/(1 + x)", undefined, undefined],
  ["1 + exp(-x)", undefined, "1/2"],
  ["1 + exp(-x) + exp(-x^3)/x", undefined, "1/6"],
  ["1 + 1/(1 + exp(-x^2)) + 1/(1 + exp(-x))", "1/4", "1/4"],
  ["x + sin(x)/x^2", undefined, "0"],
])("the angles up to which %s is regular, and keeps its expansion", async (coefficient, regular, expanded) => {
  const sector = await sectorOf(coefficient);
  expect([sector.limit?.toFraction(), sector.expansionLimit()?.toFraction()]).toEqual([regular, expanded]);
});

test.each([
  ["x", "inf", "0"],
  ["sqrt(x) + (1 + x^5)^(1/3)", "inf", "5"],
  ["sqrt(x^3 + x^4)", "0", "3"],
  ["1 + sqrt(exp(-x) + exp(-2 x))", "inf", undefined],
])("the radicands of %s at %s turn %s times as fast as t", async (coefficient, near, winding) => {
  expect((await sectorOf(coefficient, near)).winding()?.toFraction()).toBe(winding);
});

test.each([
  ["sqrt(1 + x^3)", "inf", "R^(3/2) sqrt(1 + R^(-3))"],
  ["(i x^2 + 1)^(1/3)", "inf", "exp(i pi/6) R^(2/3) (1 - i R^(-2))^(1/3)"],
  ["sqrt(1 + sqrt(x^5))", "inf", "R^(5/4) sqrt(1 + R^(-5/2))"],
  ["sqrt(x + x^2)", "0", "R^(-1/2) sqrt(1 + R^(-1))"],
])("%s at %s is continued past its cuts", async (coefficient, near, continued) => {
  const sector = await sectorOf(coefficient, near);
  for (const angle of ["1/3", "-3/4", "5/4", "-7/3"]) {
    const logarithm = `(log(9) + (${angle}) pi i)`;
    const x = number(`exp(${near === "0" ? "-" : ""}${logarithm})`);
    const truth = continued.replace(/R\^(\([^)]*\))/g, `exp($1 ${logarithm})`);
    expectSame(evaluate(sector.continued(new Fraction(angle))[1][0], BITS, x), number(truth));
  }
});
