/**
 * Runs a recurrence in limbs, which for short numbers is several times as fast as BigInt. Products that lie wholly below
 * the unit are left out, and all columns are done at once. docs/proofs/paths.md, "Taylor steps".
 */
import { bitBound, twos, vector } from "@asy/transform/engine/arithmetic";
import { tick } from "@asy/transform/engine/task";
import type { Link } from "./convolution.js";
import { type Band, LimbTerms } from "./limb-terms.js";
import { integerOf, limbsOf } from "./limbs.js";
import { LongStepError, type Recurrence, type Series, type SeriesRequest, usedDerivatives } from "./recurrence.js";

const WIDTH = { least: 16, most: 24 };
/** The sums of products stay below 2^EXACT_BITS, which leaves room for a carry. */
const EXACT_BITS = 51;

/** The leads must be powers of two. */
export function bandsOf(links: readonly Link[], lead: bigint, width: number): Band[] {
  const fraction = Math.ceil(twos(lead) / width);
  const places = BigInt(fraction * width - twos(lead));
  const runs: { firstLag: number; factors: number[] }[][] = [];
  for (const { coefficient, source, lag } of links) {
    const limbs = limbsOf(coefficient << places, width);
    runs[source] ??= [];
    for (let at = 0; at < limbs.length; at++) {
      if (limbs[at] === 0) continue;
      runs[source][at] ??= { firstLag: lag, factors: [] };
      const { firstLag, factors } = runs[source][at];
      while (firstLag + factors.length < lag) factors.push(0);
      factors.push(limbs[at]);
    }
  }
  return runs.flatMap((own, source) =>
    own.flatMap(({ firstLag, factors }, at) => ({
      source,
      place: at - fraction,
      firstLag,
      factors: Float64Array.from(factors),
    })),
  );
}

/** The widest limbs whose products can all be added exactly. */
export function widthFor({ links }: Recurrence): number {
  const counts = links.map((own) =>
    own.reduce((count, { coefficient }) => count + Math.ceil(bitBound(coefficient) / WIDTH.least) + 2, 1),
  );
  return Math.min(WIDTH.most, Math.floor((EXACT_BITS - bitBound(BigInt(Math.max(...counts)))) / 2));
}

/** Absent if the links are too many for exact sums. */
export function shortSeries(recurrence: Recurrence, request: SeriesRequest): Series | undefined {
  const width = widthFor(recurrence);
  if (width < WIDTH.least) return undefined;
  const { links, leads, reach, parts } = recurrence;
  const [bands, isUsed] = [links.map((own, j) => bandsOf(own, leads[j], width)), usedDerivatives(recurrence)];
  const [count, columns, places] = [links.length, request.columns.length, Math.ceil(request.precision / width)];
  // A coefficient of the derivative is below growth · 2^growth, and a carry may add a limb to each factor of a product.
  const room = places + Math.ceil((request.growth + 2 * bitBound(BigInt(request.growth))) / width) + 4;
  const terms = new LimbTerms(isUsed.includes(true) ? 2 * count : count, reach, columns, room, 2 ** width);
  const { limbs, stride } = terms;
  const totals = new Float64Array(2 * count * columns * room);
  const totalAt = (j: number, c: number, parity: number) => (2 * (j * columns + c) + parity) * room;
  const found = vector(columns, () => vector(count, (): bigint[] => []));

  function record(j: number, k: number, size: number): void {
    for (let c = 0, start = terms.start(j, k); c < columns; c++) {
      if (!request.atEnds) found[c][j].push(integerOf(limbs, start + c, size, stride, width));
      else for (let i = 0, to = totalAt(j, c, k & 1); i < size; i++) totals[to + i] += limbs[start + i * stride + c];
    }
  }

  for (const [c, component] of request.columns.entries()) {
    limbs[terms.start(parts * component, 0) + places * stride + c] = 1;
    terms.mark(parts * component, 0, places + 1);
  }
  for (let j = 0; j < count; j++) record(j, 0, places + 1);

  // A remainder must fit into a limb.
  const mostTerms = Math.min(request.mostTerms + reach, 2 ** width / 4);
  let length = 0;
  for (let zeros = 0; zeros <= reach + 1; length++) {
    if (length > mostTerms) throw new LongStepError(2);
    tick();
    terms.prepare(length);
    zeros++;
    for (let j = 0; j < count; j++) {
      terms.gather(bands[j], length);
      const size = terms.carry();
      const own = terms.divide(size, j, length + 1);
      record(j, length + 1, own);
      if (own === 0) continue;
      zeros = 0;
      if (isUsed[j]) terms.keep(size, count + j, length);
    }
  }
  const totalOf = (c: number, j: number) =>
    [0, 1].map((parity) => integerOf(totals, totalAt(j, c, parity), room, 1, width));
  return {
    columns: request.atEnds ? found.map((own, c) => own.map((_, j) => totalOf(c, j))) : found,
    precision: places * width,
    length,
    slack: 1 + Math.max(...bands.map((own) => own.reduce((sum, { factors }) => sum + factors.length, 0))),
  };
}
