/** Taylor models of expressions over one segment x = from + length · s^q, for s on the unit disc. */
import type { Expression } from "@asy/transform";
import { type CoefficientRing, mul, remembered, tree } from "@asy/transform/engine";
import { type Ball, IndeterminateError } from "../ball/ball.js";
import { evaluate } from "../ball/evaluate.js";
import { expModel, powerModel, sinCosModel } from "../ball/models.js";
import { BallPolynomial, polynomialRing } from "../ball/polynomial.js";

/** s^valuation · model. The valuation is 0 except on a segment that starts at a singular point. */
export interface Model {
  readonly valuation: number;
  readonly model: BallPolynomial;
}

/** A segment that starts at a branch point or a zero of a denominator. */
export interface Ramification {
  readonly q: number;
  /** Whether an expression is analytic in x at the start, and exactly 0 there. */
  vanishes(e: Expression): boolean;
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

export class Segment {
  readonly ring: CoefficientRing<BallPolynomial>;
  private readonly known = new Map<Expression, Model>();
  private readonly x: BallPolynomial;

  constructor(
    private readonly variable: string,
    from: Ball,
    length: Ball,
    private readonly bits: number,
    private readonly ramification?: Ramification,
  ) {
    this.ring = polynomialRing(bits);
    this.x = this.sum([BallPolynomial.term(from), BallPolynomial.term(length, ramification?.q ?? 1)]);
  }

  private sum(parts: readonly BallPolynomial[]): BallPolynomial {
    return this.ring.dot(parts.map((a) => ({ a, b: BallPolynomial.ONE }))).trimmed();
  }

  private times(a: Model, b: Model): Model {
    return { valuation: a.valuation + b.valuation, model: mul(this.ring, a.model, b.model).trimmed() };
  }

  /** The expression must be elementary, with no symbol but the variable. */
  of(e: Expression): Model {
    return remembered(this.known, e, () => {
      const { valuation, model } = this.compute(e);
      const q = this.ramification?.q ?? 0;
      if (valuation !== 0 || !this.ramification?.vanishes(e)) return { valuation, model };
      // By the maximum principle, dividing out a known zero adds no more than the dropped coefficients to the error.
      const rest = model.mapped(
        (part) => (part.length > q ? part.slice(q) : [0n]),
        model.error + model.weightFrom(0, q),
      );
      return { valuation: q, model: rest };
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
    if (e.kind === "call" && (e.name === "sin" || e.name === "cos"))
      return regular(sinCosModel(shifted(this.of(e.argument)), e.name, bits));
    if (e.kind !== "power" || e.exponent.kind !== "number") throw new TypeError("the expression is not elementary");

    const base = this.of(e.base);
    const exponent = e.exponent.value;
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
