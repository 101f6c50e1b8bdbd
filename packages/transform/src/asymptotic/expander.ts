/** Expansions of a problem's coefficients to a given order, going as deep as cancellation makes necessary. */
import { Fraction } from "fraction.js";
import type { Algebra } from "../algebra/algebra.js";
import type { Exact } from "../algebra/monomial.js";
import { remembered } from "../arithmetic/remembered.js";
import { OutsideMethodError } from "../errors.js";
import { printExpression } from "../expression/print.js";
import type { Expression } from "../expression/tree.js";
import { Expansion, growingExponential, type Rules, TooShallow } from "./expansion.js";
import type { Proviso, Term } from "./remainder.js";
import { absorb, seemsToDecay } from "./scaled.js";
import { isZeroSeries, leadingOrder, type Series, truncate } from "./series.js";

export interface Expanded extends Series {
  readonly periodic: boolean;
  readonly provisos: readonly Proviso[];
}

const MOST_DEEPENINGS = 11;

export class Expander {
  private readonly byDepth = new Map<string, Expansion>();

  /** The expansions that leave nothing out, which serve for every order. */
  private readonly finite = new WeakMap<Expression, Expanded>();

  constructor(
    readonly algebra: Algebra,
    private readonly rules: Rules,
  ) {}

  /** All terms of order below `order`, and a remainder of at least that order. */
  to(e: Expression, order: Fraction): Expanded {
    const { algebra } = this;
    const finite = this.finite.get(e);
    if (finite) return { ...finite, ...truncate(finite, order) };
    let depth = order.gt(1) ? order.ceil().add(1) : new Fraction(2);
    for (let attempt = 0; attempt < MOST_DEEPENINGS; attempt++) {
      const expansion = remembered(this.byDepth, depth.toFraction(), () => new Expansion(algebra, this.rules, depth));
      try {
        const value = expansion.of(e);
        const { series, exponent, periodic } = value;
        const { provisos } = expansion;
        if (exponent.length && !isZeroSeries(series)) {
          if (!seemsToDecay(algebra, exponent)) throw growingExponential(algebra, e, value);
          return { ...absorb(algebra, series, exponent, order), periodic: false, provisos };
        }
        if (!series.rest) this.finite.set(e, { terms: series.terms, periodic, provisos });
        if (!series.rest || series.rest.order.gte(order)) return { ...truncate(series, order), periodic, provisos };
        // The rest may be one term that lies far below the others, and stays as it is until the depth reaches that term.
        const wanted = [
          depth.add(order.sub(series.rest.order)),
          order.sub(leadingOrder(series)),
          depth.add(2 ** attempt - 1),
        ];
        depth = wanted.reduce((a, b) => (b.gt(a) ? b : a)).ceil();
      } catch (error) {
        if (!(error instanceof TooShallow)) throw error;
        depth = depth.add(2 * 2 ** attempt);
      }
    }
    throw new OutsideMethodError(
      "coefficient",
      `in ${printExpression(e)}, terms cancel so far that no leading power could be found`,
    );
  }

  /** The leading term. There is none for zero, and for what is smaller than every power that was tried. */
  leading(e: Expression): { term: Term | undefined; periodic: boolean } {
    let expanded = this.to(e, new Fraction(1));
    for (const order of [8, 32]) {
      if (expanded.terms.length === 0 && expanded.rest) expanded = this.to(e, expanded.rest.order.add(order));
    }
    return { term: expanded.terms[0], periodic: expanded.periodic };
  }

  /** The value of an expression that is constant, or periodic. */
  value(e: Expression): Exact {
    return this.to(e, new Fraction(1)).terms[0]?.coefficient ?? this.algebra.ring.zero;
  }
}
