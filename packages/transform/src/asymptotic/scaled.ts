/** A series times a real exponential, so that quotients such as tanh x and 1/(1 + e^x) can be expanded. */
import type { Fraction } from "fraction.js";
import type { Algebra } from "../algebra/algebra.js";
import { seemsNegative } from "../algebra/factor.js";
import { productOfRemainders, type Term } from "./remainder.js";
import {
  addSeries,
  isZeroSeries,
  leadingOrder,
  multiplySeries,
  type Series,
  scaleSeries,
  sizeOf,
  truncate,
} from "./series.js";

/** exp(Σ exponent) · series. The exponent has real constant coefficients and positive powers of x. */
export interface Scaled {
  readonly series: Series;
  readonly exponent: readonly Term[];
  /** The function, with its remainder, is real. */
  readonly real: boolean;
  /** A periodic factor occurs in it, other than in an exponentially small part. */
  readonly periodic: boolean;
}

export const plain = (series: Series, real: boolean, periodic = false): Scaled => ({
  series,
  exponent: [],
  real,
  periodic,
});

export const scaleTerms = (algebra: Algebra, terms: readonly Term[], factor: Fraction | number): readonly Term[] =>
  scaleSeries(algebra, { terms }, algebra.rational(factor)).terms;

const exponentGap = (algebra: Algebra, a: readonly Term[], b: readonly Term[]) =>
  a.length + b.length === 0 ? [] : addSeries(algebra, [{ terms: a }, { terms: scaleTerms(algebra, b, -1) }]).terms;

/** It only chooses. `absorb` requires what it needs. */
export const seemsToDecay = (algebra: Algebra, exponent: readonly Term[]): boolean =>
  exponent.length > 0 && seemsNegative(algebra, exponent[0].coefficient);

/** exp(Σ exponent) · series as nothing but a remainder of the given order. */
export function absorb(algebra: Algebra, series: Series, exponent: readonly Term[], order: Fraction): Series {
  algebra.hypotheses.require(algebra.neg(exponent[0].coefficient), "off-cut");
  const size = sizeOf(series);
  return {
    terms: [],
    rest: size && productOfRemainders({ kind: "decay", exponent, order: order.sub(size.order) }, size),
  };
}

/** Keeps `depth` orders from the leading one. */
const shortened = (series: Series, depth: Fraction) => truncate(series, leadingOrder(series).add(depth));

export function addScaled(algebra: Algebra, parts: readonly Scaled[], depth: Fraction): Scaled {
  const real = parts.every((part) => part.real);
  const nonzero = parts.filter((part) => !isZeroSeries(part.series));
  if (nonzero.length === 0) return plain({ terms: [] }, true);
  const { exponent } = nonzero.reduce((a, b) =>
    seemsToDecay(algebra, exponentGap(algebra, a.exponent, b.exponent)) ? b : a,
  );
  const gaps = nonzero.map((part) => exponentGap(algebra, part.exponent, exponent));
  const dominant = nonzero.filter((_, j) => gaps[j].length === 0);
  const smaller = nonzero.filter((_, j) => gaps[j].length > 0);
  const main = shortened(
    addSeries(
      algebra,
      dominant.map((part) => part.series),
    ),
    depth,
  );
  if (isZeroSeries(main)) return { ...addScaled(algebra, smaller, depth), real };
  const order = leadingOrder(main).add(depth);
  const rests = nonzero.flatMap((part, j) => (gaps[j].length ? [absorb(algebra, part.series, gaps[j], order)] : []));
  const series = rests.length ? addSeries(algebra, [main, ...rests]) : main;
  return { series, exponent, real, periodic: dominant.some((part) => part.periodic) };
}

export function multiplyScaled(algebra: Algebra, a: Scaled, b: Scaled, depth: Fraction): Scaled {
  return {
    series: shortened(multiplySeries(algebra, a.series, b.series), depth),
    exponent:
      a.exponent.length && b.exponent.length
        ? addSeries(algebra, [{ terms: a.exponent }, { terms: b.exponent }]).terms
        : [...a.exponent, ...b.exponent],
    real: a.real && b.real,
    periodic: a.periodic || b.periodic,
  };
}
