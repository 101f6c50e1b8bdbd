import { IndeterminateError, toEstimate } from "@asy/transform/engine/ball";
import fc from "fast-check";
import { expect, test } from "vitest";
import { point } from "../testing/setting.js";
import { signOf, ZeroCount } from "./zeros.js";

/** Shows the count y = sin(ω s + phase) between two points, where the zeros are as close as this growth allows. */
function observe(zeros, growth, phase, from, to) {
  const omega = (Math.PI * growth) / 3.21;
  const y = (s) => point(Math.sin(omega * toEstimate(s).re + phase));
  zeros.observe(y, { rate: growth, from: point(from), to: point(to) });
  return (s) => Math.floor((omega * s + phase) / Math.PI);
}

test("every zero within a step is counted, in either direction", () => {
  const place = fc.integer({ min: -8, max: 8 }).map((k) => k / 8);
  const property = fc.property(
    fc.integer({ min: 1, max: 100 }),
    fc.integer({ min: 1, max: 60 }),
    place,
    place,
    (growth, tenths, from, to) => {
      const zeros = new ZeroCount(false);
      const passed = observe(zeros, growth, tenths / 10, from, to);
      expect(zeros.count).toBe(Math.abs(passed(to) - passed(from)));
    },
  );
  fc.assert(property, { seed: 29, numRuns: 200, unbiased: true });
});

test("a zero at the start is left out, and the later steps add all of theirs", () => {
  const zeros = new ZeroCount(true);
  observe(zeros, 8, 0, 0, 1);
  expect(zeros.count).toBe(2);
  observe(zeros, 1, 3, 0, 1);
  expect(zeros.count).toBe(3);
});

test("a ball that holds 0 has no sign", () => {
  expect([point(2), point(-2)].map(signOf)).toEqual([1, -1]);
  expect(() => signOf(point(1).widened(point(2), 60, true))).toThrow(IndeterminateError);
});
