/** Roots that have no formula, as atoms of the exact ring. Each is known by its polynomial and by a disc that holds no other root. */

import { Fraction } from "fraction.js";
import { type Algebra, keyOf } from "../algebra/algebra.js";
import { conjugate, isReal, powersOf, realPart } from "../algebra/atoms.js";
import type { AtomDefinition, Exact } from "../algebra/monomial.js";
import { toExpression } from "../algebra/to-expression.js";
import { horner } from "../arithmetic/matrix.js";
import { remembered } from "../arithmetic/remembered.js";
import { attempt, Ball, IndeterminateError } from "../ball/ball.js";
import { decimalDigits } from "../ball/digits.js";
import { namedNumber } from "../ball/named.js";
import { fromFraction, LOW } from "../ball/real.js";
import { isolateRoots, overlap } from "../ball/roots.js";
import { UnprovenError } from "../errors.js";
import type { Expression } from "../expression/tree.js";
import * as X from "../expression/tree.js";
import { constantValues } from "../period/constants.js";
import type { ExactPolynomial } from "./polynomials.js";

const FIRST_BITS = 256;
const LAST_BITS = 16_384;

function discsAt(p: ExactPolynomial, bits: number): Ball[] {
  return isolateRoots(p.map(constantValues(bits + 32)), bits);
}

/** One disc for each root of a monic polynomial with simple roots, each far smaller than the gaps between them. */
export function separatedRoots(p: ExactPolynomial): Ball[] {
  for (let bits = FIRST_BITS; bits <= LAST_BITS; bits *= 4) {
    const discs = attempt(() => discsAt(p, bits));
    const wide = discs?.map((disc) => disc.widened(disc.radius().shifted(FIRST_BITS / 4), bits));
    if (discs && wide?.every((a, j) => wide.every((b, k) => j === k || !overlap(a, b, bits)))) return discs;
  }
  throw new UnprovenError(
    "undecided-constant",
    "the roots of a characteristic or indicial polynomial could not be told apart",
  );
}

/** The one disc that a number can lie in, if it is known to lie in one. */
function holder(discs: readonly Ball[], value: Ball): number {
  const places = discs.flatMap((disc, j) => (overlap(disc, value, LAST_BITS) ? [j] : []));
  if (places.length !== 1) throw new IndeterminateError("two roots of a polynomial could not be told apart");
  return places[0];
}

function nearDecimal(discs: readonly Ball[], index: number): Expression {
  const gaps = discs.filter((_, j) => j !== index).map((disc) => disc.sub(discs[index], LAST_BITS).absLower());
  for (let digits = 7; ; digits *= 2) {
    const { re, im, rad, place } = decimalDigits(discs[index], Ball.from(10n), digits);
    const unit = new Fraction(10).pow(place);
    if (!gaps.every((gap) => fromFraction(unit.mul(2n * rad), LOW).isCertainlyBelow(gap))) continue;
    const [a, b] = [re, im].map((units): Expression => ({ kind: "number", value: unit.mul(units), decimal: true }));
    return X.sum([a, X.product([b, X.I])]);
  }
}

/** The roots of a monic polynomial with simple roots. Sums of them are recognised as 0 only as far as each one's own polynomial shows. */
export function rootAtoms(algebra: Algebra, p: ExactPolynomial, discs = separatedRoots(p)): Exact[] {
  const n = p.length - 1;
  const key = p.map(keyOf).join("|");
  const define = (index: number): AtomDefinition => {
    const name = algebra.freshName();
    const known = new Map<number, Ball>();
    const enclose = (bits: number) => {
      if (bits < FIRST_BITS / 2) return discs[index];
      const finer = discsAt(p, bits + FIRST_BITS);
      return finer[holder(finer, discs[index])];
    };
    const real = p.every((c) => isReal(algebra, c)) && holder(discs, discs[index].conj()) === index;
    const node = namedNumber(name, (bits) =>
      remembered(known, bits, () => (real ? enclose(bits).realPart() : enclose(bits))),
    );
    const powers = p.map((c, k) => X.product([toExpression(algebra, c), X.power(X.symbol(name), X.number(k))]));
    return {
      kind: "root",
      raised: powersOf(node),
      rule: {
        limit: new Fraction(n),
        value: () => algebra.neg(horner(algebra.ring, p.slice(0, n), roots()[index])),
      },
      conjugate: () => (real ? roots()[index] : conjugateRoot(algebra, p, discs, roots(), index)),
      description: { name, polynomial: X.sum(powers.toReversed()), near: nearDecimal(discs, index) },
    };
  };
  const atoms = discs.map((_, index) => algebra.atom(`root ${index} ${key}`, () => define(index)));
  const roots = () => atoms.map((atom) => algebra.term([[atom, new Fraction(1)]]));
  return roots();
}

function conjugateRoot(
  algebra: Algebra,
  p: ExactPolynomial,
  discs: readonly Ball[],
  roots: readonly Exact[],
  index: number,
): Exact {
  const mirror = p.map((c) => conjugate(algebra, c));
  const image = discs[index].conj();
  const own = mirror.every((c, k) => algebra.equal(c, p[k]));
  const [others, candidates] = own ? [discs, roots] : [separatedRoots(mirror), rootAtoms(algebra, mirror)];
  const place = holder(others, image);
  // Roots on one vertical line have equal real parts, and writing the conjugate as c − r shows that.
  const mean = algebra.scale(realPart(algebra, p[p.length - 2]), new Fraction(-2, p.length - 1));
  const reflected = algebra.sub(mean, roots[index]);
  const isRoot = horner(algebra.ring, mirror, reflected).size === 0;
  return isRoot && holder(others, constantValues(FIRST_BITS)(reflected)) === place ? reflected : candidates[place];
}
