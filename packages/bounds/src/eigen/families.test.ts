/** Spectra that are known exactly, and properties that every spectrum has. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { eigen } from "../index.js";
import { between, check, digits, expectDisc } from "../testing/joined.js";
import { expectOverlap } from "../testing/oracle.js";

const LINE = ["-inf", "inf"];
const levels = async (source, options) =>
  (await eigen(source, { digits, ...options })).values.map(({ lambda }) => lambda);

test.each([
  ["a box", "-y''", [0, "A"], (a, n) => `((${n} + 1) pi/${a})^2`],
  ["the oscillator", "-y'' + A^2 x^2 y", LINE, (a, n) => `${a} (2*${n} + 1)`],
  ["the radial oscillator", "-y'' + (x^2 + A (A + 1)/x^2) y", [0, "inf"], (a, n) => 4 * n + 2 * a + 3],
  ["hydrogen", "-y'' + (A (A + 1)/x^2 - 2/x) y", [0, "inf"], (a, n) => `-1/${n + a + 1}^2`],
  ["Pöschl and Teller's well", "-y'' - (A + 4) (A + 5)/cosh(x)^2 y", LINE, (a, n) => -((a + 4 - n) ** 2)],
  ["Gegenbauer's equation", "(1 - x^2) y'' - (2 A + 2) x y' + lambda y = 0", [-1, 1], (a, n) => n * (n + 2 * a + 1)],
])("the levels of %s", (_, source, on, truth) =>
  check(2, between(0, 2), fc.nat(4), async (a, index) => {
    const own = (text) => `${text}`.replaceAll("A", `(${a})`);
    expectDisc((await levels(own(source), { on: on.map(own), index }))[0], truth(a, index));
  }),
);

test("Dirichlet's and Neumann's levels interlace", () =>
  check(2, between(-9, 9), between(-9, 9), async (a, b) => {
    const under = (condition) =>
      levels("-y'' + (a x + b sin(3 x)) y", { parameters: { a, b }, where: [condition], on: [0, 2], index: [0, 1, 2] });
    const [neumann, dirichlet] = [await under("y'(0) = 0"), await under("y(0) = 0")];
    const all = neumann.flatMap((level, j) => [level, dirichlet[j]]);
    expect(all.slice(1).map((level, j) => all[j].upper.lt(level.lower))).toEqual(Array(5).fill(true));
  }));

test("an index and a guess give the same level", () =>
  check(2, between(-2, 2), fc.nat(3), async (a, index) => {
    const [source, options] = ["-y'' + (x^4 + a x^2) y", { parameters: { a }, on: LINE }];
    const [level] = await levels(source, { ...options, index });
    expectOverlap((await levels(source, { ...options, guess: level.re.toFixed(2) }))[0], level);
  }));

test("a shift and a rescaling of x change nothing", () =>
  check(2, between(-5, 5), between(0, 3), fc.nat(3), async (c, s, index) => {
    const [plain] = await levels("-y'' + (x^3 - 2 x) y", { on: [0, "inf"], index });
    const [moved] = await levels("-y''/s^2 + (u^3 - 2 u) y = lambda y; u = s*(x - c)", {
      parameters: { c, s },
      on: [c, "inf"],
      index,
    });
    expectOverlap(moved, plain);
  }));
