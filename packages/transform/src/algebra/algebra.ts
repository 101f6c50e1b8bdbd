/** The exact ring of one problem: its atoms, their identities, and what has been assumed of them. */
import { Fraction } from "fraction.js";
import { coefficientOf, degreeOf, RATIONAL_POLYNOMIALS, rationalTerm } from "../arithmetic/rational-polynomial.js";
import { remembered } from "../arithmetic/remembered.js";
import { mul, neg, pow, sub, total } from "../arithmetic/ring.js";
import type { Expression } from "../expression/tree.js";
import { type Atom, type AtomDefinition, type Exact, Monomial, type Powers } from "./monomial.js";
import { type Identities, SumRing } from "./sum-ring.js";

/** The argument t = frequency · x^power of all periodic factors. */
export interface Wave {
  readonly power: Fraction;
  readonly frequency: Exact;
  /** t, in the problem's variable. */
  readonly argument: Expression;
  /** Which function of t is u, the variable of the coefficient polynomials. */
  readonly main: "sin" | "cos";
}

/** What must hold of a value, for all t: that it is not 0, or that it avoids the whole cut (−∞, 0]. */
export type Condition = "nonzero" | "off-cut";

/** A condition on parameters or generic functions under which a formula holds. */
export interface Assumption {
  /** What the condition is on. If it holds the variable, the condition is meant for all values of that. */
  readonly expression: Expression;
  /** What it must be. */
  readonly is: "nonzero" | "positive";
}

/** The judge of every hypothesis that the exact work needs. It is asked first, so no value exists without its hypotheses. */
export interface Hypotheses {
  /** Returns only once the condition is proven, or follows from `assumptions`. */
  require(value: Exact, condition: Condition): void;
  /** True only if that is so already, with no new assumption. */
  holds(value: Exact, condition: Condition): boolean;
  /** Whether the real part is negative where it was tried. It chooses how to write a value, and proves nothing. */
  looksNegative(value: Exact): boolean;
  readonly assumptions: readonly Assumption[];
}

const ONE = new Fraction(1);

export class Algebra implements Identities {
  readonly unit = Monomial.unit();
  readonly ring = new SumRing(this, RATIONAL_POLYNOMIALS, (exact) => exact);
  readonly hypotheses: Hypotheses;
  /** The right sides of the generic functions' rules. */
  readonly laws: Exact[] = [];
  wave: Wave | undefined;
  /** du/dt. It is set with `wave`. */
  turn: Exact = this.ring.zero;

  private readonly named = new Map<string, Atom>();
  private readonly rewritings = new Map<Monomial, Map<Monomial, Exact>>();
  private readonly opposites = new Map<Monomial, Monomial | null>();
  private readonly slopes = new Map<Monomial, Exact>();

  constructor(
    readonly variable: string,
    judge: (algebra: Algebra) => Hypotheses,
    /** The letter of the names that roots with no formula get. */
    private readonly rootLetter: string,
  ) {
    this.hypotheses = judge(this);
  }

  get atoms(): Atom[] {
    return [...this.named.values()];
  }

  /** The atom of this name, which is defined on first use. */
  atom(name: string, define: () => AtomDefinition): Atom {
    return remembered(this.named, name, () => ({ ...define(), id: this.named.size }));
  }

  /** The name of the next root that has no formula. */
  freshName(): string {
    return `${this.rootLetter}_${this.atoms.filter((atom) => atom.kind === "root").length + 1}`;
  }

  /** The atom to the power 1. */
  valueOfAtom(atom: Atom): Exact {
    return atom.kind === "base" ? atom.value : this.term([[atom, ONE]]);
  }

  rational(value: Fraction | bigint | number): Exact {
    return this.ring.rational(new Fraction(value));
  }

  /** coefficient · u^degree · Π atom^exponent. Atoms with a rule take no negative exponent. */
  term(powers: Powers, coefficient = ONE, degree = 0): Exact {
    return this.mul(new Map([[this.unit.of(powers), rationalTerm(coefficient, degree)]]), this.ring.one);
  }

  add(...parts: Exact[]): Exact {
    return total(this.ring, parts);
  }

  sub(a: Exact, b: Exact): Exact {
    return sub(this.ring, a, b);
  }

  neg(a: Exact): Exact {
    return neg(this.ring, a);
  }

  mul(...factors: Exact[]): Exact {
    return factors.length ? factors.reduce((a, b) => mul(this.ring, a, b)) : this.ring.one;
  }

  scale(a: Exact, factor: Fraction | number): Exact {
    return this.mul(a, this.rational(factor));
  }

  /** True only if they are equal. Equal numbers with different normal forms exist, such as √5 and a sum of fifth roots of 1. */
  equal(a: Exact, b: Exact): boolean {
    return this.sub(a, b).size === 0;
  }

  /** The value, if it is a rational number. */
  asFraction(a: Exact): Fraction | undefined {
    const c = a.size === 0 ? RATIONAL_POLYNOMIALS.zero : a.size === 1 ? a.get(this.unit) : undefined;
    return c && degreeOf(c) < 1 ? coefficientOf(c, 0) : undefined;
  }

  rewritten(monomial: Monomial, denominator: Monomial): Exact {
    return remembered(
      remembered(this.rewritings, monomial, () => new Map()),
      denominator,
      () => {
        const kept: [Atom, Fraction][] = [];
        const factors: Exact[] = [];
        for (const atom of new Set([...monomial.powers, ...denominator.powers].map(([atom]) => atom))) {
          const e = monomial.exponentOf(atom);
          const excess =
            atom.kind === "base"
              ? e.floor().sub(denominator.exponentOf(atom))
              : atom.rule && e.div(atom.rule.limit).floor();
          kept.push([atom, excess ? e.sub(excess.mul(atom.rule?.limit ?? ONE)) : e]);
          const value = excess?.n ? (atom.kind === "base" ? atom.value : atom.rule?.value()) : undefined;
          if (value) factors.push(pow(this.ring, value, Number(excess?.n)));
        }
        return this.mul(this.term(kept), ...factors);
      },
    );
  }

  opposite(monomial: Monomial): Monomial | undefined {
    const known = this.opposites.get(monomial);
    if (known !== undefined) return known ?? undefined;
    const i = monomial.powers.find(([atom, e]) => atom.kind === "unity" && atom.prime === 4n && e.equals("1/2"));
    const opposite = i && monomial.part((atom) => atom !== i[0]);
    this.opposites.set(monomial, opposite ?? null);
    return opposite;
  }

  slope(monomial: Monomial): Exact {
    return remembered(this.slopes, monomial, () =>
      this.ring.dot(
        monomial.powers.flatMap(([atom, e]) =>
          atom.derivative ? [{ a: this.term([...monomial.powers, [atom, ONE.neg()]], e), b: atom.derivative() }] : [],
        ),
      ),
    );
  }

  slopeOfU(): Exact {
    return this.turn;
  }
}

/** Whether it depends on t. */
export const varies = (a: Exact): boolean => [...a].some(([monomial, c]) => monomial.varies || degreeOf(c) > 0);

/** Equal keys mean equal values. */
export function keyOf(a: Exact): string {
  const terms = [...a].map(([{ powers }, { integers, shift, odd, negative }]) =>
    [
      powers.map(([atom, e]) => `${atom.id}^${e.toFraction()}`),
      integers.coefficients.map((c) => (negative ? -c : c)),
      shift,
      odd,
    ].join(":"),
  );
  return terms.sort().join(";");
}
