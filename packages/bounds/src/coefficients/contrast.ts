/** How much the periodic bases vary, which decides how much precision their polynomials eat. For heuristics only. */
import { type Algebra, periodicBases, toExpression } from "@asy/transform/engine/algebra";
import { vector } from "@asy/transform/engine/arithmetic";
import { estimate, modulus } from "@asy/transform/engine/expression";
import { Fraction } from "fraction.js";

const SAMPLES = 64;

/** log₂ of the greatest ratio between two values of one base. */
export function contrast(algebra: Algebra): number {
  const { wave } = algebra;
  if (!wave) return 0;
  const frequency = Math.abs(estimate(toExpression(algebra, wave.frequency)).re);
  const points = vector(SAMPLES, (k) => ((2 * Math.PI * (k + 1)) / SAMPLES / frequency) ** (1 / wave.power.valueOf()));
  const ratios = periodicBases(algebra).map((atom) => {
    const base = atom.raised(new Fraction(1));
    const sizes = points.map((x) => estimate(base, new Map([[algebra.variable, x]]))).map(modulus);
    return Math.log2(Math.max(...sizes) / Math.min(...sizes));
  });
  return Math.min(40, Math.max(0, ...ratios.filter((ratio) => ratio > 0)));
}

/** The bits that each derivative costs: a polynomial in u with large coefficients has small values where the bases are small. */
export const bitsPerStep = (algebra: Algebra): number => (algebra.wave ? 4 + 1.5 * contrast(algebra) : 0);
