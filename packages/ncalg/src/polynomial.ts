/** Elements of the free algebra over the rationals. */
import { Fraction } from "fraction.js";
import { type Rational, toFraction } from "./order.js";
import { LATEX, printTerms, TEXT } from "./print.js";
import { type Generator, type Word, wordKey, wordOrder } from "./word.js";

/** A rational multiple of a word. */
export interface Term {
  /** The rational factor. */
  readonly coefficient: Fraction;
  /** The generators, from left to right. */
  readonly word: Word;
}

const UNIT = new Fraction(1);

/** An immutable sum of words with rational coefficients. */
export class Polynomial {
  /** The empty sum. */
  static readonly zero: Polynomial = new Polynomial([]);
  /** The identity I. */
  static readonly one: Polynomial = Polynomial.of();

  /** The terms, in the order of their first appearance. No word occurs twice and no coefficient is 0. */
  readonly terms: readonly Term[];

  private constructor(terms: readonly Term[]) {
    this.terms = terms;
  }

  /** The product of some generators. */
  static of(...word: Generator[]): Polynomial {
    return new Polynomial([{ coefficient: UNIT, word }]);
  }

  /** The sum of some terms, with like words collected. */
  static fromTerms(terms: Iterable<Term>): Polynomial {
    const collected = new Map<string, Term>();
    for (const term of terms) {
      const key = wordKey(term.word);
      const earlier = collected.get(key);
      if (earlier?.word.some((letter, j) => !letter.order.equals(term.word[j].order))) {
        throw new RangeError(`one name is used with two orders in ${printTerms([term], TEXT)}`);
      }
      collected.set(key, earlier ? { ...earlier, coefficient: earlier.coefficient.add(term.coefficient) } : term);
    }
    return new Polynomial([...collected.values()].filter((term) => term.coefficient.n !== 0n));
  }

  /** The sum of many polynomials, in time linear in their size. */
  static sum(parts: readonly Polynomial[]): Polynomial {
    return Polynomial.fromTerms(parts.flatMap((part) => part.terms));
  }

  /** Whether there are no terms. */
  isZero(): boolean {
    return this.terms.length === 0;
  }

  /** Whether both have the same terms, in any order. */
  equals(other: Polynomial): boolean {
    return this.sub(other).isZero();
  }

  /** this + other. */
  add(other: Polynomial): Polynomial {
    return Polynomial.sum([this, other]);
  }

  /** this − other. */
  sub(other: Polynomial): Polynomial {
    return this.add(other.neg());
  }

  /** −this. */
  neg(): Polynomial {
    return new Polynomial(this.terms.map(({ coefficient, word }) => ({ coefficient: coefficient.neg(), word })));
  }

  /** A rational multiple. */
  scale(factor: Rational): Polynomial {
    return this.mul(new Polynomial([{ coefficient: toFraction(factor), word: [] }]));
  }

  /** this · other. */
  mul(other: Polynomial): Polynomial {
    return Polynomial.fromTerms(
      this.terms.flatMap((a) =>
        other.terms.map((b) => ({ coefficient: a.coefficient.mul(b.coefficient), word: [...a.word, ...b.word] })),
      ),
    );
  }

  /** A power, for a whole exponent of 0 or more. */
  pow(exponent: number): Polynomial {
    if (!Number.isInteger(exponent) || exponent < 0) throw new RangeError("the exponent must be 0, 1, 2, …");
    let power = Polynomial.one;
    for (let k = 0; k < exponent; k++) power = power.mul(this);
    return power;
  }

  /** this · other − other · this. */
  commutator(other: Polynomial): Polynomial {
    return this.mul(other).sub(other.mul(this));
  }

  /** The order of the dominant terms, or `undefined` for zero. */
  order(): Fraction | undefined {
    return this.splitByOrder()[0]?.order;
  }

  /** The parts of one order each, the dominant part first. */
  splitByOrder(): { order: Fraction; part: Polynomial }[] {
    const groups = new Map<string, { order: Fraction; terms: Term[] }>();
    for (const term of this.terms) {
      const order = wordOrder(term.word);
      const group = groups.get(order.toFraction()) ?? { order, terms: [] };
      group.terms.push(term);
      groups.set(order.toFraction(), group);
    }
    return [...groups.values()]
      .sort((a, b) => a.order.compare(b.order))
      .map(({ order, terms }) => ({ order, part: new Polynomial(terms) }));
  }

  /** The terms of order below a cut-off, and the rest. */
  splitAt(order: Rational): { below: Polynomial; rest: Polynomial } {
    const cutoff = toFraction(order);
    const below: Term[] = [];
    const rest: Term[] = [];
    for (const term of this.terms) (wordOrder(term.word).lt(cutoff) ? below : rest).push(term);
    return { below: new Polynomial(below), rest: new Polynomial(rest) };
  }

  /** Replaces generators, all at once. A generator stays where `replacement` gives `undefined`. */
  substitute(replacement: (generator: Generator) => Polynomial | undefined): Polynomial {
    return Polynomial.sum(
      this.terms.map(({ coefficient, word }) =>
        word.reduce(
          (product, letter) => product.mul(replacement(letter) ?? Polynomial.of(letter)),
          Polynomial.one.scale(coefficient),
        ),
      ),
    );
  }

  /** Plain text, such as `I - P + 1/2 P^2 U`. */
  toString(): string {
    return printTerms(this.terms, TEXT);
  }

  /** The plain text, for `JSON.stringify`. */
  toJSON(): string {
    return this.toString();
  }

  /** LaTeX for math mode. */
  toLatex(): string {
    return printTerms(this.terms, LATEX);
  }
}
