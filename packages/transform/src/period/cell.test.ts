import { expect, test } from "vitest";
import { BallPolynomial } from "../ball/polynomial.js";
import * as Q from "../testing/exact.js";
import { cellsAt, PHASES, periodWith, withRange } from "../testing/period.js";

/** Every phase lies in a cell of each depth, and each such cell holds the true values there. */
function expectCovered(roots, terms, truth) {
  for (let depth = 0; depth <= 5; depth++) {
    const cells = cellsAt(roots, depth);
    for (const { u, w } of PHASES) {
      const around = cells.filter((cell) => Q.holds(cell.u, u) && BigInt(cell.region.sign) * w.re >= 0n);
      expect(around).not.toHaveLength(0);
      for (const cell of around) Q.expectHolds(cell.whole.value(terms), truth(u, w));
    }
  }
}

test.each([
  ["sin(x)", (u) => u],
  ["cos(x)", (_, w) => w],
  ["(1-sin(x))^9", (u) => Q.power(Q.sub(Q.ONE, u), 9)],
  ["sin(x)^2 + i*sin(x)^3", (u) => Q.add(Q.power(u, 2), Q.mul(Q.dyadic(0n, 1n), Q.power(u, 3)))],
  ["cos(x)/(3+sin(x))^2", (u, w) => Q.div(w, Q.power(Q.add(Q.ratio(3n), u), 2))],
])("cells hold the values of %s", (text, truth) => {
  const { roots, lifted, values } = periodWith([text]);
  expectCovered(roots, lifted.lift(values[0]), (u, w) => [truth(u, w)]);
});

test("cells keep the error of a polynomial", () => {
  const { roots, algebra } = periodWith([]);
  const p = new BallPolynomial([0n, 0n, 1n], undefined, 1000n, 0);
  expectCovered(roots, [[algebra.unit, p]], (u) => [1000n, -1000n].map((e) => Q.add(Q.ratio(e), Q.power(u, 2))));
});

test("cells cover every pair of a phase and a value of a generic function", () => {
  const source = { ...withRange([1, 3]), equation: "y'' = (f(x) + sin(x)) y" };
  const { roots, lifted, values } = periodWith(["sin(x)"], 100, source);
  const sine = lifted.lift(values[0]);
  const cells = cellsAt(roots, 4);
  for (const { u } of PHASES) {
    for (let k = 8n; k <= 24n; k++) {
      const holds = ({ whole }) =>
        Q.holds(whole.value(sine), u) && Q.holds(whole.atom({ kind: "generic", name: "f", order: 0 }), Q.ratio(k, 8n));
      expect(cells.some(holds)).toBe(true);
    }
  }
});

test("a derivative does not borrow the range of its function", () => {
  const { roots } = periodWith([], 100, withRange([1, 3]));
  for (const order of [1, 5])
    expect(() => roots[0].whole.atom({ kind: "generic", name: "f", order })).toThrow(/needs a range/);
});

test("w reaches both ends of a cell so small that their roundings matter", () => {
  const { roots, lifted, values } = periodWith(["cos(x)"]);
  const cosine = lifted.lift(values[0]);
  for (const root of roots) {
    // The cells next to u = 0, where w varies least.
    for (let near = root.halves()[1].halves()[0]; near.depth < 40; near = near.halves()[0]) {
      const cell = near.halves()[1];
      const range = cell.whole.value(cosine);
      const [most, least] = Q.pointsOf(root.region.sign < 0 ? range.neg() : range).map(Q.squaredModulus);
      const [outer, inner] = Q.pointsOf(cell.u).map((u) => Q.sub(Q.ONE, Q.power(u, 2)));
      expect([Q.atMost(least, outer), Q.atMost(inner, most)]).toEqual([true, true]);
    }
  }
});
