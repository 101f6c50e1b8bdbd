/** The atoms other than roots: π, parameters, bases and exponentials. Complex conjugation, which must know them all. */

import { Fraction } from "fraction.js";
import { coefficientOf } from "../arithmetic/rational-polynomial.js";
import { pow } from "../arithmetic/ring.js";
import { closeValue, evaluate } from "../ball/evaluate.js";
import { namedNumber } from "../ball/named.js";
import { LOW } from "../ball/real.js";
import { call, type Expression, negate, number, PI, power, product, symbol } from "../expression/tree.js";
import { type Algebra, keyOf, varies } from "./algebra.js";
import type { Atom, Exact } from "./monomial.js";
import { imaginaryUnit, isAlgebraic, isCheapTurn, unity } from "./radicals.js";
import { holdsParameter, toExpression } from "./to-expression.js";

const ONE = new Fraction(1);

export const powersOf = (base: Expression) => (exponent: Fraction) => power(base, number(exponent));

export const pi = (algebra: Algebra): Exact =>
  algebra.term([[algebra.atom("pi", () => ({ kind: "pi", raised: powersOf(PI) })), ONE]]);

export const parameter = (algebra: Algebra, name: string): Exact =>
  algebra.term([
    [algebra.atom(`parameter ${name}`, () => ({ kind: "parameter", raised: powersOf(symbol(name)) })), ONE],
  ]);

/** A named number. The atom is whichever of ±it has the positive real part, so that its roots stay off the cut. */
export function enclosed(algebra: Algebra, node: Expression & { kind: "symbol" }): Exact {
  const enclose = (bits: number) => evaluate(node, bits);
  const flip = enclose(LOW).realPart().isCertainlyNegative();
  const atomOf = (isMirror: boolean): Atom =>
    algebra.atom(`enclosed ${node.name} ${isMirror}`, () => {
      const own = isMirror ? namedNumber(`${node.name}_conjugate`, (bits) => enclose(bits).conj()) : node;
      const base = flip ? negate(own) : own;
      const raised = (exponent: Fraction): Expression =>
        exponent.d === 1n ? power(base, number(exponent)) : { kind: "power", base, exponent: number(exponent) };
      return { kind: "parameter", raised, mirror: enclose(LOW).isReal ? undefined : () => atomOf(!isMirror) };
    });
  return algebra.term([[atomOf(false), ONE]], flip ? ONE.neg() : ONE);
}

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

/** The principal logarithm of a constant that is not 0. */
export function logAtom(algebra: Algebra, argument: Exact): Atom {
  const raised = powersOf(call("log", toExpression(algebra, argument)));
  return algebra.atom(`log ${keyOf(argument)}`, () => ({ kind: "log", argument, raised }));
}

/** exp(i · angle) by the sine and the cosine of a real angle, so that a phase as in sin(x + 1) leaves everything real. */
function rotation(algebra: Algebra, angle: Exact, sign: bigint): Exact {
  const part = (name: "sin" | "cos", rule?: Atom["rule"]) => {
    // The atom is whichever of ±value seems positive, so that its roots need no further base.
    const value = call(name, toExpression(algebra, angle));
    const flip = !holdsParameter(algebra, angle) && closeValue(value)?.isCertainlyNegative() === true;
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

/** What must lie off the cut if this power of the atom is to commute with conjugation. */
function branchOf(algebra: Algebra, atom: Atom, e: Fraction): Exact | undefined {
  if (atom.kind === "log") return atom.argument;
  return e.d === 1n || isAlgebraic(atom) || atom.kind === "pi" || atom.kind === "exp"
    ? undefined
    : algebra.valueOfAtom(atom);
}

const innerOf = (atom: Atom) => (atom.kind === "base" ? atom.value : "argument" in atom ? atom.argument : undefined);

function conjugatePower(algebra: Algebra, atom: Atom, e: Fraction): Exact {
  if (atom.kind === "unity") return unity(algebra, e.neg());
  if (atom.kind === "root") return pow(algebra.ring, atom.conjugate(), e.valueOf());
  const inner = innerOf(atom);
  const mirror = inner && conjugate(algebra, inner);
  const branch = branchOf(algebra, atom, e);
  if (branch) algebra.hypotheses.require(branch, "off-cut");
  if (atom.kind === "parameter" && atom.mirror) return algebra.term([[atom.mirror(), e]]);
  if (!mirror || algebra.equal(inner, mirror)) return algebra.term([[atom, e]]);
  if (atom.kind === "exp") return exponential(algebra, algebra.scale(mirror, e));
  return algebra.term([[(atom.kind === "log" ? logAtom : baseAtom)(algebra, mirror), e]]);
}

/** Parameters count as real. Whatever has a fractional power or a logarithm is required to lie off the cut. */
export function conjugate(algebra: Algebra, a: Exact): Exact {
  return algebra.ring.dot(
    [...a].map(([monomial, c]) => ({
      a: new Map([[algebra.unit, c]]),
      b: algebra.mul(...monomial.powers.map(([atom, e]) => conjugatePower(algebra, atom, e))),
    })),
  );
}

/** Whether `conjugate` needs no new assumption. */
export function hasKnownConjugate(algebra: Algebra, a: Exact): boolean {
  return [...a.keys()].every(({ powers }) =>
    powers.every(([atom, e]) => {
      const [inner, branch] = [innerOf(atom), branchOf(algebra, atom, e)];
      return (!inner || hasKnownConjugate(algebra, inner)) && (!branch || algebra.hypotheses.holds(branch, "off-cut"));
    }),
  );
}

/** True only if it is real. It assumes nothing new: √a is real only once a > 0 is assumed. */
export const isReal = (algebra: Algebra, a: Exact): boolean =>
  hasKnownConjugate(algebra, a) && algebra.equal(a, conjugate(algebra, a));

export const realPart = (algebra: Algebra, a: Exact): Exact =>
  algebra.scale(algebra.add(a, conjugate(algebra, a)), new Fraction(1, 2));

export const imaginaryPart = (algebra: Algebra, a: Exact): Exact =>
  realPart(algebra, algebra.neg(algebra.mul(a, imaginaryUnit(algebra))));
