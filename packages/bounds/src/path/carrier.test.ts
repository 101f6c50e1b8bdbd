/** Made-up transitions of whole numbers, for which the factors at each station are known exactly. */
import { mapMatrix, matrix } from "@asy/transform/engine/arithmetic";
import { Ball, IndeterminateError } from "@asy/transform/engine/ball";
import { expect, test, vi } from "vitest";
import * as Q from "../testing/exact.js";
import {
  ballMatrix,
  exactMatrix,
  expectHoldsMatrix,
  inverse,
  product,
  triangularFactors,
} from "../testing/matrices.js";
import { above } from "../testing/setting.js";
import { Carrier } from "./carrier.js";
import { FULL_MARGIN } from "./step.js";

const BASIS = [
  [3, 1, -2],
  [7, -4, 1],
  [2, 5, 6],
];
const MIXING = [
  [4, 1, -1],
  [1, 5, 2],
  [-2, 1, 6],
];
const STEPS = [
  [
    [2, 1, 0],
    [-1, 3, 1],
    [1, 0, 2],
  ],
  [
    [1, -2, 1],
    [3, 1, 0],
    [0, 1, 4],
  ],
];
const SCALES = [0, 2, -1];
const leading = (a, count) => a.map((row) => row.slice(0, count));

/** A real rational in its lowest terms. */
function reduced({ re, d }) {
  let [a, b] = [re < 0n ? -re : re, d];
  while (b) [a, b] = [b, a % b];
  return Q.ratio(re / a, d / a);
}

test.each([
  [{}, false],
  [{}, true],
  [{ kept: 2 }, true],
  [{ kept: 1 }, true],
  [{ isLastFree: true }, false],
  [{ isLastFree: true }, true],
  [{ observe() {} }, true],
])("with %o and a wide factor: %s, each station holds the exact basis and link", (options, isMixed) => {
  const mixing = isMixed ? { mixing: ballMatrix(MIXING, true) } : {};
  const carrier = new Carrier(ballMatrix(BASIS, false), 100, 120, { ...options, ...mixing });
  let truth = isMixed ? product(exactMatrix(BASIS), exactMatrix(MIXING)) : exactMatrix(BASIS);
  for (const [index, steps] of [STEPS, STEPS.slice(1), [], STEPS].entries()) {
    for (const step of steps) {
      carrier.apply({ transition: ballMatrix(step, false), scales: SCALES, precision: 120 });
      truth = product(exactMatrix(step), truth);
    }
    const { basis, link, flag } = carrier.station();
    const frame = mapMatrix(flag.frame, Q.centre);
    const coordinates = mapMatrix(product(inverse(frame), truth), reduced);
    const { lower, upper } = triangularFactors(coordinates);
    const kept = options.kept ?? 3;
    expectHoldsMatrix(basis, leading(product(frame, lower), kept));
    expectHoldsMatrix(flag.lower, leading(lower, kept));
    expectHoldsMatrix(link, leading(upper, options.isLastFree && index === 0 ? 2 : kept));
    expect(
      Math.max(
        ...leading(flag.lower, kept)
          .flat()
          .map((entry) => above(entry.radius())),
      ),
    ).toBeLessThan(0.1);
    // The next link starts from the basis here.
    truth = mapMatrix(product(frame, lower), reduced);
  }
});

/** Φ(s) = I + s M, at whole s. */
const linear = (s) => matrix(3, (j, k) => Number(j === k) + s * STEPS[1][j][k]);
function stepWith(margin, rise) {
  const transition = (s) => ballMatrix(linear(above(s)), false);
  const firstRow = (s) => transition(s)[0];
  return { transition, firstRow, scales: SCALES, precision: 120, margin, growth: 40, rate: 1, rise: () => rise };
}
const [FROM, TO] = [Ball.from(-1n), Ball.ONE];
const across = (s) => product(exactMatrix(linear(s)), inverse(exactMatrix(linear(-1))));

test("a step is crossed from one end to the other, and its observer sees the first solution", () => {
  const seen = [];
  const observe = (y) => seen.push(y(Ball.ZERO).div(y(FROM), 100), y(TO).div(y(FROM), 100));
  const carrier = new Carrier(ballMatrix(BASIS, false), 100, 120, { observe, mixing: ballMatrix(MIXING, true) });
  expect(carrier.cross(stepWith(FULL_MARGIN, 3), FROM, TO)).toBe(true);
  const start = product(exactMatrix(BASIS), exactMatrix(MIXING));
  for (const s of [0, 1]) Q.expectHolds(seen[s], [Q.div(product(across(s), start)[0][0], start[0][0])]);
  const { link, flag } = carrier.station();
  const coordinates = product(inverse(mapMatrix(flag.frame, Q.centre)), product(across(1), start));
  expectHoldsMatrix(link, triangularFactors(coordinates).upper);
});

test("the observer's solution is as wide as the wide factor makes it", () => {
  const mixing = mapMatrix(ballMatrix(MIXING, false), (entry) => entry.widened(Ball.from(1n, -6), 100, true));
  const observe = vi.fn();
  new Carrier(ballMatrix(BASIS, false), 100, 120, { observe, mixing }).cross(stepWith(FULL_MARGIN, 3), FROM, TO);
  const [[y]] = observe.mock.calls;
  const start = product(exactMatrix(BASIS), exactMatrix(MIXING).with(2, [Q.ratio(-127n, 64n), Q.ONE, Q.ONE]));
  Q.expectHolds(y(TO).div(y(FROM), 100), [Q.div(product(across(1), start)[0][0], start[0][0])]);
});

test("a step with too small a margin only raises the margin", () => {
  const [tried, untouched] = [0, 1].map(() => new Carrier(ballMatrix(BASIS, false), 100, 120, {}));
  expect(tried.cross(stepWith(0, 20), FROM, TO)).toBe(false);
  expect(tried.station()).toEqual(untouched.station());
  expect(tried.cross(stepWith(tried.margin, 20), FROM, TO)).toBe(true);
});

test("a wide factor that may be singular is refused", () => {
  const mixing = matrix(3, () => Ball.ONE.widened(Ball.ONE, 100));
  expect(() => new Carrier(ballMatrix(BASIS, false), 100, 120, { mixing }).station()).toThrow(IndeterminateError);
});
