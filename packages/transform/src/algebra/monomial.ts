/** Atoms, the indeterminates of the exact ring, and their products. docs/architecture.md describes the normal form. */
import { Fraction } from "fraction.js";
import type { RationalPolynomial } from "../arithmetic/rational-polynomial.js";
import type { Expression } from "../expression/tree.js";

/** A sum of monomials, each times a polynomial C in u, where u is sin t or cos t. No coefficient is zero. */
export type Sum<C> = ReadonlyMap<Monomial, C>;

/** An exact constant or periodic function, in normal form. */
export type Exact = Sum<RationalPolynomial>;

/** A number that results call by a name. */
export interface NamedRoot {
  /** Its name, such as `r_1`. */
  readonly name: string;
  /** A polynomial in that name, of which it is a simple root. */
  readonly polynomial: Expression;
  /** A decimal that is nearer to it than to any other root of that polynomial. */
  readonly near: Expression;
}

export type AtomKind =
  /** exp(2πi · exponent). */
  | { readonly kind: "unity"; readonly prime: bigint }
  | { readonly kind: "radical"; readonly radicand: bigint }
  | { readonly kind: "pi" }
  /** A real symbol; or a number that is known only to lie in a ball, with another atom for its conjugate if it is not real. */
  | { readonly kind: "parameter"; readonly mirror?: (() => Atom) | undefined }
  /** exp(exponent · argument), or log(argument)^exponent. */
  | { readonly kind: "exp" | "log"; readonly argument: Exact }
  /** A root of a polynomial, which has no formula. */
  | { readonly kind: "root"; readonly description: NamedRoot; conjugate(): Exact }
  /** The sine or the cosine of a real constant. */
  | { readonly kind: "circular" }
  /** w: of sin t and cos t, the one that is not u. */
  | { readonly kind: "cofunction" }
  | { readonly kind: "generic"; readonly name: string; readonly order: number }
  /** A sum that is raised to a negative or fractional power. */
  | { readonly kind: "base"; readonly value: Exact };

export type AtomDefinition = AtomKind & {
  /** This atom to a rational power. */
  raised(exponent: Fraction): Expression;
  /** atom^limit = value. In normal form the exponent is below the limit. */
  readonly rule?: { readonly limit: Fraction; value(): Exact };
  /** The derivative in t. A constant has none. */
  readonly derivative?: () => Exact;
};

export type Atom = AtomDefinition & { readonly id: number };
export type Powers = readonly (readonly [Atom, Fraction])[];

const keyOf = (powers: Powers) => powers.map(([atom, e]) => `${atom.id}^${e.s * e.n}/${e.d}`).join();

/** A product of powers of atoms. Equal monomials are one object, which remembers its products. */
export class Monomial {
  /** Whether it depends on t. */
  readonly varies: boolean;
  /** Whether every exponent is below its atom's limit, which is 1 for a base. */
  readonly reduced: boolean;
  /** The fractional parts of its bases' exponents. Terms of one family are kept over one denominator. */
  readonly family: string;
  private readonly products = new Map<Monomial, Monomial>();
  private readonly multiples = new Map<Monomial, Monomial>();
  private halves: readonly [Monomial, Monomial] | undefined;
  private below: Monomial | undefined;

  private constructor(
    readonly powers: Powers,
    private readonly table: Map<string, Monomial>,
  ) {
    this.varies = powers.some(([atom]) => atom.derivative);
    this.reduced = powers.every(([atom, e]) => (atom.kind === "base" ? e.lt(1) : !atom.rule || e.lt(atom.rule.limit)));
    const fractional = powers.filter(([atom, e]) => atom.kind === "base" && e.d !== 1n);
    this.family = keyOf(fractional.map(([atom, e]) => [atom, e.sub(e.floor())]));
  }

  /** The monomial 1 of a new table. */
  static unit(): Monomial {
    const table = new Map<string, Monomial>();
    const one = new Monomial([], table);
    table.set("", one);
    return one;
  }

  /** The monomial of this table with the given powers. An atom may be listed more than once. */
  of(powers: Powers): Monomial {
    const merged = new Map<Atom, Fraction>();
    for (const [atom, e] of powers) merged.set(atom, merged.get(atom)?.add(e) ?? e);
    const sorted = [...merged].filter(([, e]) => e.n !== 0n).sort(([a], [b]) => a.id - b.id);
    const key = keyOf(sorted);
    const monomial = this.table.get(key) ?? new Monomial(sorted, this.table);
    this.table.set(key, monomial);
    return monomial;
  }

  exponentOf(atom: Atom): Fraction {
    return this.powers.find(([other]) => other === atom)?.[1] ?? new Fraction(0);
  }

  /** The factors whose atoms pass a test. */
  part(test: (atom: Atom) => unknown): Monomial {
    return this.of(this.powers.filter(([atom]) => test(atom)));
  }

  /** Its first factor, and the others. */
  split(): readonly [Monomial, Monomial] {
    this.halves ??= [this.of(this.powers.slice(0, 1)), this.of(this.powers.slice(1))];
    return this.halves;
  }

  times(other: Monomial): Monomial {
    if (other.powers.length === 0) return this;
    let product = this.products.get(other);
    if (!product) {
      product = this.of([...this.powers, ...other.powers]);
      this.products.set(other, product);
    }
    return product;
  }

  /** Adds exponents only, so the result may have powers that are not in normal form. */
  over(other: Monomial): Monomial {
    return this.of([...this.powers, ...other.powers.map(([atom, e]) => [atom, e.neg()] as const)]);
  }

  /** Each atom to the lower of its two exponents. */
  meet(other: Monomial): Monomial {
    let lowest = other === this ? this : this.multiples.get(other);
    if (!lowest) {
      const atoms = new Set([...this.powers, ...other.powers].map(([atom]) => atom));
      const lower = (a: Fraction, b: Fraction) => (a.lt(b) ? a : b);
      lowest = this.of([...atoms].map((atom) => [atom, lower(this.exponentOf(atom), other.exponentOf(atom))]));
      this.multiples.set(other, lowest);
    }
    return lowest;
  }

  /** The whole negative parts of its bases' exponents. */
  get denominator(): Monomial {
    this.below ??= this.of(
      this.powers.filter(([atom, e]) => atom.kind === "base" && e.s < 0n).map(([atom, e]) => [atom, e.floor()]),
    );
    return this.below;
  }
}
