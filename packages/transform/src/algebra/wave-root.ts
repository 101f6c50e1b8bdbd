/** Recognises a trigonometric polynomial with rational coefficients as a power of another, as (2 + cos t)³ is after it is multiplied out. */
import Fraction from "fraction.js";
import { vector } from "../arithmetic/matrix.js";
import { degreeOf } from "../arithmetic/rational-polynomial.js";
import type { Algebra } from "./algebra.js";
import { kernelOf } from "./linear.js";
import type { Exact } from "./monomial.js";

/** Past this harmonic the search would take longer than it could save. */
const HIGHEST_HARMONIC = 24;

/** The highest k > 1, and a g, for which a is a constant times g^k. That is so just where k a g′ = a′ g. */
export function waveRoot(algebra: Algebra, a: Exact): { root: Exact; multiplicity: number } | undefined {
  const w = algebra.atoms.find((atom) => atom.kind === "cofunction");
  if (!w || ![...a.keys()].every(({ powers }) => powers.every(([atom]) => atom === w))) return undefined;
  const harmonic = Math.max(...[...a].map(([{ powers }, c]) => degreeOf(c) + powers.length));
  const derivative = (b: Exact) => algebra.ring.derivative(b);
  for (let k = harmonic <= HIGHEST_HARMONIC ? harmonic : 0; k > 1; k--) {
    if (harmonic % k) continue;
    const one = new Fraction(1);
    const elements = vector(harmonic / k + 1, (degree) => [
      algebra.term([], one, degree),
      ...(degree ? [algebra.term([[w, one]], one, degree - 1)] : []),
    ]).flat();
    const root = kernelOf(algebra, elements, (g) =>
      algebra.sub(algebra.scale(algebra.mul(a, derivative(g)), k), algebra.mul(derivative(a), g)),
    );
    if (root) return { root, multiplicity: k };
  }
  return undefined;
}
