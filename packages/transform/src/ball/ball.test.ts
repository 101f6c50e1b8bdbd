import fc from "fast-check";
import { Fraction } from "fraction.js";
import { describe, expect, test } from "vitest";
import { ballParts, balls } from "../testing/balls.js";
import * as Q from "../testing/exact.js";
import { expectInside, magnitude, mpfr, Wide } from "../testing/oracle.js";
import { attempt, Ball, IndeterminateError } from "./ball.js";
import { log2 } from "./estimate.js";
import { exp, log, pi, sinCos } from "./exponential.js";
import { pow, sqrt } from "./power.js";
import { greatest } from "./real.js";

const integer = fc
  .integer({ min: 1, max: 90 })
  .chain((bits) => fc.bigInt({ min: -(1n << BigInt(bits)), max: 1n << BigInt(bits) }));
const precision = fc.oneof(fc.integer({ min: 2, max: 12 }), fc.integer({ min: 13, max: 900 }));
const EDGES = [
  [0n, 0n],
  [5n, 0n],
  [-5n, 0n],
  [3n, 4n],
  [-4n, 3n],
  [0n, -5n],
];

/** A ball of size up to 2^6, and an exact point at its centre or on its edge. */
const sample = fc
  .tuple(
    integer,
    fc.option(integer, { nil: undefined, freq: 2 }),
    fc.oneof(fc.constant(0n), integer),
    fc.integer({ min: -20, max: 6 }),
    fc.constantFrom(...EDGES),
  )
  .map(([re, im, spread, size, [dx, dy]]) => {
    const step = (spread < 0n ? -spread : spread) >> 8n;
    const scale = size - Math.max(...[re, im ?? 0n, 5n * step].map((n) => n.toString(2).length));
    return {
      ball: Ball.of(re, im, 5n * step, scale),
      point: [Ball.from(re + dx * step, scale), Ball.from(im === undefined ? 0n : im + dy * step, scale)],
    };
  });

const check = (...parts) => fc.assert(fc.property(...parts), { seed: 10, numRuns: 120 });
const times = ([a, b], [c, d]) => [a.mul(c).sub(b.mul(d)), a.mul(d).add(b.mul(c))];
const square = ([a, b]) => a.mul(a).add(b.mul(b));
const expOf = ([a, b]) => [a.exp().mul(b.cos()), a.exp().mul(b.sin())];
const logOf = (z, g) => {
  const angle = z[1].isZero()
    ? g.Pi().mul(z[0].lessThan(0) ? 1 : 0)
    : square(z).sqrt().sub(z[0]).div(z[1]).atan().mul(2);
  return [square(z).ln().div(2), angle];
};
const powerOf = (n, d) => [
  `power ${n}/${d}`,
  (z, bits) => pow(z, new Fraction(n, d), bits),
  (z, g) => expOf(logOf(z, g).map((part) => part.mul(n).div(d))),
];

/** It holds the truth, is real only if that is, and from exact arguments has nearly all its bits. */
function judge(compute, truth, samples, bits) {
  const result = attempt(compute);
  if (!result) {
    expect(samples.some(({ ball }) => ball.rad > 0n || ball.isZero())).toBe(true);
    return;
  }
  fc.pre(!result.isZero());
  const value = mpfr((from, g) => truth(...samples.map(({ point }) => point.map(from)), g));
  fc.pre(!value.some((part) => /NaN|Inf/i.test(part)));
  expectInside(result, value, "1e-280");
  if (result.isReal) expect(new Wide(value[1]).abs().lte(magnitude(value).mul("1e-280"))).toBe(true);
  if (samples.every(({ ball }) => ball.rad === 0n)) expect(log2(result.radius()) - log2(result)).toBeLessThan(5 - bits);
}

