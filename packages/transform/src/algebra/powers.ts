/** Inverses, roots and logarithms in the exact ring. Each requires what it needs of its argument. */
import { Fraction } from "fraction.js";
import { coefficientOf } from "../arithmetic/rational-polynomial.js";
import { pow } from "../arithmetic/ring.js";
import { InputError } from "../errors.js";
import { type Algebra, varies } from "./algebra.js";
import { baseAtom, exponential, isReal, logAtom, pi, realPart } from "./atoms.js";
import { asHarmonic } from "./division.js";
import { factor, seemsNegative } from "./factor.js";
import type { Atom, Exact } from "./monomial.js";
import {
  algebraicInverse,
  algebraicTermPower,
  imaginaryUnit,
  isAlgebraic,
  isCheapTurn,
  radical,
  unity,
} from "./radicals.js";
import { holdsParameter, sample } from "./to-expression.js";

const HALF = new Fraction(1, 2);

function atomPower(algebra: Algebra, atom: Atom, e: Fraction): Exact {
  if (atom.kind === "pi" || atom.kind === "exp" || (e.d === 1n && e.s > 0n)) return algebra.term([[atom, e]]);
  const value = algebra.valueOfAtom(atom);
  const harmonic = e.d === 1n ? asHarmonic(algebra, value) : undefined;
  if (harmonic) return pow(algebra.ring, algebra.mul(harmonic.mirror, inverse(algebra, harmonic.norm)), Number(e.n));
  // The principal powers of a constant multiply as they should on the cut too. Those of a function are smooth only off it.
  algebra.hypotheses.require(value, e.d !== 1n && atom.derivative ? "off-cut" : "nonzero");
  return algebra.term([[atom, e]]);
}

/** −a, with proof that it is positive, if a is best written so. A symbolic constant is not, and may have either sign. */
function positiveOpposite(algebra: Algebra, a: Exact): Exact | undefined {
  if ((holdsParameter(algebra, a) && !varies(a)) || !seemsNegative(algebra, a)) return undefined;
  const opposite = algebra.neg(a);
  algebra.hypotheses.require(opposite, "off-cut");
  return opposite;
}

/** exp(iπ e), the principal power of −1. */
export const halfTurns = (algebra: Algebra, e: Fraction): Exact =>
  exponential(algebra, algebra.scale(algebra.mul(imaginaryUnit(algebra), pi(algebra)), e));

/** The principal power, with the whole of `a` as a base. */
function opaquePower(algebra: Algebra, a: Exact, e: Fraction): Exact {
  const opposite = positiveOpposite(algebra, a);
  const power = atomPower(algebra, baseAtom(algebra, opposite ?? a), e);
  return opposite ? algebra.mul(halfTurns(algebra, e), power) : power;
}

/** The principal square root of p + iq, if q ≠ 0 and the modulus m is rational: √((m + p)/2) · (1 + iq/(m + p)). */
function gaussianRoot(algebra: Algebra, a: Exact): Exact | undefined {
  const i = imaginaryUnit(algebra);
  const [p, q] = [a, algebra.neg(algebra.mul(a, i))].map((part) => algebra.asFraction(realPart(algebra, part)));
  const modulus = p && q?.n ? algebra.asFraction(radical(algebra, p.mul(p).add(q.mul(q)), HALF)) : undefined;
  if (!p || !q || !modulus) return undefined;
  const sum = modulus.add(p);
  return algebra.mul(radical(algebra, sum.div(2), HALF), algebra.add(algebra.ring.one, algebra.scale(i, q.div(sum))));
}

/** The principal power of an algebraic number. */
function algebraicPower(algebra: Algebra, a: Exact, e: Fraction): Exact {
  if (e.d === 1n) {
    const inverse = algebraicInverse(algebra, a);
    return inverse ? pow(algebra.ring, inverse, Number(e.n)) : opaquePower(algebra, a, e);
  }
  const root = e.d === 2n ? gaussianRoot(algebra, a) : undefined;
  if (root) return exactPower(algebra, root, e.mul(2));
  // 1 + i is a sum in normal form, but √2 times a 24th root of 1.
  const { re, im } = sample(algebra, a);
  const turns = new Fraction(a.size === 1 ? 0 : Math.round((Math.atan2(im, re) * 12) / Math.PI) || 0, 24);
  const turned = algebra.mul(a, unity(algebra, turns.neg()));
  const [[monomial, c]] = turned;
  const positive = algebra.asFraction(a)?.gt(0);
  if (turned.size > 1 || !(positive || isCheapTurn(e))) return opaquePower(algebra, a, e);
  return algebraicTermPower(algebra, monomial, coefficientOf(c, 0), e, turns);
}

