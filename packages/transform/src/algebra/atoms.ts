/** The atoms other than roots: π, parameters, bases and exponentials. Complex conjugation, which must know them all. */
import { Fraction } from "fraction.js";
import { coefficientOf } from "../arithmetic/rational-polynomial.js";
import { estimate } from "../expression/estimate.js";
import { call, type Expression, negate, number, PI, power, product, symbol } from "../expression/tree.js";
import { type Algebra, keyOf, varies } from "./algebra.js";
import type { Atom, Exact } from "./monomial.js";
import { imaginaryUnit, isCheapTurn, unity } from "./radicals.js";
import { toExpression } from "./to-expression.js";

const ONE = new Fraction(1);

export const powersOf = (base: Expression) => (exponent: Fraction) => power(base, number(exponent));

export const pi = (algebra: Algebra): Exact =>
  algebra.term([[algebra.atom("pi", () => ({ kind: "pi", raised: powersOf(PI) })), ONE]]);

export const parameter = (algebra: Algebra, name: string): Exact =>
  algebra.term([
    [algebra.atom(`parameter ${name}`, () => ({ kind: "parameter", raised: powersOf(symbol(name)) })), ONE],
  ]);

export function baseAtom(algebra: Algebra, value: Exact): Atom {
  return algebra.atom(`base ${keyOf(value)}`, () => {
    const base = toExpression(algebra, value);
    return {
      kind: "base",
      value,
      raised: (exponent) => (exponent.equals(1) ? base : { kind: "power", base, exponent: number(exponent) }),
      derivative: varies(value) ? () => algebra.ring.derivative(value) : undefined,
    };
  });
}

/** The logarithm of a constant, which is assumed to lie off the cut. */
export function logAtom(algebra: Algebra, argument: Exact): Atom {
  algebra.assume(baseAtom(algebra, argument), "off-cut");
  const raised = powersOf(call("log", toExpression(algebra, argument)));
  return algebra.atom(`log ${keyOf(argument)}`, () => ({ kind: "log", argument, raised }));
}

/** exp(i · angle) by the sine and the cosine of a real angle, so that a phase as in sin(x + 1) leaves everything real. */
function rotation(algebra: Algebra, angle: Exact, sign: bigint): Exact {
  const part = (name: "sin" | "cos", rule?: Atom["rule"]) => {
    // The atom is whichever of ±value seems positive, so that its roots need no further base.
    const value = call(name, toExpression(algebra, angle));
    const flip = estimate(value).re < 0;
    const raised = powersOf(flip ? negate(value) : value);
    const atom = algebra.atom(`${name} ${keyOf(angle)}`, () => ({ kind: "circular", raised, rule }));
    return algebra.term([[atom, ONE]], flip ? ONE.neg() : ONE);
  };
  const sin = part("sin");
  const cos = part("cos", {
    limit: new Fraction(2),
    value: () => algebra.sub(algebra.ring.one, algebra.mul(sin, sin)),
  });
  return algebra.add(cos, algebra.mul(algebra.rational(sign), imaginaryUnit(algebra), sin));
}

/** The exponential of a constant: one atom for each of its monomials, so that exp(a) exp(−a) cancels. */
export function exponential(algebra: Algebra, constant: Exact): Exact {
  const [halfTurn] = algebra.mul(imaginaryUnit(algebra), pi(algebra)).keys();
  const factors = [...constant].map(([monomial, c]) => {
    const multiple = coefficientOf(c, 0);
    if (monomial === halfTurn && isCheapTurn(multiple.div(2))) return unity(algebra, multiple.div(2));
    const argument = algebra.term(monomial.powers);
    const angle = algebra.scale(algebra.mul(argument, imaginaryUnit(algebra)), multiple.abs().neg());
    if (isReal(algebra, angle)) return rotation(algebra, angle, multiple.s);
    const exponent = toExpression(algebra, argument);
    const raised = (e: Fraction) => call("exp", product([number(e), exponent]));
    return algebra.term([
      [algebra.atom(`exp ${keyOf(argument)}`, () => ({ kind: "exp", argument, raised })), multiple],
    ]);
  });
  return algebra.mul(...factors);
}

function conjugatePower(algebra: Algebra, atom: Atom, e: Fraction): Exact {
  if (atom.kind === "unity") return unity(algebra, e.neg());
  if (atom.kind === "exp") return exponential(algebra, algebra.scale(conjugate(algebra, atom.argument), e));
  if (atom.kind === "log" && !isReal(algebra, atom.argument)) {
    return algebra.term([[logAtom(algebra, conjugate(algebra, atom.argument)), e]]);
  }
  if (atom.kind === "base" && !isReal(algebra, atom.value)) {
    const mirror = baseAtom(algebra, conjugate(algebra, atom.value));
    algebra.assume(mirror, algebra.hypotheses.get(atom) ?? "nonzero");
    return algebra.term([[mirror, e]]);
  }
  return algebra.term([[atom, e]]);
}

/** Right under the hypotheses, by which whatever has a fractional power lies off the cut. Parameters count as real. */
export function conjugate(algebra: Algebra, a: Exact): Exact {
  return algebra.ring.dot(
    [...a].map(([monomial, c]) => ({
      a: new Map([[algebra.unit, c]]),
      b: algebra.mul(...monomial.powers.map(([atom, e]) => conjugatePower(algebra, atom, e))),
    })),
  );
}

export const isReal = (algebra: Algebra, a: Exact): boolean => algebra.equal(a, conjugate(algebra, a));

export const realPart = (algebra: Algebra, a: Exact): Exact =>
  algebra.scale(algebra.add(a, conjugate(algebra, a)), new Fraction(1, 2));
