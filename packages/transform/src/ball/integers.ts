/** Directed rounding on integers. */
import { abs, bitBound } from "../arithmetic/integers.js";

/** n · 2^places, rounded up. */
export const shiftUp = (n: bigint, places: number): bigint => -(-n << BigInt(places));

/** n · 2^places, rounded to the nearest integer. */
export const shiftNearest = (n: bigint, places: number): bigint =>
  places >= 0 ? n << BigInt(places) : ((n >> BigInt(-places - 1)) + 1n) >> 1n;

/** Integers below 2^25 have squares whose sums a `number` holds exactly, so the loops below compare exactly. */
const KEPT = 25;

/** An upper bound on |x + iy|, where both are below 2^size. */
export function modulusAbove(x: bigint, y: bigint, size: number): bigint {
  const places = BigInt(Math.max(0, size - KEPT));
  const a = Number(abs(x) >> places) + 1;
  const b = Number(abs(y) >> places) + 1;
  let root = Math.floor(Math.sqrt(a * a + b * b));
  while (root * root < a * a + b * b) root++;
  return BigInt(root) << places;
}

/** A lower bound on |x + iy|, where both are below 2^size. */
export function modulusBelow(x: bigint, y: bigint, size: number): bigint {
  const places = BigInt(Math.max(0, size - KEPT));
  const a = Number(abs(x) >> places);
  const b = Number(abs(y) >> places);
  let root = Math.ceil(Math.sqrt(a * a + b * b));
  while (root * root > a * a + b * b) root--;
  return BigInt(root) << places;
}

/** About log₂ of re · 2^exp, for re ≥ 0. */
export function log2Of({ re, exp }: { readonly re: bigint; readonly exp: number }): number {
  const dropped = Math.max(0, bitBound(re) - 60);
  return Math.log2(Number(re >> BigInt(dropped))) + dropped + exp;
}
