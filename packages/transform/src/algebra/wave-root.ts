/** Recognises a trigonometric polynomial with rational coefficients as a power of another, as (2 + cos t)³ is after it is multiplied out. */
import Fraction from "fraction.js";
import { vector } from "../arithmetic/matrix.js";
import { coefficientOf, degreeOf } from "../arithmetic/rational-polynomial.js";
import type { Algebra } from "./algebra.js";
import type { Exact, Monomial } from "./monomial.js";

/** Past this harmonic the search would take longer than it could save. */
const HIGHEST_HARMONIC = 24;

/** The monomial and the degree in u of some term. */
const pivotOf = (a: Exact): [Monomial, number] =>
  [...a].map(([monomial, c]): [Monomial, number] => [monomial, degreeOf(c)])[0];

function at(a: Exact, [monomial, degree]: [Monomial, number]): Fraction {
  const c = a.get(monomial);
  return c ? coefficientOf(c, degree) : new Fraction(0);
}

/** A combination of some elements, not 0, that a linear map takes to 0. */
function kernelOf(algebra: Algebra, elements: readonly Exact[], map: (a: Exact) => Exact): Exact | undefined {
  const rows: { element: Exact; image: Exact }[] = [];
  for (let element of elements) {
    let image = map(element);
    for (const row of rows) {
      const pivot = pivotOf(row.image);
      const ratio = at(image, pivot).div(at(row.image, pivot));
      image = algebra.sub(image, algebra.scale(row.image, ratio));
      element = algebra.sub(element, algebra.scale(row.element, ratio));
    }
    if (image.size === 0) return element;
    rows.push({ element, image });
  }
  return undefined;
}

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

/** The constant c in a = c b, where that is known to be rational. */
export const ratioOf = (a: Exact, b: Exact): Fraction => at(a, pivotOf(b)).div(at(b, pivotOf(b)));
