/** Floating-point values of expressions. They guide choices, and never enter a proof. */
import { bitBound } from "../arithmetic/integers.js";
import { vector } from "../arithmetic/matrix.js";
import type { CoefficientRing } from "../arithmetic/ring.js";
import { elementary } from "./calculus.js";
import type { Expression } from "./tree.js";

export interface Estimate {
  readonly re: number;
  readonly im: number;
}

export const plus = (a: Estimate, b: Estimate): Estimate => ({ re: a.re + b.re, im: a.im + b.im });
export const minus = (a: Estimate, b: Estimate): Estimate => ({ re: a.re - b.re, im: a.im - b.im });
export const times = (a: Estimate, b: Estimate): Estimate => ({
  re: a.re * b.re - a.im * b.im,
  im: a.im === 0 && b.im === 0 ? 0 : a.re * b.im + a.im * b.re,
});
export const modulus = (a: Estimate): number => Math.hypot(a.re, a.im);
const polar = (size: number, angle: number): Estimate => ({
  re: size * Math.cos(angle),
  im: angle === 0 ? 0 : size * Math.sin(angle),
});
const angle = (a: Estimate): number => Math.atan2(a.im + 0, a.re);

export function raised(a: Estimate, exponent: number): Estimate {
  if (a.im === 0 && Number.isInteger(exponent)) return { re: a.re ** exponent, im: 0 };
  return polar(modulus(a) ** exponent, angle(a) * exponent);
}

export const ESTIMATES: CoefficientRing<Estimate> = {
  zero: { re: 0, im: 0 },
  one: { re: 1, im: 0 },
  rational: (value) => ({ re: value.valueOf(), im: 0 }),
  isZero: () => false,
  dot: (products) =>
    products.reduce((sum, { a, b, negate }) => (negate ? minus : plus)(sum, times(a, b)), ESTIMATES.zero),
  derivative: () => ESTIMATES.zero,
};

function ratio(n: bigint, d: bigint): number {
  const excess = BigInt(Math.max(0, Math.min(bitBound(n), bitBound(d)) - 200));
  return Number(n >> excess) / Number(d >> excess);
}

/** For the symbols that stand for one number each. */
export const NAMED_ESTIMATES = new WeakMap<Expression, () => Estimate>();

/** The value of an expression. It is NaN where that depends on a symbol or a function that has none. */
export function estimate(e: Expression, values: ReadonlyMap<string, number> = new Map()): Estimate {
  const value = (part: Expression) => estimate(part, values);
  switch (e.kind) {
    case "number":
      return { re: Number(e.value.s) * ratio(e.value.n, e.value.d), im: 0 };
    case "constant":
      return e.name === "i" ? { re: 0, im: 1 } : { re: Math.PI, im: 0 };
    case "symbol":
      return NAMED_ESTIMATES.get(e)?.() ?? { re: values.get(e.name) ?? Number.NaN, im: 0 };
    case "function":
      return { re: Number.NaN, im: 0 };
    case "sum":
      return e.terms.map(value).reduce(plus);
    case "product":
      return e.factors.map(value).reduce(times);
    case "power":
      return e.exponent.kind === "number" ? raised(value(e.base), e.exponent.value.valueOf()) : value(elementary(e));
    case "call": {
      const z = value(e.argument);
      if (e.name === "exp") return polar(Math.exp(z.re), z.im);
      if (e.name === "log") return { re: Math.log(modulus(z)), im: angle(z) };
      if (e.name === "sin") return { re: Math.sin(z.re) * Math.cosh(z.im), im: Math.cos(z.re) * Math.sinh(z.im) };
      if (e.name === "cos") return { re: Math.cos(z.re) * Math.cosh(z.im), im: -Math.sin(z.re) * Math.sinh(z.im) };
      return value(elementary(e));
    }
  }
}

/** The least distance between two of them. */
export const leastGap = (points: readonly Estimate[]): number =>
  Math.min(...points.flatMap((a, j) => points.slice(0, j).map((b) => modulus(minus(a, b)))));

/** The roots of a monic polynomial, given lowest degree first, by the iteration of Durand and Kerner. */
export function estimateRoots(polynomial: readonly Estimate[], tolerance = 1e-15): Estimate[] {
  const n = polynomial.length - 1;
  const radius = Math.max(...polynomial.slice(0, n).map((c, k) => modulus(c) ** (1 / (n - k)))) || 1;
  const roots = vector(n, (k) => polar(radius, 0.4 + (2 * Math.PI * k) / n));
  for (let round = 0, moved = Infinity; round < 60 + 20 * n && moved > tolerance * radius; round++) {
    moved = 0;
    for (const [j, z] of roots.entries()) {
      const value = polynomial.reduceRight((sum, c) => plus(times(sum, z), c));
      const others = roots.reduce((product, w, k) => (k === j ? product : times(product, minus(z, w))), ESTIMATES.one);
      if (modulus(others) === 0) continue;
      roots[j] = minus(z, times(value, raised(others, -1)));
      moved = Math.max(moved, modulus(minus(roots[j], z)));
    }
  }
  return roots;
}
