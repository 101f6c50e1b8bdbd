/** The ring of sums of monomials, kept in normal form. Its coefficients may be exact or enclosures. */
import type { Fraction } from "fraction.js";
import type { CoefficientRing, Product } from "../arithmetic/ring.js";
import { LIMITS, pastLimit } from "../limits.js";
import { tick } from "../task.js";
import type { Exact, Monomial, Sum } from "./monomial.js";

/** The exact identities that a ring of sums works by. */
export interface Identities {
  readonly unit: Monomial;
  /** The normal form of a monomial, written over a denominator that its own divides. */
  rewritten(monomial: Monomial, denominator: Monomial): Exact;
  /** The monomial m with `monomial` = −m, where that is all there is to its normal form, as for i². */
  opposite(monomial: Monomial): Monomial | undefined;
  /** The derivative in t. */
  slope(monomial: Monomial): Exact;
  /** du/dt. */
  slopeOfU(): Exact;
}

type Pending<C> = Map<Monomial, Product<C>[]>;

export class SumRing<C> implements CoefficientRing<Sum<C>> {
  readonly zero: Sum<C> = new Map();
  readonly one: Sum<C>;

  constructor(
    private readonly identities: Identities,
    private readonly polynomials: CoefficientRing<C>,
    private readonly lift: (exact: Exact) => Sum<C>,
  ) {
    this.one = new Map([[identities.unit, polynomials.one]]);
  }

  rational(value: Fraction): Sum<C> {
    return value.n === 0n ? this.zero : new Map([[this.identities.unit, this.polynomials.rational(value)]]);
  }

  isZero(a: Sum<C>): boolean {
    return a.size === 0;
  }

  dot(products: readonly Product<Sum<C>>[]): Sum<C> {
    const pending: Pending<C> = new Map();
    for (const { a, b, negate } of products) {
      if (a.size * b.size > LIMITS.exactProducts) {
        throw pastLimit("the number of terms in an exact product", LIMITS.exactProducts);
      }
      for (const [monomial, c] of a) this.queue(pending, monomial, c, b, negate === true);
    }
    return this.settle(pending);
  }

  derivative(a: Sum<C>): Sum<C> {
    const { identities, polynomials } = this;
    const pending: Pending<C> = new Map();
    for (const [monomial, c] of a) {
      const inner = polynomials.derivative(c);
      if (!polynomials.isZero(inner)) this.queue(pending, monomial, inner, this.lift(identities.slopeOfU()), false);
      if (monomial.varies) this.queue(pending, identities.unit, c, this.lift(identities.slope(monomial)), false);
    }
    return this.settle(pending);
  }

  /** Adds ± c · monomial · factor to the work to be done. */
  private queue(pending: Pending<C>, monomial: Monomial, c: C, factor: Sum<C>, negate: boolean): void {
    tick(2 + 2 * factor.size);
    factor.forEach((d, other) => {
      const raw = monomial.times(other);
      const opposite = raw.reduced ? undefined : this.identities.opposite(raw);
      const product = { a: c, b: d, negate: opposite ? !negate : negate };
      const group = pending.get(opposite ?? raw);
      if (group) group.push(product);
      else pending.set(opposite ?? raw, [product]);
    });
  }

  /** Does the work: first for the monomials that are not in normal form, whose results join the others. */
  private settle(pending: Pending<C>): Sum<C> {
    const { identities, polynomials } = this;
    for (let settled = false; !settled; ) {
      settled = true;
      const denominators = new Map<string, Monomial>();
      for (const { family, denominator } of pending.keys()) {
        denominators.set(family, denominators.get(family)?.meet(denominator) ?? denominator);
      }
      for (const monomial of [...pending.keys()]) {
        const denominator = denominators.get(monomial.family) ?? monomial.denominator;
        if (monomial.reduced && monomial.denominator === denominator) continue;
        const c = polynomials.dot(pending.get(monomial) ?? []);
        pending.delete(monomial);
        if (polynomials.isZero(c)) continue;
        this.queue(pending, identities.unit, c, this.lift(identities.rewritten(monomial, denominator)), false);
        settled = false;
      }
    }
    const sum = new Map<Monomial, C>();
    for (const [monomial, products] of pending) {
      const c = polynomials.dot(products);
      if (!polynomials.isZero(c)) sum.set(monomial, c);
    }
    return sum;
  }
}
