import fc from "fast-check";
import { Fraction } from "fraction.js";
import { describe, expect, test } from "vitest";
import { evaluate, expandInverse, generator, Polynomial } from "./index.js";

const letters = [generator("P", 1), generator("Q_1", "3/2"), generator("U", 2)];
const [P, Q, U] = letters.map((letter) => Polynomial.of(letter));
const { zero, one } = Polynomial;
const term = fc.tuple(fc.integer({ min: -3, max: 3 }), fc.array(fc.constantFrom(...letters), { maxLength: 3 }));
const polynomial = fc
  .array(term, { maxLength: 4 })
  .map((terms) => Polynomial.sum(terms.map(([c, word]) => Polynomial.of(...word).scale(c))));
const forAll = (check) => fc.assert(fc.property(polynomial, polynomial, polynomial, check), { seed: 2 });
const same = (a, b) => expect(a.sub(b).toString()).toBe("0");

const entries = (entry) => [0, 1].map((j) => [0, 1].map((k) => entry(j, k)));
const matrices = {
  zero: entries(() => new Fraction(0)),
  one: entries((j, k) => new Fraction(Number(j === k))),
  add: (a, b) => entries((j, k) => a[j][k].add(b[j][k])),
  mul: (a, b) => entries((j, k) => a[j][0].mul(b[0][k]).add(a[j][1].mul(b[1][k]))),
  scale: (a, factor) => entries((j, k) => a[j][k].mul(factor)),
};
const matrix = (...values) => entries((j, k) => new Fraction(values[2 * j + k]));
// A is the inverse of I + P.
const values = { P: matrix(1, 1, 1, 0), Q_1: matrix(0, 2, -1, 3), U: matrix(5, 0, 1, -2), A: matrix(1, -1, -1, 2) };
const value = (p) => evaluate(p, matrices, ({ name }) => values[name]);

test("obeys the ring laws and Jacobi's identity", () =>
  forAll((a, b, c) => {
    same(a.add(b), b.add(a));
    same(a.add(b).add(c), a.add(b.add(c)));
    same(a.mul(b).mul(c), a.mul(b.mul(c)));
    same(a.mul(b.add(c)), a.mul(b).add(a.mul(c)));
    same(b.add(c).mul(a), b.mul(a).add(c.mul(a)));
    same(a.mul(one).add(zero), a);
    same(
      Polynomial.sum(
        [
          [a, b, c],
          [b, c, a],
          [c, a, b],
        ].map(([x, y, z]) => x.commutator(y.commutator(z))),
      ),
      zero,
    );
  }));

test("does not commute", () => {
  expect(P.commutator(Q).toString()).toBe("P Q_1 - Q_1 P");
});

test("splits by order into parts that add up to the whole", () =>
  forAll((a) => {
    const parts = a.splitByOrder();
    same(Polynomial.sum(parts.map(({ part }) => part)), a);
    expect(parts.every(({ order }, j) => j === 0 || order.gt(parts[j - 1].order))).toBe(true);
    const { below, rest } = a.splitAt(3);
    same(below, Polynomial.sum(parts.filter(({ order }) => order.lt(3)).map(({ part }) => part)));
    same(below.add(rest), a);
  }));

test("evaluation and substitution respect sums and products", () =>
  forAll((a, b, c) => {
    expect(value(a.mul(b).add(c))).toEqual(matrices.add(matrices.mul(value(a), value(b)), value(c)));
    const put = (p) => p.substitute(({ name }) => (name === "P" ? c : undefined));
    same(put(a.mul(b)), put(a).mul(put(b)));
  }));

describe("the inverse of I + P", () => {
  const inverse = generator("A", 0);

  test("has the remainder (−1)^(ν+1) A P^(ν+1) U", () => {
    const { series, remainder, nu } = expandInverse(P, { inverse, order: 5, times: U });
    expect([series.toString(), remainder.toString(), nu]).toEqual(["U - P U + P^2 U", "-A P^3 U", 2]);
  });

  test.each([0, 1, 2, 3, 4, 7])("is exact at order %i", (order) => {
    const { series, remainder } = expandInverse(P, { inverse, order, times: Q });
    expect(value(one.add(P).mul(series.add(remainder)))).toEqual(values.Q_1);
  });

  test("needs a small P", () => {
    expect(() => expandInverse(one, { inverse, order: 2 })).toThrow(RangeError);
  });
});

test("prints as text and LaTeX, with strange names kept as text", () => {
  const p = one.sub(Q.pow(2).mul(P).scale("1/2"));
  expect([p.toString(), p.toLatex()]).toEqual(["I - 1/2 Q_1^2 P", "I - \\frac{1}{2} Q_{1}^{2} P"]);
  expect(Polynomial.of(generator("\\input{x}", 1)).toLatex()).not.toContain("\\input");
});

test("refuses one name with two orders", () => {
  expect(() => P.add(Polynomial.of(generator("P", 2)))).toThrow("two orders");
});
