/**
 * What a truncated expansion leaves out, as a recipe. For a given X, each recipe yields a number b such that the
 * remainder is at most b (X/x)^order for all x ≥ X. This package writes recipes, and @asy/bounds follows them.
 * docs/proofs/arithmetic.md, "Remainders of coefficients", derives each.
 */
import { Fraction } from "fraction.js";
import type { Exact } from "../algebra/monomial.js";
import type { SeriesTerm } from "../arithmetic/truncated.js";

export type Term<T = Exact> = SeriesTerm<T>;

export const mapTerms = <T, U>(terms: readonly Term<T>[], map: (coefficient: T) => U): Term<U>[] =>
  terms.map(({ order, coefficient }) => ({ order, coefficient: map(coefficient) }));

export type Remainder = { readonly order: Fraction } & (
  | { readonly kind: "terms"; readonly terms: readonly Term[] }
  | { readonly kind: "sum" | "product"; readonly parts: readonly Remainder[] }
  /** (1 − |u|)^(−times), or exp(times · |u|). */
  | { readonly kind: "pole" | "exp"; readonly u: Remainder; readonly times: Fraction }
  /** exp(Σ exponent), whose coefficients are real constants, the first of them negative. */
  | { readonly kind: "decay"; readonly exponent: readonly Term[] }
);

/** An expansion of (c (1 + u))^a holds where |u| < 1 and, if `lead` = c is given, arg c + arg(1 + u) is within (−π, π). */
export interface Proviso {
  readonly u: Remainder;
  readonly lead?: Exact;
}

type Maybe = Remainder | undefined;

export const leastOrder = (orders: readonly Fraction[]): Fraction => orders.reduce((a, b) => (b.lt(a) ? b : a));

export const termsRemainder = (terms: readonly Term[]): Maybe =>
  terms.length ? { kind: "terms", terms, order: leastOrder(terms.map((term) => term.order)) } : undefined;

export function sumOfRemainders(...all: Maybe[]): Maybe {
  const parts = all.filter((part) => part !== undefined);
  return parts.length > 1 ? { kind: "sum", parts, order: leastOrder(parts.map((part) => part.order)) } : parts[0];
}

export function productOfRemainders(...all: Maybe[]): Maybe {
  const parts = all.filter((part) => part !== undefined);
  if (parts.length < all.length) return undefined;
  return { kind: "product", parts, order: parts.reduce((order, part) => order.add(part.order), new Fraction(0)) };
}
