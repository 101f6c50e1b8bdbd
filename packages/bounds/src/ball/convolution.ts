/** Sums Σ coefficient · source[k − lag] for k = 0, 1, …, where the sources grow by one term each time. They are exact. */
import { IntegerPolynomial, remembered, sumOfProducts, vector } from "@asy/transform/engine/arithmetic";

export interface Link {
  readonly coefficient: bigint;
  /** An index into the sequences. */
  readonly source: number;
  readonly lag: number;
}

/** With long numbers, lags from here on are multiplied in blocks, where BigInt's fast multiplication pays. */
const FIRST_BLOCK = 16;
const LONG_NUMBERS = 700;

/** The links of one source with lags from `size` to 2 `size`. */
interface Block {
  readonly source: number;
  readonly size: number;
  readonly coefficients: IntegerPolynomial;
}

function blocksOf(links: readonly Link[]): Block[] {
  const groups = new Map<string, { source: number; size: number; values: bigint[] }>();
  for (const { coefficient, source, lag } of links) {
    const size = 2 ** (31 - Math.clz32(lag));
    remembered(groups, `${source} ${size}`, () => ({ source, size, values: vector(size, () => 0n) })).values[
      lag - size
    ] += coefficient;
  }
  return [...groups.values()].map(({ values, ...block }) => ({
    ...block,
    coefficients: new IntegerPolynomial(values),
  }));
}

/** The sum as a function of k, which must be called for each k in turn. The numbers have about `bits`. */
export function convolution(
  links: readonly Link[],
  sequences: readonly (readonly bigint[])[],
  bits: number,
): (k: number) => bigint {
  const first = bits > LONG_NUMBERS && links.length > 4 * FIRST_BLOCK ? FIRST_BLOCK : Infinity;
  const near = links.filter(({ lag }) => lag < first).sort((a, b) => a.lag - b.lag);
  const blocks = blocksOf(links.filter(({ lag }) => lag >= first));
  const ahead: bigint[] = [];
  return (k) => {
    // The last `size` terms are known just when the first of their products with a block is due.
    for (const { source, size, coefficients } of blocks) {
      if (k === 0 || k % size !== 0) continue;
      const known = new IntegerPolynomial(sequences[source].slice(k - size, k));
      if (known.bits === 0) continue;
      for (const [j, part] of sumOfProducts([{ a: known, b: coefficients, negate: false, shift: 0 }]).entries())
        ahead[k + j] = (ahead[k + j] ?? 0n) + part;
    }
    let sum = ahead[k] ?? 0n;
    for (let l = 0; l < near.length && near[l].lag <= k; l++) {
      const value = sequences[near[l].source][k - near[l].lag];
      if (value !== 0n) sum += near[l].coefficient * value;
    }
    return sum;
  };
}
