/** The values of periodic coefficients over a set of phases t: one point, or one cell of the period. */

import type { Algebra } from "../algebra/algebra.js";
import type { Atom, Monomial } from "../algebra/monomial.js";
import { remembered } from "../arithmetic/remembered.js";
import type { Product } from "../arithmetic/ring.js";
import { Ball } from "../ball/ball.js";
import { BallPolynomial } from "../ball/polynomial.js";
import { pow } from "../ball/power.js";
import type { Lifting, Terms } from "./lifting.js";

/** Where the values of the simplest functions come from. */
export interface Source {
  /** A polynomial in u. */
  polynomial(p: BallPolynomial): Ball;
  /** w, or a generic function. */
  leaf(atom: Atom): Ball;
}

export class Phase {
  private readonly atoms = new Map<Atom, Ball>();
  private readonly monomials = new Map<Monomial, Ball>();
  private readonly polynomials = new WeakMap<BallPolynomial, Ball>();

  constructor(
    private readonly lifting: Lifting,
    private readonly source: Source,
    private readonly bits: number,
  ) {}

  atom(atom: Atom): Ball {
    return remembered(this.atoms, atom, () =>
      atom.kind === "base" ? this.value(this.lifting.lift(atom.value)) : this.source.leaf(atom),
    );
  }

  /** u and w. */
  circular({ atoms }: Algebra): [Ball, Ball] {
    const w = atoms.find((atom) => atom.kind === "cofunction");
    if (!w) throw new TypeError("there is no periodic factor");
    return [this.source.polynomial(BallPolynomial.term(Ball.ONE, 1)), this.atom(w)];
  }

  value(a: Terms): Ball {
    const products: Product<Ball>[] = [];
    for (const [monomial, p, negate] of a) {
      products.push({
        a: this.monomial(monomial),
        b: remembered(this.polynomials, p, () => this.source.polynomial(p)),
        negate,
      });
    }
    return Ball.dot(products, this.bits);
  }

  private monomial(monomial: Monomial): Ball {
    return remembered(this.monomials, monomial, () => {
      if (!monomial.varies) return this.lifting.constantOf(monomial);
      const [first, others] = monomial.split();
      if (first === monomial) return pow(this.atom(first.powers[0][0]), first.powers[0][1], this.bits);
      return this.monomial(first).mul(this.monomial(others), this.bits);
    });
  }
}

/** One value of t, given by u and w. */
export function pointSource(u: Ball, w: Ball, bits: number): Source {
  return {
    polynomial: (p) => p.at(u, bits),
    leaf(atom) {
      if (atom.kind !== "cofunction") throw new TypeError("a generic function has no value at a point");
      return w;
    },
  };
}