describe("against exact rationals", () => {
  const { expectHolds, pointsOf } = Q;
  const BALLS = [Ball.of(5n, 0n, 1n, 0), ...balls(149, 1)];
  const PAIRS = BALLS.map((a, k) => [a, BALLS[(7 * k + 3) % BALLS.length]]);
  /** Every bit that is dropped from this is as large as it can be. */
  const FULL = (1n << 30n) - 1n;

  test("rounding keeps every point", () => {
    const worst = [0n, 1n, FULL, (1n << 40n) - 1n].flatMap((rad) =>
      [undefined, 0n, FULL].flatMap((im) => [FULL, 1n << 29n].map((re) => ({ re, im, rad, exp: 0 }))),
    );
    for (const { re, im, rad, exp } of [...worst, ...ballParts(150, 2)]) {
      const points = pointsOf({ re, im: im ?? 0n, rad, exp, isReal: im === undefined });
      for (const bits of [1, 5, 20, Infinity]) expectHolds(Ball.of(re, im, rad, exp, bits), points);
    }
  });

  test("a negative radius is refused", () => {
    expect(() => Ball.of(1n, undefined, -1n, 0)).toThrow(RangeError);
  });

  test("an exponent that a float would round is refused", () => {
    expect(() => Ball.from(1n, 2 ** 53).shifted(1)).toThrow(/range of a ball/);
    expect(() => Ball.ONE.shifted(0.5)).toThrow(RangeError);
  });

  test("a ratio holds the quotient", () => {
    for (let n = -20n; n <= 20n; n++) {
      for (const d of [-17n, -4n, 1n, 3n, 8n, 31n, 33n, 1025n])
        for (const bits of [1, 3, 8]) expectHolds(Ball.ratio(n, d, bits), [Q.ratio(n, d)]);
    }
  });

  test("sums and products hold those of all edge points", () => {
    for (const [a, b] of PAIRS) {
      for (const [name, exact] of Object.entries({ add: Q.add, sub: Q.sub, mul: Q.mul })) {
        const truth = pointsOf(a).flatMap((z) => pointsOf(b).map((w) => exact(z, w)));
        for (const bits of [4, 200]) expectHolds(a[name](b, bits), truth);
      }
    }
  });

  test("a product is kept, however far below two terms that cancel", () => {
    const full = Ball.of(FULL, FULL, FULL, 0);
    const cancelling = [false, true].map((negate) => ({ a: Ball.ONE, b: Ball.ONE, negate }));
    for (let exp = -340; exp < -250; exp++) {
      for (const b of [Ball.ONE, full]) {
        const a = full.shifted(exp);
        const truth = pointsOf(a).flatMap((z) => pointsOf(b).map((w) => Q.mul(z, w)));
        expectHolds(Ball.dot([...cancelling, { a, b }], 100), truth);
      }
    }
  });

  test("an inverse holds that of every edge point", () => {
    const gaussian = Array.from({ length: 400 }, (_, k) =>
      Ball.of(BigInt(k % 20), BigInt(1 + Math.floor(k / 20)), 0n, 0),
    );
    for (const a of [...BALLS.filter((ball) => ball.isCertainlyNonzero()), ...gaussian]) {
      const truth = pointsOf(a).map((z) => Q.div(Q.ONE, z));
      for (const bits of [1, 4, 100]) expectHolds(a.inverse(bits), truth);
    }
  });

  test("a ball that holds 0 has no inverse and no sign", () => {
    for (const a of [
      Ball.of(3n, 4n, 5n, 0),
      Ball.of(3n, 4n, 6n, 0),
      Ball.of(5n, undefined, 5n, 0),
      Ball.of(-5n, undefined, 5n, 0),
      Ball.of(5n, undefined, 9n, 0),
      Ball.ZERO,
    ]) {
      expect(() => a.inverse(50)).toThrow(IndeterminateError);
      expect([a.isCertainlyNonzero(), a.isCertainlyPositive(), a.isCertainlyNegative()]).toEqual([false, false, false]);
      expect([a.isCertainlyBelow(Ball.ZERO), Ball.ZERO.isCertainlyBelow(a)]).toEqual([false, false]);
    }
  });

  test.each([
    ["neg", (a) => a.neg(), Q.neg],
    ["conj", (a) => a.conj(), (z) => ({ ...z, im: -z.im })],
    ["timesI", (a) => a.timesI(), (z) => Q.mul(z, Q.dyadic(0n, 1n))],
    ["shifted", (a) => a.shifted(3), (z) => Q.mul(z, Q.ratio(8n))],
    ["realPart", (a) => a.realPart(), (z) => ({ ...z, im: 0n })],
    ["imagPart", (a) => a.imagPart(), (z) => Q.ratio(z.im, z.d)],
  ])("%s maps every edge point", (_, compute, truth) => {
    for (const a of BALLS) expectHolds(compute(a), pointsOf(a).map(truth));
  });

  test("the ends bound the real part and the modulus", () => {
    for (const a of BALLS) {
      const [low, high, least, most] = [a.lower(), a.upper(), a.absLower(), a.absUpper()].map(Q.centre);
      const between = (x, y, z) => Q.atMost(x, y) && Q.atMost(y, z);
      expect(pointsOf(a).every((z) => between(low, z, high))).toBe(true);
      expect(pointsOf(a).every((z) => between(...[least, z, most].map(Q.squaredModulus)))).toBe(true);
    }
  });

  test("widening admits every error of the given modulus", () => {
    for (const [a, error] of PAIRS.slice(0, 50)) {
      const errors = pointsOf(error).flatMap((e) => [e, Q.mul(e, Q.dyadic(0n, 1n))]);
      expectHolds(
        a.widened(error, 200),
        pointsOf(a).flatMap((z) => errors.map((e) => Q.add(z, e))),
      );
    }
  });
});

