/** Taylor models of expressions over one segment of the path, for s on the unit disc. */
import type { Expression } from "@asy/transform";
import { type CoefficientRing, mul, pow as power, remembered } from "@asy/transform/engine/arithmetic";
import {
  attempt,
  Ball,
  BallPolynomial,
  evaluate,
  IndeterminateError,
  integer,
  polynomialRing,
  pow,
  times,
  wholePower,
} from "@asy/transform/engine/ball";
import { rootExponent, tree } from "@asy/transform/engine/expression";
import { Fraction } from "fraction.js";
import { admitsPower, expModel, logModel, powerModel, sinCosModel } from "../ball/models.js";
import { LongStepError } from "../ball/recurrence.js";

/** s^valuation · model. The valuation is 0 except on a segment that starts at a singular point. */
export interface Model {
  readonly valuation: number;
  readonly model: BallPolynomial;
}

/** A segment x = a + h s^q that starts at a branch point or a zero of a denominator. */
export interface Ramification {
  readonly q: number;
  /** An exact ν for which the expression is O((x − a)^ν), if one is known. */
  order(e: Expression): Fraction | undefined;
}

/** No power of s makes the expression analytic at the start of the segment. */
export class SingularStartError extends IndeterminateError {
  constructor() {
    super("the coefficients are singular at the end of the path");
  }
}

export function shifted({ valuation, model }: Model, by = 0): BallPolynomial {
  if (model.length === 0 || valuation + by === 0) return model;
  if (valuation + by < 0) throw new SingularStartError();
  return model.mapped((part) => [...new Array<bigint>(valuation + by).fill(0n), ...part]);
}

/**
 * How x depends on s: as centre + length · s, or as centre + length · s^q from a singular point, or with a root as
 * centre · (1 + length · s)^root, which makes the roots of x polynomials. Then |length| is below 1.
 */
export interface Course {
  readonly centre: Ball;
  readonly length: Ball;
  readonly ramification?: Ramification;
  readonly root?: number;
}

/** The course that has a at s = −1 and b at s = 1. The straight line between them lies in the image of the unit disc. */
export function courseBetween(a: Ball, b: Ball, root: number, bits: number): Course {
  const ratio = root > 1 ? attempt(() => b.div(a, bits)) : undefined;
  if (ratio?.isCertainlyPositive()) {
    const q = pow(ratio, new Fraction(1, root), bits);
    const sum = q.add(Ball.ONE, bits);
    const length = q.sub(Ball.ONE, bits).div(sum, bits);
    // Under this bound the image is convex.
    if (length.isReal || times(length.absUpper(), integer(root)).isCertainlyBelow(Ball.ONE))
      return { centre: a.mul(wholePower(sum.shifted(-1), BigInt(root), bits), bits), length, root };
  }
  return { centre: a.add(b, bits).shifted(-1), length: b.sub(a, bits).shifted(-1) };
}

export class Segment {
  readonly ring: CoefficientRing<BallPolynomial>;
  /** dx/ds. */
  readonly speed: Model;
  private readonly known = new Map<Expression, Model>();
  private readonly x: BallPolynomial;
  private readonly ramification: Ramification | undefined;
  /** A power of a constant multiple of x, where that is a polynomial in s. */
  private readonly rootPower: ((base: Expression, exponent: Fraction) => BallPolynomial) | undefined;

  constructor(
    private readonly variable: string,
    { centre, length, ramification, root }: Course,
    private readonly bits: number,
  ) {
    const { term, ONE } = BallPolynomial;
    const ring = polynomialRing(bits);
    this.ring = ring;
    this.ramification = ramification;
    if (!root) {
      const q = ramification?.q ?? 1;
      this.x = this.sum([term(centre), term(length, q)]);
      this.speed = { valuation: q - 1, model: term(length.mul(integer(q), bits)) };
      return;
    }

    const line = this.sum([ONE, term(length, 1)]);
    const scaled = (factor: Ball, degree: number) => mul(ring, power(ring, line, degree), term(factor)).trimmed();
    this.rootPower = (base, exponent) => {
      const degree = exponent.mul(root);
      if (degree.d !== 1n) throw new TypeError("a power of x is no polynomial on this segment");
      // A real base keeps its sign, and any other must keep off the cut.
      const { model } = this.of(base);
      if (model.im && !admitsPower(model, exponent)) throw new LongStepError(2);
      return scaled(pow(evaluate(base, bits, centre), exponent, bits), degree.valueOf());
    };
    this.x = scaled(centre, root);
    this.speed = { valuation: 0, model: scaled(centre.mul(length, bits).mul(integer(root), bits), root - 1) };
  }

  private sum(parts: readonly BallPolynomial[]): BallPolynomial {
    return this.ring.dot(parts.map((a) => ({ a, b: BallPolynomial.ONE }))).trimmed();
  }

  times(a: Model, b: Model): Model {
    return { valuation: a.valuation + b.valuation, model: mul(this.ring, a.model, b.model).trimmed() };
  }

  /** The expression must be elementary, with no symbol but the variable. */
  of(e: Expression): Model {
    return remembered(this.known, e, () => {
      const { valuation, model } = this.compute(e);
      const { ramification } = this;
      if (!ramification || model.coefficient(0, model.error).isCertainlyNonzero()) return { valuation, model };
      const zeros = (ramification.order(e)?.mul(ramification.q).ceil().valueOf() ?? valuation) - valuation;
      if (zeros <= 0 || model.length === 0) return { valuation, model };
      // By the maximum principle, dividing out a known zero adds no more than the dropped coefficients to the error.
      const rest = model.mapped(
        (part) => (part.length > zeros ? part.slice(zeros) : [0n]),
        model.error + model.weightFrom(0, zeros),
      );
      return { valuation: valuation + zeros, model: rest };
    });
  }

  private compute(e: Expression): Model {
    const { bits } = this;
    const regular = (model: BallPolynomial) => ({ valuation: 0, model });
    if (!tree.mentions(e, this.variable)) return regular(BallPolynomial.term(evaluate(e, bits)));
    if (e.kind === "symbol") return regular(this.x);
    if (e.kind === "product") return e.factors.map((factor) => this.of(factor)).reduce((a, b) => this.times(a, b));
    if (e.kind === "sum") {
      const terms = e.terms.map((term) => this.of(term));
      const valuation = Math.min(...terms.map((term) => term.valuation));
      return { valuation, model: this.sum(terms.map((term) => shifted(term, -valuation))) };
    }
    if (e.kind === "call" && e.name === "exp") return regular(expModel(shifted(this.of(e.argument)), bits));
    if (e.kind === "call" && e.name === "log") return regular(logModel(shifted(this.of(e.argument)), bits));
    if (e.kind === "call" && (e.name === "sin" || e.name === "cos"))
      return regular(sinCosModel(shifted(this.of(e.argument)), e.name, bits));
    if (e.kind !== "power" || e.exponent.kind !== "number") throw new TypeError("the expression is not elementary");

    const exponent = e.exponent.value;
    if (this.rootPower && rootExponent(e, this.variable)?.gt(0)) return regular(this.rootPower(e.base, exponent));
    const base = this.of(e.base);
    if (exponent.d === 1n && exponent.s > 0n) {
      const digits = [...exponent.n.toString(2).slice(1)];
      return digits.reduce(
        (value, digit) => (digit === "1" ? this.times(this.times(value, value), base) : this.times(value, value)),
        base,
      );
    }
    const valuation = exponent.mul(base.valuation);
    if (valuation.d !== 1n) throw new SingularStartError();
    return { valuation: valuation.valueOf(), model: powerModel(base.model, exponent, bits) };
  }
}
