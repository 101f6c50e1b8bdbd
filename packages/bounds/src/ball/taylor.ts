/**
 * The Taylor series of q_j(s) Y_j′ = Σ N_jk(s) Y_k on the unit disc, with a proven error. The coefficients are computed
 * in fixed point until they are all zero, so the only defects are roundings and the errors of the models q and N, and
 * Gronwall's inequality bounds their effect. docs/proofs/paths.md, "Taylor steps".
 */
import { abs, bitBound, twos } from "@asy/transform/engine/arithmetic";
import { BallPolynomial, IndeterminateError, polynomialRing } from "@asy/transform/engine/ball";
import { tick } from "@asy/transform/engine/task";
import { convolution, type Link } from "./convolution.js";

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

/** A row on one binary scale, with q(0) real and positive. */
interface IntegerRow extends Row {
  readonly lead: bigint;
  /** A lower bound on |q| over the disc. */
  readonly least: bigint;
}

const ratio = (a: bigint, b: bigint) => Number((a << 20n) / b) / 2 ** 20;

function integerRow(row: Row, bits: number): IntegerRow {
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
  const lead = q.re.coefficients[0];
  const rest = denominator.weightFrom(1) + denominator.error;
  if (2n * rest > lead) throw new LongStepError(lead > 0n ? Math.min(4, 2 * ratio(rest, lead)) : 2);
  return { denominator, numerators, lead, least: lead - rest };
}

/**
 * The parts of the k-th coefficient of N Y − (q − q(0)) Y′. The real and imaginary parts of Y_j are the sequences 2j and
 * 2j + 1, and those of Y_j′ follow after all of them.
 */
function linksOf(rows: readonly IntegerRow[], complex: boolean): Link[][] {
  return rows.flatMap(({ denominator, numerators }, j) =>
    [0, 1].map((part) => {
      const links: Link[] = [];
      const add = (p: BallPolynomial, sequence: number, sign: bigint, first: number) => {
        for (let lag = first; lag < p.length; lag++) {
          links.push({ coefficient: sign * p.re.coefficients[lag], source: sequence + part, lag });
          if (p.im)
            links.push({
              coefficient: (part ? sign : -sign) * p.im.coefficients[lag],
              source: sequence + 1 - part,
              lag,
            });
        }
      };
      if (part === 0 || complex) {
        for (const [k, p] of numerators.entries()) add(p, 2 * k, 1n, 0);
        add(denominator, 2 * (rows.length + j), -1n, 1);
      }
      return links.filter((link) => link.coefficient !== 0n).sort((a, b) => a.lag - b.lag);
    }),
  );
}

/** What is known of a sequence that is not kept. */
interface Tally {
  total: bigint;
  weight: bigint;
}

/** The coefficients of one solution, in units of 2^−bits. With `tallies`, each goes into those and is forgotten once it is out of reach. */
function series(
  rows: readonly IntegerRow[],
  links: readonly Link[][],
  column: number,
  bits: number,
  mostTerms: number,
  tallies: readonly Tally[] | undefined,
): bigint[][] {
  const count = links.length;
  const sequences = Array.from({ length: 2 * count }, (_, j): bigint[] =>
    j >= count ? [] : [j === 2 * column ? 1n << BigInt(bits) : 0n],
  );
  const shifts = rows.map(({ lead }) => BigInt(twos(lead)));
  const odds = rows.map(({ lead }, j) => lead >> shifts[j]);
  const sums = links.map((list) => convolution(list, sequences, bits));
  const reach = Math.max(0, ...links.map((list) => list.at(-1)?.lag ?? 0));
  const forget = (j: number, at: number, tally: Tally) => {
    const value = sequences[j][at];
    if (value === 0n) return;
    tally.total += value;
    tally.weight += value < 0n ? -value : value;
    sequences[j][at] = 0n;
    if (at > 0 && sequences[count + j].length > 0) sequences[count + j][at - 1] = 0n;
  };
  for (let k = 0, zeros = 0; zeros <= reach + 1; k++) {
    if (k > mostTerms + reach) throw new LongStepError(2);
    tick();
    const index = BigInt(k + 1);
    zeros++;
    for (let j = 0; j < count; j++) {
      const sum = sums[j](k);
      const next = sum === 0n ? 0n : (sum >> shifts[j >> 1]) / (odds[j >> 1] * index);
      sequences[j].push(next);
      if (rows[j >> 1].denominator.length > 1) sequences[count + j].push(next * index);
      if (next !== 0n) zeros = 0;
      if (tallies && k > reach) forget(j, k - reach - 1, tallies[j]);
    }
  }
  return sequences.slice(0, count);
}

