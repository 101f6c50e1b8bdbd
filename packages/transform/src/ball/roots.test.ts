import { Ball, IndeterminateError, toEstimate } from "@asy/transform/engine/ball";
import { expect, test } from "vitest";
import * as Q from "../testing/exact.js";
import { isolateRoots, rootDiscs, weierstrassSteps } from "./roots.js";

const discsAbout = (polynomial, points) => rootDiscs(points, weierstrassSteps(polynomial, points, 100), 100);
const whole = (...values) => values.map((value) => Ball.from(value));
const counts = (discs, roots) => discs.map((disc) => roots.filter((root) => Q.holds(disc, root)).length);

test("discs about poor guesses hold one root each, or are refused", () => {
  // (z − 16)(z + 16) z
  const roots = [-16n, 0n, 16n].map((root) => Q.ratio(root));
  const offsets = [-7n, -3n, -1n, 0n, 1n, 2n, 6n];
  const guesses = offsets.flatMap((a) => offsets.flatMap((b) => offsets.map((c) => whole(a - 16n, b, c + 16n))));
  const given = guesses.map((points) => discsAbout(whole(0n, -256n, 0n, 1n), points)).filter(Boolean);
  expect(given.length).toBeGreaterThan(20);
  for (const discs of given) expect(counts(discs, roots)).toEqual([1, 1, 1]);
});

test("discs about real points hold the roots of every polynomial in the balls", () => {
  // z² − c with c within 20 of 100, which includes 9² and (10 + i/2)².
  const discs = discsAbout([Ball.of(-100n, 0n, 20n, 0), ...whole(0n, 1n)], whole(-10n, 10n));
  Q.expectHolds(discs[1], [Q.ratio(9n), Q.dyadic(20n, 1n, -1)]);
});

test("a double root is refused", () => {
  expect(discsAbout(whole(0n, 0n, 1n), whole(-1n, 1n))).toBeUndefined();
  expect(() => isolateRoots(whole(1n, -2n, 1n), 60)).toThrow(IndeterminateError);
});

test("isolated roots are roots", () => {
  // (z − 1)(z − 2)(z² + 1)
  const roots = isolateRoots(
    [2n, -3n, 3n, -3n, 1n].map((c) => Ball.from(c)),
    200,
  );
  const exact = [Ball.ONE, Ball.from(2n), Ball.I, Ball.I.neg()];
  expect(exact.map((root) => roots.filter((disc) => !disc.sub(root, 200).isCertainlyNonzero()).length)).toEqual([
    1, 1, 1, 1,
  ]);
  expect(Math.max(...roots.map((disc) => toEstimate(disc.radius()).re))).toBeLessThan(1e-50);
});
