/** The recurrence for the Taylor coefficients of q_j(s) Y_j′ = Σ N_jk(s) Y_k, in real integers. */
import type { BallPolynomial } from "@asy/transform/engine/ball";
import { IndeterminateError } from "@asy/transform/engine/ball";
import type { Link } from "./convolution.js";

/** One equation: Taylor models of q and of the N_k. */
export interface Row {
  readonly denominator: BallPolynomial;
  readonly numerators: readonly BallPolynomial[];
}

/** The step is too long by about this factor. */
export class LongStepError extends IndeterminateError {
  constructor(readonly factor: number) {
    super("a Taylor step is too long");
  }
}

/**
 * Sequence j is a component, or in a complex system the real or the imaginary part of one. Its (k + 1)-th coefficient is
 * the k-th sum of its links, over (k + 1) leads[j]. Sources from the count of the sequences on are their derivatives.
 */
export interface Recurrence {
  readonly links: readonly (readonly Link[])[];
  readonly leads: readonly bigint[];
  /** How many sequences a component has. */
  readonly parts: 1 | 2;
  /** The longest lag. */
  readonly reach: number;
}

export interface SeriesRequest {
  /** Each solution starts as the unit vector of one of these components. */
  readonly columns: readonly number[];
  /** Coefficients are wanted in units of at most 2^−precision. */
  readonly precision: number;
  /** No solution is larger than 2^growth. */
  readonly growth: number;
  readonly mostTerms: number;
  /** Whether the values are wanted only at s = ±1. */
  readonly atEnds: boolean;
}

/** Series that were continued until all later coefficients are 0. */
export interface Series {
  /** By column and by sequence, the coefficients, or else the sums of the even and of the odd ones. */
  readonly columns: readonly (readonly (readonly bigint[])[])[];
  /** They are in units of 2^−precision. */
  readonly precision: number;
  /** From this index on, all coefficients and all sums of links are 0. */
  readonly length: number;
  /** (k + 1) times the (k + 1)-th coefficient is off by at most k + 1 units, and so many more. */
  readonly slack: number;
}

/** Each row is on one binary scale, and its q(0) is real and positive. */
export function recurrenceOf(rows: readonly Row[]): Recurrence {
  const parts = rows.some(({ denominator, numerators }) => denominator.im || numerators.some((p) => p.im)) ? 2 : 1;
  const links: Link[][] = [];
  const leads: bigint[] = [];
  let reach = 0;
  for (const [j, { denominator, numerators }] of rows.entries()) {
    for (let part = 0; part < parts; part++) {
      const own: Link[] = [];
      const link = (coefficient: bigint, negate: boolean, source: number, lag: number) => {
        if (coefficient === 0n) return;
        own.push({ coefficient: negate ? -coefficient : coefficient, source, lag });
        reach = Math.max(reach, lag);
      };
      const add = ({ re, im, length }: BallPolynomial, component: number, negate: boolean, first: number) => {
        for (let lag = first; lag < length; lag++) {
          link(re.coefficients[lag], negate, parts * component + part, lag);
          if (im) link(im.coefficients[lag], negate === (part === 1), 2 * component + 1 - part, lag);
        }
      };
      for (const [k, p] of numerators.entries()) add(p, k, false, 0);
      add(denominator, rows.length + j, true, 1);
      links.push(own.sort((a, b) => a.lag - b.lag));
      leads.push(denominator.re.coefficients[0]);
    }
  }
  return { links, leads, parts, reach };
}

/** Whether the derivative of each sequence is the source of some link. */
export const usedDerivatives = ({ links }: Recurrence): boolean[] =>
  links.map((_, j) => links.some((own) => own.some(({ source }) => source === links.length + j)));