describe("against MPFR", () => {
  test.each([
    ["add", (a, b, bits) => a.add(b, bits), ([a, b], [c, d]) => [a.add(c), b.add(d)]],
    ["mul", (a, b, bits) => a.mul(b, bits), times],
    ["div", (a, b, bits) => a.div(b, bits), (z, w) => times(z, [w[0], w[1].neg()]).map((part) => part.div(square(w)))],
  ])("%s", (_, compute, truth) =>
    check(sample, sample, precision, (a, b, bits) => judge(() => compute(a.ball, b.ball, bits), truth, [a, b], bits)),
  );

  test.each([
    ["exp", exp, expOf],
    ["log", log, logOf],
    ["sin", (z, bits) => sinCos(z, bits).sin, ([a, b]) => [a.sin().mul(b.cosh()), a.cos().mul(b.sinh())]],
    ["cos", (z, bits) => sinCos(z, bits).cos, ([a, b]) => [a.cos().mul(b.cosh()), a.sin().mul(b.sinh()).neg()]],
    powerOf(1, 2),
    powerOf(-5, 4),
    powerOf(7, 1),
    powerOf(3, 100),
  ])("%s", (_, compute, truth) =>
    check(sample, precision, (z, bits) => judge(() => compute(z.ball, bits), truth, [z], bits)),
  );

  test("π, and the sine of a huge number", () => {
    for (const bits of [2, 53, 1000])
      expectInside(
        pi(bits),
        mpfr((_, g) => g.Pi()),
      );
    const { sin } = sinCos(Ball.from(10n ** 40n), 100);
    expectInside(
      sin,
      mpfr((from) => from(10n ** 40n).sin()),
    );
    expect(log2(sin.radius())).toBeLessThan(-95);
  });
});

test("narrow balls stay narrow at a high precision", () => {
  const results = [Ball.ratio(7n, 3n, 900), Ball.ratio(-7n, 3n, 900).add(Ball.I, 900)].flatMap((z) => [
    ...[exp, log, sqrt].map((f) => f(z, 900)),
    ...Object.values(sinCos(z, 900)),
    ...["-5/4", "3/100", "-3"].map((e) => pow(z, new Fraction(e), 900)),
  ]);
  expect(Math.max(...results.map((result) => log2(result.radius()) - log2(result)))).toBeLessThan(-890);
});

test("a radius grows no more than the operation makes it", () => {
  const turn = Ball.of(3n, 4n, 0n, 0).div(Ball.from(5n), 200);
  let z = Ball.ONE.widened(Ball.from(1n, -100), 200);
  for (let k = 0; k < 5000; k++) z = z.mul(turn, 200);
  expect(log2(z.radius())).toBeLessThan(-99.9);
});

test("a ball across the cut has no root, unless it is known to be real", () => {
  expect(() => sqrt(Ball.of(-400n, 0n, 1n, 0), 50)).toThrow(IndeterminateError);
  expectInside(sqrt(Ball.of(-400n, undefined, 1n, 0), 50), [0, 20]);
});

test("greatest tells exact neighbours apart", () => {
  const [a, b] = [Ball.from(1n << 200n), Ball.from((1n << 200n) + 1n)];
  expect([greatest([a, b]).re, greatest([b, a]).re, greatest([Ball.ONE, Ball.from(1n, 1)]).exp]).toEqual([
    b.re,
    b.re,
    1,
  ]);
});

test("a float cannot become a ball", () => {
  expect(() => Ball.from(0.1)).toThrow(TypeError);
});

describe("a long quotient by a short divisor", () => {
  const divisors = ballParts(12, 31).map(({ re, im, exp }) => Ball.of(re | 1n, im, 0n, exp));
  const long = Ball.of(3n ** 400n, -(5n ** 270n), 0n, -600);

  test("holds the quotient of every point, and from an exact ball has all its bits", () => {
    for (const a of [...balls(40, 32), long, long.realPart(), Ball.ONE, Ball.I, Ball.ZERO])
      for (const b of [...divisors, Ball.from(-3n), Ball.of(0n, 7n, 0n, 2)]) {
        const quotient = a.div(b, 500);
        Q.expectHolds(
          quotient,
          Q.pointsOf(a).map((z) => Q.div(z, Q.centre(b))),
        );
        if (a.rad === 0n) expect(log2(quotient.radius())).toBeLessThanOrEqual(log2(quotient) - 490);
      }
  });

  test("allows for the radius of the divisor, and refuses 0", () => {
    const wide = Ball.of(7n, undefined, 1n, 0);
    Q.expectHolds(Ball.ONE.div(wide, 500), [Q.ratio(1n, 6n), Q.ratio(1n, 8n)]);
    expect(() => Ball.ONE.div(Ball.ZERO, 500)).toThrow(IndeterminateError);
  });
});

test("every modulus in a ball is below 2^ceiling", () => {
  const full = (1n << 30n) - 1n;
  for (const ball of [...balls(200, 33), Ball.of(full, full, full, -7)])
    for (const z of Q.pointsOf(ball)) expect(Q.within(z, Q.dyadic(1n, 0n, ball.ceiling))).toBe(true);
});
