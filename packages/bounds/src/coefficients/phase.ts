/** The values of periodic coefficients over a set of phases t: one point, or one cell of the period. */
import { type Atom, type Exact, type Monomial, remembered, type Sum } from "@asy/transform/engine";
import { Ball } from "../ball/ball.js";
import type { BallPolynomial } from "../ball/polynomial.js";
import { pow } from "../ball/power.js";

export type Periodic = Sum<BallPolynomial>;

export abstract class Phase {
  private readonly atoms = new Map<Atom, Ball>();
  private readonly monomials = new Map<Monomial, Ball>();

  constructor(
    protected readonly lift: (a: Exact) => Periodic,
    private readonly bits: number,
  ) {}

  /** The values of a polynomial in u. */
  protected abstract polynomial(p: BallPolynomial): Ball;
  /** The values of w, or of a generic function. */
  protected abstract leaf(atom: Atom): Ball;

  atom(atom: Atom): Ball {
    return remembered(this.atoms, atom, () =>
      atom.kind === "base" ? this.value(this.lift(atom.value)) : this.leaf(atom),
    );
  }

  value(a: Periodic): Ball {
    const products: { a: Ball; b: Ball }[] = [];
    for (const [monomial, p] of a) products.push({ a: this.monomial(monomial), b: this.polynomial(p) });
    return Ball.dot(products, this.bits);
  }

  private monomial(monomial: Monomial): Ball {
    return remembered(this.monomials, monomial, () => {
      const [first, ...others] = monomial.powers;
      if (!first) return Ball.ONE;
      if (others.length === 0) return pow(this.atom(first[0]), first[1], this.bits);
      return this.monomial(monomial.of([first])).mul(this.monomial(monomial.of(others)), this.bits);
    });
  }
}

/** One value of t. */
export class PointPhase extends Phase {
  constructor(
    lift: (a: Exact) => Periodic,
    private readonly precision: number,
    private readonly u: Ball,
    private readonly w: Ball,
  ) {
    super(lift, precision);
  }

  protected polynomial(p: BallPolynomial): Ball {
    return p.at(this.u, this.precision);
  }

  protected leaf(atom: Atom): Ball {
    if (atom.kind !== "cofunction") throw new TypeError("a generic function has no value at a point");
    return this.w;
  }
}
