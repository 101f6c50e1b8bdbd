/** Runs a recurrence in BigInt, which is the quickest way for long numbers. */
import { bitBound, twos, vector } from "@asy/transform/engine/arithmetic";
import { tick } from "@asy/transform/engine/task";
import { type Convolution, convolution, FIRST_BLOCK } from "./convolution.js";
import { LongStepError, type Recurrence, type Series, type SeriesRequest, usedDerivatives } from "./recurrence.js";

/** BigInt multiplies and divides by a number of one word several times as fast as by one of two. */
const WORD = 2n ** 40n;

/** Without the powers of two that a sequence's links share with its lead. */
function shortened(recurrence: Recurrence): Recurrence {
  const { links, leads } = recurrence;
  const shared = links.map((own, j) => BigInt(twos(own.reduce((all, { coefficient }) => all | coefficient, leads[j]))));
  return {
    ...recurrence,
    links: links.map((own, j) => own.map((link) => ({ ...link, coefficient: link.coefficient >> shared[j] }))),
    leads: leads.map((lead, j) => lead >> shared[j]),
  };
}

function column(
  recurrence: Recurrence,
  convolutions: readonly Convolution[],
  first: number,
  { precision, mostTerms, atEnds }: SeriesRequest,
) {
  const { links, leads, reach } = recurrence;
  const count = links.length;
  // Where no block of terms is ever multiplied at once, each is forgotten as soon as it is out of reach.
  const mask = atEnds && reach < FIRST_BLOCK ? 2 * FIRST_BLOCK - 1 : -1;
  const totals = vector(count, (j) => [j === first ? 1n << BigInt(precision) : 0n, 0n]);
  const sequences = vector(2 * count, (j): bigint[] => (j < count ? [totals[j][0]] : []));
  const shifts = leads.map((lead) => (lead < WORD ? 0n : BigInt(twos(lead))));
  const divisors = leads.map((lead, j) => lead >> shifts[j]);
  const sums = convolutions.map((own) => own.over(sequences, mask));
  const isUsed = usedDerivatives(recurrence);
  let length = 0;
  for (let zeros = 0; zeros <= reach + 1; length++) {
    if (length > mostTerms + reach) throw new LongStepError(2);
    tick();
    const index = BigInt(length + 1);
    zeros++;
    for (let j = 0; j < count; j++) {
      const sum = sums[j](length);
      const next = sum === 0n ? sum : (shifts[j] ? sum >> shifts[j] : sum) / (divisors[j] * index);
      sequences[j][(length + 1) & mask] = next;
      if (isUsed[j]) sequences[count + j][length & mask] = next * index;
      if (next === 0n) continue;
      zeros = 0;
      if (atEnds) totals[j][(length + 1) & 1] += next;
    }
  }
  return { length, sequences: atEnds ? totals : sequences.slice(0, count) };
}

export function longSeries(given: Recurrence, request: SeriesRequest): Series {
  const recurrence = shortened(given);
  const convolutions = recurrence.links.map((own, j) =>
    convolution(own, request.precision, bitBound(recurrence.leads[j]) - 2),
  );
  const found = request.columns.map((component) => column(recurrence, convolutions, given.parts * component, request));
  return {
    columns: found.map(({ sequences }) => sequences),
    precision: request.precision,
    length: Math.max(...found.map(({ length }) => length)),
    slack: Math.max(...convolutions.map(({ slack }) => slack)),
  };
}
