/**
 * The Taylor series of q_j(s) Y_j′ = Σ N_jk(s) Y_k on the unit disc, with a proven error. The coefficients are computed
 * in fixed point until they are all zero, so the only defects are roundings and the errors of the models q and N, and
 * Gronwall's inequality bounds their effect. docs/proofs/paths.md, "Taylor steps".
 */
import { abs, bitBound, twos } from "@asy/transform/engine/arithmetic";
import { BallPolynomial, polynomialRing } from "@asy/transform/engine/ball";
import { growthByRings, rateOf } from "./gronwall.js";
import { longSeries } from "./long-series.js";
import { LongStepError, type Row, recurrenceOf, type Series } from "./recurrence.js";
import { shortSeries } from "./short-series.js";

interface BoundedRow extends Row {
  readonly lead: bigint;
  /** A lower bound on |q| over the disc. */
  readonly least: bigint;
}

const ratio = (a: bigint, b: bigint) => Number((a << 20n) / b) / 2 ** 20;

/** On one binary scale, with q(0) real and positive. */
function integerRow(row: Row, bits: number): Row {
  const ring = polynomialRing(bits);
  const turn = row.denominator.coefficient(0).conj();
  if (turn.isZero()) throw new LongStepError(2);
  const turned = (p: BallPolynomial) =>
    turn.im === 0n
      ? turn.re > 0n
        ? p
        : p.mapped((part) => part.map((c) => -c))
      : ring.dot([{ a: p, b: BallPolynomial.term(turn) }]);
  const all = [row.denominator, ...row.numerators].map(turned);
  const finest = Math.min(...all.filter((p) => p.length > 0).map((p) => p.exp));
  const exp = Math.max(finest, all[0].exp + all[0].size - bits);
  if (all.some((p) => p.length > 0 && p.exp + p.size - exp > 2 * bits)) throw new LongStepError(1024);
  const [q, ...numerators] = all.map((p) => (p.length ? p.rescaled(exp).trimmed() : p));
  // Rounding may have left a trace of an imaginary part in q(0). It goes into the error.
  const trace = abs(q.im?.coefficients[0] ?? 0n);
  const denominator = new BallPolynomial(q.re.coefficients, q.im?.coefficients.with(0, 0n), q.error + trace, exp);
  if (!(q.re.coefficients[0] > 0n)) throw new LongStepError(2);
  return { denominator, numerators };
}

function bounded({ denominator, numerators }: Row): BoundedRow {
  const [lead] = denominator.re.coefficients;
  const rest = denominator.weightFrom(1) + denominator.error;
  if (2n * rest > lead) throw new LongStepError(Math.min(4, 2 * ratio(rest, lead)));
  return { denominator, numerators, lead, least: lead - rest };
}

/** The same equation with a power of two for q(0). Each quotient is off by less than one unit in each part. */
export function withPowerOfTwo(row: Row, bits: number): Row {
  const [lead] = row.denominator.re.coefficients;
  if (lead >> BigInt(twos(lead)) === 1n) return row;
  const places = BigInt(bits);
  const [denominator, ...numerators] = [row.denominator, ...row.numerators].map((p) =>
    p.mapped(
      (part) => part.map((c) => (c << places) / lead),
      (p.error << places) / lead + BigInt(2 * p.length + 1) * BigInt(Math.min(1, p.length)),
      -bits,
    ),
  );
  return { denominator, numerators };
}

/**
 * A bound over the disc on |q Ŷ_j′ − Σ N_k Ŷ_k| for the midpoints of the models, plus what the errors of the models add to
 * that for the true solution, which is at most `size`, and whose derivative is at most `slope` times that. Its unit is that of the row times that of Ŷ.
 */
export function defectOf(
  { denominator, numerators }: Row,
  { length, slack }: Pick<Series, "length" | "slack">,
  size: bigint,
  slope: bigint,
): bigint {
  const terms = BigInt(length + 2);
  const rounding = denominator.re.coefficients[0] * terms * (terms + 2n * BigInt(slack));
  return rounding + size * numerators.reduce((sum, p) => sum + p.error, slope * denominator.error);
}

/** Limbs are quicker than BigInt below this precision, if each term has links this far back. */
export const SHORT_BITS = 500;
const DENSE_REACH = 12;
/** From this rate on, a sharper bound on the growth saves more than it costs. */
const LONG_STEP = 600;

export interface TaylorSolution {
  /** For each column asked for, Taylor models of the solution that starts as that unit vector. */
  readonly columns: BallPolynomial[][];
  /** By what factor the step could grow before it is too long. */
  readonly room: number;
  /** A bound on the largest row sum of |N| / |q|, over log 2. */
  readonly rate: number;
  /** No solution grows by more than 2^growth along a radius. */
  readonly growth: number;
}

export interface TaylorRequest {
  /** Each solution starts as the unit vector of one of these components. */
  readonly columns: readonly number[];
  /** The absolute error is to be about 2^−(bits + margin · growth). */
  readonly bits: number;
  readonly margin?: number;
  readonly mostGrowth: number;
  /** The polynomials need then be right only at s = ±1, which spares the memory of long series. */
  readonly atEnds?: boolean;
}

/** The precision that the models need. The solution multiplies their errors, and Gronwall's inequality does so again. */
export const modelBits = ({ bits, margin = 0, mostGrowth }: Omit<TaylorRequest, "columns">): number =>
  Math.ceil(bits + (margin + 2) * mostGrowth) + 16;

/** @throws `LongStepError` if the solutions may grow by more than 2^mostGrowth, or q may come near zero. */
export function taylorSolution(given: readonly Row[], request: TaylorRequest): TaylorSolution {
  const { columns, bits, margin = 0, mostGrowth, atEnds = false } = request;
  const fine = modelBits(request);
  const reach = Math.max(
    ...given.flatMap(({ denominator, numerators }) => [denominator, ...numerators]).map((p) => p.length),
  );
  const isShort = bits < SHORT_BITS && reach > DENSE_REACH;
  const rows = given.map((row) =>
    bounded(isShort ? withPowerOfTwo(integerRow(row, fine), fine) : integerRow(row, fine)),
  );
  const rate = rateOf(rows);
  const growth = rate > LONG_STEP && reach <= DENSE_REACH ? Math.min(rate, growthByRings(rows)) : rate;
  if (growth > mostGrowth) throw new LongStepError(Math.min(2 ** 20, growth / mostGrowth));

  const recurrence = recurrenceOf(rows);
  const precision = Math.ceil(bits + (margin + 1) * growth) + 2 * bitBound(BigInt(bits));
  const wanted = { columns, precision, growth, atEnds, mostTerms: 2 * precision * Math.min(reach, 200) + 4 * growth };
  const series = (isShort && shortSeries(recurrence, wanted)) || longSeries(recurrence, wanted);
  const size = 1n << BigInt(series.precision + growth);
  const defects = rows.map((row) => defectOf(row, series, size, BigInt(rate)) / row.least + 1n);
  const error = defects.reduce((a, b) => (a > b ? a : b)) << BigInt(growth);
  const { parts } = recurrence;
  const nearness = Math.max(...rows.map(({ lead, least }) => 2 * ratio(lead - least, lead)));
  return {
    columns: series.columns.map((own) =>
      rows.map(
        (_, j) => new BallPolynomial(own[parts * j], parts > 1 ? own[2 * j + 1] : undefined, error, -series.precision),
      ),
    ),
    rate,
    growth,
    room: 1 / Math.max(growth / mostGrowth, nearness),
  };
}
