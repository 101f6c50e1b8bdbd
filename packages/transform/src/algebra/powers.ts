/** Inverses, roots and logarithms in the exact ring. Each records what it assumes. */
import { Fraction } from "fraction.js";
import { coefficientOf } from "../arithmetic/rational-polynomial.js";
import { pow } from "../arithmetic/ring.js";
import { InputError } from "../errors.js";
import type { Algebra } from "./algebra.js";
import { baseAtom, isReal, logAtom, pi, realPart } from "./atoms.js";
import { factor, seemsNegative } from "./factor.js";
import type { Atom, Exact } from "./monomial.js";
import { algebraicInverse, algebraicTermPower, imaginaryUnit, isCheapTurn, radical, unity } from "./radicals.js";
import { holdsParameter, isSymbolic, sample } from "./to-expression.js";

const HALF = new Fraction(1, 2);
const hasValue = (algebra: Algebra, a: Exact) => !Number.isNaN(sample(algebra, a).re);

function atomPower(algebra: Algebra, atom: Atom, e: Fraction): Exact {
  if (atom.kind !== "pi" && atom.kind !== "exp" && (e.d !== 1n || e.s < 0n)) {
    algebra.assume(atom, e.d === 1n ? "nonzero" : "off-cut");
  }
  return algebra.term([[atom, e]]);
}

/** The principal power, with the whole of `a` as a base. */
function opaquePower(algebra: Algebra, a: Exact, e: Fraction): Exact {
  if (!hasValue(algebra, a) || !seemsNegative(algebra, a) || !isCheapTurn(e.div(2)))
    return atomPower(algebra, baseAtom(algebra, a), e);
  return algebra.mul(unity(algebra, e.div(2)), atomPower(algebra, baseAtom(algebra, algebra.neg(a)), e));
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

/** Whether an atom is a positive real, given that it lies off the cut. */
function isPositive(algebra: Algebra, atom: Atom): boolean {
  if (atom.kind === "pi" || atom.kind === "generic") return true;
  if (atom.kind === "circular") return !isSymbolic(algebra, atom);
  const inner =
    atom.kind === "base" ? atom.value : atom.kind === "exp" || atom.kind === "log" ? atom.argument : undefined;
  return inner !== undefined && !holdsParameter(algebra, inner) && isReal(algebra, inner);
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
        if (atom.kind === "base" || atom.kind === "generic" || atom.kind === "circular")
          algebra.assume(atom, "off-cut");
    }
  }
  return algebra.mul(
    algebraicPower(algebra, unit, e),
    ...monomial.powers.map(([atom, k]) => atomPower(algebra, atom, k.mul(e))),
  );
}

export const inverse = (algebra: Algebra, a: Exact): Exact => exactPower(algebra, a, new Fraction(-1));
export const anySquareRoot = (algebra: Algebra, a: Exact): Exact => exactPower(algebra, a, HALF, "any");

/** Records that `a` is taken to be nonzero. */
export function assumeNonzero(algebra: Algebra, a: Exact): void {
  inverse(algebra, a);
}

/** The principal logarithm of a constant. */
export function logarithm(algebra: Algebra, a: Exact): Exact {
  if (a.size === 0) throw new InputError("division-by-zero", "the logarithm of zero");
  if (algebra.asFraction(a)?.equals(1)) return algebra.ring.zero;
  if (!hasValue(algebra, a) || !seemsNegative(algebra, a))
    return algebra.term([[logAtom(algebra, a), new Fraction(1)]]);
  return algebra.add(logarithm(algebra, algebra.neg(a)), algebra.mul(imaginaryUnit(algebra), pi(algebra)));
}
