/** The values of long series on a ray. docs/proofs/error-term.md, "Formal solutions of any shape". */
import { bitBound, remembered, Ticks } from "@asy/transform/engine/arithmetic";
import { Ball, log2, shiftUp, wholePower } from "@asy/transform/engine/ball";
import type { Term } from "@asy/transform/engine/expansion";
import { tick } from "@asy/transform/engine/task";
import { Fraction } from "fraction.js";
import { type Polar, rayPowers } from "./ray.js";

/** Below this many terms times bits, the powers cost too little to be worth saving. */
const LONG_SERIES = 30_000;
const WHOLE = new Fraction(1);
/** A modulus with more bits than this is not short. */
const SHORT_MODULUS = 64;
/** Each term adds a few units to the radius. */
const GUARD_BITS = 24;

/** A coefficient, and the whole power by which it lies below the one before. */
interface Link {
  readonly coefficient: Ball;
  readonly gap: bigint;
}

/** Σ coefficient · x^(the later gaps), by Horner's rule in integers, for an exact x > 0. Its unit follows the largest term so far. */
export function hornerSum(links: readonly Link[], x: Ball, bits: number): Ball {
  const lifts = new Map<bigint, bigint>();
  let [re, im, rad, exp, isReal] = [0n, 0n, 0n, -Infinity, true];
  // It only chooses the units.
  let top = -Infinity;
  const size = log2(x);
  for (const { coefficient: c, gap } of links) {
    tick();
    const lift = remembered(lifts, gap, () => x.re ** gap);
    const scale = Number(gap) * x.exp;
    top = Math.max(top + Number(gap) * size, c.ceiling);
    const unit = Math.floor(top) - bits - GUARD_BITS;
    const [own, other] = [exp === -Infinity ? 0 : exp + scale - unit, Math.max(c.exp - unit, c.exp - c.ceiling)];
    const [p, q] = [BigInt(own), BigInt(other)];
    re = ((re * lift) << p) + (c.re << q);
    if (im !== 0n || c.im !== 0n) im = ((im * lift) << p) + (c.im << q);
    // Two roundings in each of two parts.
    rad = shiftUp(rad * lift, own) + shiftUp(c.rad, other) + 3n;
    [exp, isReal] = [unit, isReal && c.isReal];
  }
  return Ball.of(re, isReal ? undefined : im, rad, exp, bits);
}

/** The same for any ball x. */
function ballSum(links: readonly Link[], x: Ball, bits: number): Ball {
  const lifts = new Map([[0n, Ball.ONE]]);
  return links.reduce((sum, { coefficient, gap }) => {
    const lift = remembered(lifts, gap, () => wholePower(x, gap, bits));
    return Ball.dot(
      [
        { a: sum, b: lift },
        { a: coefficient, b: Ball.ONE },
      ],
      bits,
    );
  }, Ball.ZERO);
}

/**
 * Σ c t^(−order), for any series in increasing order. Terms that share a phase and differ by
 * whole powers are first summed by Horner's rule, in which a short modulus makes every product short.
 */
export function seriesOn(t: Polar, bits: number): (terms: readonly Term<Ball>[]) => Ball {
  const { modulus, angle } = t;
  const power = rayPowers(t, bits);
  const plainly = (terms: readonly Term<Ball>[]) =>
    Ball.dot(
      terms.map(({ order, coefficient }) => ({ a: coefficient, b: power(order) })),
      bits,
    );
  const isShort = modulus.rad === 0n && modulus.isReal && bitBound(modulus.re) <= SHORT_MODULUS;
  return (terms) => {
    if (terms.length * bits < LONG_SERIES) return plainly(terms);
    const ticks = new Ticks(terms.map(({ order }) => order));
    // Orders that differ by a multiple of this have the same phase.
    const period = ticks.of(new Fraction(angle.n % 2n ? 2n * angle.d : angle.d));
    const whole = ticks.of(WHOLE);
    const runs = new Map<number, { links: Link[]; order: Fraction; at: number }>();
    for (const { order, coefficient } of terms) {
      const at = ticks.of(order);
      const run = remembered(runs, at % period, () => ({ links: [], order, at }));
      run.links.push({ coefficient, gap: BigInt((at - run.at) / whole) });
      [run.order, run.at] = [order, at];
    }
    const ends = [...runs.values()].sort((a, b) => a.at - b.at);
    return plainly(
      ends.map(({ links, order }) => ({
        order,
        coefficient: (isShort ? hornerSum : ballSum)(links, modulus, bits + 16),
      })),
    );
  };
}
