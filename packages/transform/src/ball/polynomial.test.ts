import { expect, test } from "vitest";
import { balls, polynomials } from "../testing/balls.js";
import * as Q from "../testing/exact.js";
import { Ball } from "./ball.js";
import { BallPolynomial, polynomialRing } from "./polynomial.js";

const SAMPLES = polynomials(80, 6);
const PAIRS = SAMPLES.map((p, k) => [p, SAMPLES[(7 * k + 3) % SAMPLES.length]]);

/** True polynomials that p stands for, with the whole error in the first or the last coefficient. */
function membersOf(p) {
  const middle = Q.coefficientsOf(p);
  if (p.error === 0n) return [middle];
  return [...new Set([0, p.length - 1])].flatMap((k) =>
    Q.CIRCLE.slice(0, p.im ? 3 : 2).map((turn) => middle.with(k, Q.add(middle[k], Q.mul(turn, Q.errorOf(p))))),
  );
}

const sumOf = (a, b) => (a.length < b.length ? sumOf(b, a) : a.map((c, k) => Q.add(c, b[k] ?? Q.ZERO)));
const productOf = (a, b) => a.map((c, k) => [...new Array(k).fill(Q.ZERO), ...b.map((e) => Q.mul(c, e))]).reduce(sumOf);

/** The moduli of the coefficients' errors sum to `error` at most, which also bounds the distance on the unit disc. */
function expectStandsFor(p, members) {
  const negated = Q.coefficientsOf(p).map(Q.neg);
  const fits = (member) =>
    (p.im || member.every((c) => c.im === 0n)) && Q.atMost(Q.sum(sumOf(member, negated).map(Q.modulus)), Q.errorOf(p));
  expect(members.find((member) => !fits(member))).toBeUndefined();
}

test("a term stands for every point of its ball", () => {
  for (const c of balls(30, 7)) {
    const members = Q.pointsOf(c).map((z) => [Q.ZERO, z]);
    expectStandsFor(BallPolynomial.term(c, 1), members);
  }
});

test("the weight is at least the sum of the moduli", () => {
  const units = [
    [2n, 1n],
    [1n, 2n],
    [1n, 1n],
    [-4n, 3n],
    [3n, -4n],
  ].map(([re, im]) => new BallPolynomial([re], [im], 0n, 0));
  for (const p of [...units, ...SAMPLES])
    expect(Q.atMost(Q.sum(Q.coefficientsOf(p).map(Q.modulus)), Q.dyadic(p.weight, 0n, p.exp))).toBe(true);
});

test("the range and the value at a point hold the values of every member", () => {
  for (const p of SAMPLES) {
    for (const point of [Ball.ONE, Ball.ONE.neg(), Ball.of(1n, undefined, 1n, -2)]) {
      const values = membersOf(p).flatMap((member) => Q.pointsOf(point).map((s) => Q.valueAt(member, s)));
      Q.expectHolds(p.range(), values);
      Q.expectHolds(p.at(point, 300), values);
    }
  }
});

test("rescaling and trimming keep every member", () => {
  const halves = new BallPolynomial([8n, 8n, 8n, 8n], [8n, 8n, 8n, 8n], 0n, 0);
  const above = new BallPolynomial([1n, 1n], [1n, 1n], 0n, 0);
  const loose = new BallPolynomial([8n], undefined, 15n, 0);
  const imaginary = new BallPolynomial([1n, 0n, 0n], [0n, 5n, 0n], 1n, 0);
  for (const p of [halves, above, loose, imaginary, ...SAMPLES]) {
    for (const places of [-3, 1, 4, 30, 500]) expectStandsFor(p.rescaled(p.exp + places), membersOf(p));
    expectStandsFor(p.trimmed(), membersOf(p));
  }
});

test("a product stands for the products of all members", () => {
  for (const [a, b] of PAIRS) {
    const products = membersOf(a).flatMap((f) => membersOf(b).map((g) => productOf(f, g)));
    for (const bits of [6, 300]) expectStandsFor(polynomialRing(bits).dot([{ a, b }]), products);
  }
});

test("a sum stands for the sums of all members", () => {
  const { ONE } = BallPolynomial;
  for (const [p, q] of PAIRS) {
    const sums = membersOf(p).flatMap((f) => membersOf(q).map((g) => sumOf(f, g.map(Q.neg))));
    const products = [
      { a: p, b: ONE },
      { a: ONE, b: q, negate: true },
    ];
    for (const bits of [6, 300]) expectStandsFor(polynomialRing(bits).dot(products), sums);
  }
});

test("a product is kept, however far below two terms that cancel", () => {
  const { ONE } = BallPolynomial;
  const cancelling = [false, true].map((negate) => ({ a: ONE, b: ONE, negate }));
  const flat = (value, error, exp) => new BallPolynomial(new Array(8).fill(value), undefined, error, exp);
  for (let exp = -70; exp < -50; exp++) {
    const [heavy, loose] = [flat(255n, 0n, exp), flat(1n, 255n, 0)];
    for (const [a, b] of [
      [heavy, loose],
      [loose, heavy],
    ]) {
      const products = membersOf(a).flatMap((f) => membersOf(b).map((g) => productOf(f, g)));
      expectStandsFor(polynomialRing(30).dot([...cancelling, { a, b }]), products);
    }
  }
});

test("an error is kept when the midpoint of a product is 0", () => {
  const a = new BallPolynomial([0n], undefined, 1n, 0);
  expectStandsFor(polynomialRing(30).dot([{ a, b: BallPolynomial.ONE }]), membersOf(a));
});

test("a derivative stands for the derivative of every member", () => {
  for (const p of SAMPLES) expectStandsFor(polynomialRing(300).derivative(p), membersOf(p).map(Q.derivative));
});

test("the derivative of a sum covers a negligible term of a higher degree", () => {
  const { ONE } = BallPolynomial;
  const ring = polynomialRing(30);
  const tiny = BallPolynomial.term(Ball.from(1n, -200), 3);
  const slope = ring.derivative(ring.dot([ONE, tiny].map((a) => ({ a, b: ONE }))));
  expectStandsFor(slope, [Q.derivative(Q.coefficientsOf(tiny))]);
});
