/** The atoms that depend on t: sines and cosines of its multiples, and generic functions. */
import { Fraction } from "fraction.js";
import { coefficientOf, degreeOf } from "../arithmetic/rational-polynomial.js";
import { pow } from "../arithmetic/ring.js";
import { call } from "../expression/tree.js";
import { type Algebra, varies, type Wave } from "./algebra.js";
import { isReal, powersOf } from "./atoms.js";
import { cancel, divideExactly } from "./division.js";
import type { Exact, Monomial } from "./monomial.js";
import { imaginaryUnit } from "./radicals.js";

const ONE = new Fraction(1);

function circle(algebra: Algebra, { main, argument }: Wave): { sin: Exact; cos: Exact } {
  const u = algebra.term([], ONE, 1);
  const atom = algebra.atom("cofunction", () => ({
    kind: "cofunction",
    raised: powersOf(call(main === "sin" ? "cos" : "sin", argument)),
    rule: { limit: new Fraction(2), value: () => algebra.sub(algebra.ring.one, algebra.mul(u, u)) },
    derivative: () => (main === "sin" ? algebra.neg(u) : u),
  }));
  const w = algebra.term([[atom, ONE]]);
  return main === "sin" ? { sin: u, cos: w } : { sin: w, cos: u };
}

export function setWave(algebra: Algebra, wave: Wave): void {
  const { sin, cos } = circle(algebra, wave);
  algebra.wave = wave;
  algebra.turn = wave.main === "sin" ? cos : algebra.neg(sin);
}

/** exp(i k t). */
export function harmonic(algebra: Algebra, wave: Wave, k: number): Exact {
  const { sin, cos } = circle(algebra, wave);
  const turn = algebra.mul(imaginaryUnit(algebra), k < 0 ? algebra.neg(sin) : sin);
  return pow(algebra.ring, algebra.add(cos, turn), Math.abs(k));
}

/** Whether a is a constant times f′/f, for a real base f that has no zero. */
function isLogarithmicDerivative(algebra: Algebra, a: Exact): boolean {
  return algebra.atoms.some((atom) => {
    if (atom.kind !== "base" || !atom.derivative || !isReal(algebra, atom.value)) return false;
    const factor = divideExactly(algebra, cancel(algebra, algebra.mul(a, atom.value)), atom.derivative());
    return factor !== undefined && !varies(factor) && algebra.hypotheses.holds(atom.value, "nonzero");
  });
}

/**
 * True only if the mean over a period is 0: so it is for f′/f, terms that change sign with w average out, and powers of u have known means.
 */
export function hasZeroMean(algebra: Algebra, a: Exact): boolean {
  if (isLogarithmicDerivative(algebra, a)) return true;
  const isEven = (monomial: Monomial): boolean =>
    monomial.powers.every(
      ([atom]) => !atom.derivative || (atom.kind === "base" && [...atom.value.keys()].every(isEven)),
    );
  const means: Exact[] = [];
  for (const [monomial, c] of a) {
    const rest = monomial.part((atom) => atom.kind !== "cofunction");
    if (rest !== monomial && isEven(rest)) continue;
    if (monomial.varies) return false;
    for (let degree = 0, mean = ONE; degree <= degreeOf(c); degree += 2, mean = mean.mul(degree - 1).div(degree)) {
      means.push(algebra.term(monomial.powers, coefficientOf(c, degree).mul(mean)));
    }
  }
  return algebra.add(...means).size === 0;
}

/** A derivative of a generic function at t. From the order of its rule on, it is written through lower ones. */
export function generic(
  algebra: Algebra,
  wave: Wave,
  name: string,
  order: number,
  rule?: { order: number; value(): Exact },
): Exact {
  if (rule && order >= rule.order) {
    return order === rule.order ? rule.value() : algebra.ring.derivative(generic(algebra, wave, name, order - 1, rule));
  }
  const atom = algebra.atom(`generic ${name} ${order}`, () => ({
    kind: "generic",
    name,
    order,
    raised: powersOf({ kind: "function", name, derivative: order, argument: wave.argument }),
    derivative: () => generic(algebra, wave, name, order + 1, rule),
  }));
  return algebra.term([[atom, ONE]]);
}