/** Whether an atom is to be taken out of a root as a positive real. A parameter may have either sign, unless it is known. */
function isPositive(algebra: Algebra, atom: Atom): boolean {
  const value = algebra.valueOfAtom(atom);
  if (!isReal(algebra, value)) return false;
  if (holdsParameter(algebra, value)) return atom.kind === "parameter" && algebra.hypotheses.holds(value, "off-cut");
  return atom.kind === "exp" ? isReal(algebra, atom.argument) : !algebra.hypotheses.looksNegative(value);
}

/** Whether it holds a root with no formula, and nothing that is not algebraic. */
function isInRootField(a: Exact): boolean {
  const atoms = [...a.keys()].flatMap(({ powers }) => powers.map(([atom]) => atom));
  const isClosed = (atom: Atom): boolean =>
    isAlgebraic(atom) ||
    (atom.kind === "root" &&
      [...(atom.rule?.value().keys() ?? [])].every(({ powers }) =>
        powers.every(([other]) => other === atom || isClosed(other)),
      ));
  return !varies(a) && atoms.some((atom) => atom.kind === "root") && atoms.every(isClosed);
}

/**
 * a^e. On the branch `"any"` it is some fixed, smooth value of the power, which is all that a characteristic root needs.
 */
export function exactPower(algebra: Algebra, a: Exact, e: Fraction, branch: "principal" | "any" = "principal"): Exact {
  if (e.d === 1n && e.s > 0n) return pow(algebra.ring, a, Number(e.n));
  if (a.size === 0) {
    if (e.s < 0n) throw new InputError("division-by-zero", "division by zero");
    return a;
  }
  const reciprocal = e.d === 1n && isInRootField(a) ? algebraicInverse(algebra, a) : undefined;
  if (reciprocal) return pow(algebra.ring, reciprocal, Number(e.n));
  const { unit, monomial } = factor(algebra, a);
  if (e.d !== 1n) {
    if (monomial.powers.some(([atom]) => atom.kind === "log")) return opaquePower(algebra, a, e);
    if (branch === "principal") {
      // (bc)^e = b^e c^e needs one of b and c to be positive, and (b^k)^e = b^(ke) needs b > 0 or −1 < k ≤ 1.
      const others = monomial.powers.filter(([atom]) => !isPositive(algebra, atom));
      const tame =
        others.length === 1 &&
        others[0][0].kind !== "exp" &&
        others[0][1].gt(-1) &&
        others[0][1].lte(1) &&
        algebra.asFraction(unit)?.gt(0);
      if (others.length > 0 && !tame) return opaquePower(algebra, a, e);
      for (const [atom] of monomial.powers)
        if (atom !== others[0]?.[0]) algebra.hypotheses.require(algebra.valueOfAtom(atom), "off-cut");
    }
  }
  return algebra.mul(
    algebraicPower(algebra, unit, e),
    ...monomial.powers.map(([atom, k]) => atomPower(algebra, atom, k.mul(e))),
  );
}

export const inverse = (algebra: Algebra, a: Exact): Exact => exactPower(algebra, a, new Fraction(-1));
export const anySquareRoot = (algebra: Algebra, a: Exact): Exact => exactPower(algebra, a, HALF, "any");

/** Requires it of each factor, which gives the shortest assumptions. */
export function requireNonzero(algebra: Algebra, a: Exact): void {
  inverse(algebra, a);
}

/** The principal logarithm of a constant. */
export function logarithm(algebra: Algebra, a: Exact): Exact {
  if (a.size === 0) throw new InputError("division-by-zero", "the logarithm of zero");
  if (algebra.asFraction(a)?.equals(1)) return algebra.ring.zero;
  const opposite = positiveOpposite(algebra, a);
  if (opposite) return algebra.add(logarithm(algebra, opposite), algebra.mul(imaginaryUnit(algebra), pi(algebra)));
  algebra.hypotheses.require(a, "nonzero");
  return algebra.term([[logAtom(algebra, a), new Fraction(1)]]);
}
