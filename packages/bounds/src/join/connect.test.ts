import { matrix } from "@asy/transform/engine/arithmetic";
import { Ball } from "@asy/transform/engine/ball";
import { expect, test } from "vitest";
import { multiply } from "../ball/matrix.js";
import { connect } from "../index.js";
import { ballMatrix, between, check, digits, expectDiscs, expectSameMatrix, refusalOf } from "../testing/joined.js";
import { expectDigits, expectInside, mpfr } from "../testing/oracle.js";

const GAUSS = "x (1 - x) y'' + (c - (a + b + 1) x) y' - a b y = 0";
const KUMMER = "x y'' + (b - x) y' - a y = 0";
const IDENTITY = matrix(2, (j, k) => (j === k ? Ball.ONE : Ball.ZERO));

/** A product of values of Γ over another, times cos(π turn). */
const gammas = (above, below, turn = 0) =>
  mpfr((from, context) => {
    const product = (list) => list.reduce((all, z) => all.mul(from(z).gamma()), from(1));
    return product(above)
      .div(product(below))
      .mul(context.Pi().mul(from(turn)).cos());
  });

test("Gauss's formula joins 0 to 1", () =>
  check(5, between(-2, 2), between(1, 3), between(0, 1), async (a, c, s) => {
    const b = c - a - s;
    const { matrix: C } = await connect(GAUSS, { parameters: { a, b, c }, between: [0, 1], digits });
    expectInside(C[0][0], gammas([c, -s], [a, b]));
    expectInside(C[1][0], gammas([c, s], [c - a, c - b]));
    expectDigits([C[0][0], C[1][0]], digits);
  }));

test("Kummer's formula joins 0 to ∞, with the median sum there", () =>
  check(5, between(-2, 2), between(1, 3), async (a, shift) => {
    const b = shift + 1 / 32;
    const { matrix: C } = await connect(KUMMER, { parameters: { a, b }, between: [0, "inf"], digits });
    expectInside(C[0][0], gammas([b], [b - a], a));
    expectInside(C[1][0], gammas([b], [a]));
    expectDigits([C[0][0], C[1][0]], digits);
  }));

test("connection matrices compose and invert", () =>
  check(3, between(-2, 2), between(1, 2), async (a, b) => {
    const C = async (...ends) => ballMatrix(await connect(KUMMER, { parameters: { a, b }, between: ends, digits }));
    const whole = await C(0, "inf");
    expectSameMatrix(multiply(await C("inf", 0), whole, 200), IDENTITY);
    // The basis at an ordinary point is in powers of the distance from it, so it changes with the side.
    const turn = [
      [Ball.ONE.neg(), Ball.ZERO],
      [Ball.ZERO, Ball.ONE],
    ];
    expectSameMatrix(
      [await C(2, "inf"), turn, await C(0, 2)].reduce((p, q) => multiply(p, q, 200)),
      whole,
    );
  }));

test("an entry that is 0 does not spoil the digits", async () => {
  const { matrix: C, shortfall } = await connect("y'' = y", { between: ["-inf", "inf"], digits });
  expectDiscs(C.flat(), [0, 1, 1, 0]);
  expect(shortfall).toBeUndefined();
});

test("a path round a branch point gives the monodromy", async () => {
  const { matrix: C } = await connect("3 x y' = y", { between: [0, 0], via: [1, "i", -1, "-i", 1], digits });
  expectDiscs(C.flat(), ["exp(2 pi i/3)"]);
});

test.each([
  ["y'' = y", [0, 0], "Input option"],
  ["y'' = y", [0], "Input option"],
  ["y'' = a y", [0, 1], "Input missing-parameter"],
  ["(x - 1) y'' = y", [0, 2], "OutsideMethod singularity"],
])("%s between %j is refused: %s", async (source, ends, refusal) => {
  expect(await refusalOf(() => connect(source, { between: ends, digits }))).toBe(refusal);
});
