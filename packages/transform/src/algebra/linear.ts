/** Linear algebra over the rationals, with exact values as the vectors. */

import Fraction from "fraction.js";
import { coefficientOf, degreeOf } from "../arithmetic/rational-polynomial.js";
import type { Algebra } from "./algebra.js";
import type { Exact, Monomial } from "./monomial.js";

/** The monomial and the degree in u of some term. */
const pivotOf = (a: Exact): [Monomial, number] =>
  [...a].map(([monomial, c]): [Monomial, number] => [monomial, degreeOf(c)])[0];

function at(a: Exact, [monomial, degree]: [Monomial, number]): Fraction {
  const c = a.get(monomial);
  return c ? coefficientOf(c, degree) : new Fraction(0);
}

/** The first of some elements that, less a combination of earlier ones, a linear map takes to 0; with that taken off. */
export function kernelOf(algebra: Algebra, elements: Iterable<Exact>, map: (a: Exact) => Exact): Exact | undefined {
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

/** The constant c in a = c b, where that is known to be rational. */
export const ratioOf = (a: Exact, b: Exact): Fraction => at(a, pivotOf(b)).div(at(b, pivotOf(b)));