/**
 * A bound on |q Ŷ_j′ − Σ N_k Ŷ_k| over the disc, for the polynomials Ŷ that `series` gives. Its unit is that of the row
 * times that of Ŷ. Rounding leaves less than √2 (k + 1) q(0) in the k-th coefficient, and sup|Ŷ′| ≤ terms · weight.
 */
export function defectOf(
  { denominator, numerators }: Row,
  j: number,
  parts: readonly Pick<BallPolynomial, "length" | "weight">[],
): bigint {
  const terms = BigInt(parts[j].length + 2);
  const rounding = denominator.re.coefficients[0] * terms * terms;
  const slope = denominator.error ? denominator.error * terms * parts[j].weight : 0n;
  return numerators.reduce((sum, p, k) => (p.error ? sum + p.error * parts[k].weight : sum), rounding + slope);
}

/** Terms are forgotten if they have more bits than this, and the recurrence is so short that no block of them is ever multiplied at once. */
const LONG_TERMS = 600;
const SHORT_REACH = 16;

export interface TaylorSolution {
  /** For each column asked for, Taylor models of the solution that starts as that unit vector. */
  readonly columns: BallPolynomial[][];
  /** By what factor the step could grow before it is too long. */
  readonly room: number;
  /** A bound on the largest row sum of |N| / |q|, over log 2. */
  readonly growth: number;
}

/**
 * Solves to an absolute accuracy of about 2^−bits. The models need `bits` + 2 `mostGrowth` bits for that.
 * Throws a `LongStepError` if the solutions may grow by more than 2^mostGrowth, or q may come near zero.
 * With `atOne`, the polynomials that are returned are right only at s = 1, which spares the memory of long series.
 */
export function taylorSolution(
  given: readonly Row[],
  columns: readonly number[],
  bits: number,
  mostGrowth: number,
  atOne = false,
): TaylorSolution {
  const rows = given.map((row) => integerRow(row, bits + 2 * mostGrowth + 16));
  // The growth is at most e^μ ≤ 2^growth, with μ the largest row sum of |N|/|q|, since 1/log 2 < 1.443.
  const growths = rows.map(
    ({ numerators, least }) =>
      (1443n * numerators.reduce((sum, p) => sum + p.weight + p.error, 0n)) / (1000n * least) + 1n,
  );
  const growth = growths.reduce((a, b) => (a > b ? a : b));
  if (growth > mostGrowth) throw new LongStepError(Math.min(2 ** 20, Number(growth) / mostGrowth));

  const precision = bits + Number(growth) + 2 * bitBound(BigInt(bits));
  const complex = rows.some(({ denominator, numerators }) => denominator.im || numerators.some((p) => p.im));
  const links = linksOf(rows, complex);
  const longest = Math.max(
    ...rows.flatMap(({ denominator, numerators }) => [denominator, ...numerators]).map((p) => p.length),
  );
  const solved = columns.map((column) => {
    const tallies =
      atOne && bits > LONG_TERMS && longest <= SHORT_REACH ? links.map(() => ({ total: 0n, weight: 0n })) : undefined;
    const sequences = series(
      rows,
      links,
      column,
      precision,
      2 * precision * Math.min(longest, 200) + 4 * Number(growth),
      tallies,
    );
    const parts = rows.map(
      (_, j) => new BallPolynomial(sequences[2 * j], complex ? sequences[2 * j + 1] : undefined, 0n, -precision),
    );
    const sizes = parts.map(({ length, weight }, j) =>
      tallies
        ? { length: sequences[2 * j].length, weight: weight + tallies[2 * j].weight + tallies[2 * j + 1].weight }
        : { length, weight },
    );
    const defects = rows.map((row, j) => defectOf(row, j, sizes) / row.least + 1n);
    const error = defects.reduce((a, b) => (a > b ? a : b)) << growth;
    if (!tallies) return parts.map((p) => p.mapped((part) => part, error));
    const totals = tallies.map(({ total }, j) => [sequences[j].reduce((a, b) => a + b, total)]);
    return rows.map(
      (_, j) => new BallPolynomial(totals[2 * j], complex ? totals[2 * j + 1] : undefined, error, -precision),
    );
  });
  const nearness = Math.max(...rows.map(({ lead, least }) => 2 * ratio(lead - least, lead)));
  return { columns: solved, growth: Number(growth), room: 1 / Math.max(Number(growth) / mostGrowth, nearness) };
}
