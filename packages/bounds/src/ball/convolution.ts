/** Sums Σ coefficient · source[k − lag] for k = 0, 1, …, where the sources grow by one term each time. */
import { IntegerPolynomial, remembered, sumOfProducts, vector } from "@asy/transform/engine/arithmetic";

export interface Link {
  readonly coefficient: bigint;
  /** An index into the sequences. */
  readonly source: number;
  readonly lag: number;
}

/** With long numbers, lags from here on are multiplied in blocks, where BigInt's fast multiplication pays. */
export const FIRST_BLOCK = 16;
/** The terms fall quickly, so a longer block would carry many idle digits. */
const LARGEST_BLOCK = 256;
const LONG_NUMBERS = 600;
/** The bits that are dropped from a block of coefficients are a multiple of this, so that the result is used again. */
const GRAIN = 32;

/** The links of one source with `size` lags from `lag` on, which is a multiple of the size. */
interface Block {
  readonly source: number;
  readonly lag: number;
  readonly size: number;
  readonly coefficients: IntegerPolynomial;
  readonly shortened: Map<number, IntegerPolynomial>;
}

function blocksOf(links: readonly Link[]): Block[] {
  const groups = new Map<string, { source: number; lag: number; size: number; values: bigint[] }>();
  for (const { coefficient, source, lag } of links) {
    const size = Math.min(LARGEST_BLOCK, 2 ** (31 - Math.clz32(lag)));
    const first = lag - (lag % size);
    const make = () => ({ source, lag: first, size, values: vector(size, () => 0n) });
    remembered(groups, `${source} ${first}`, make).values[lag - first] += coefficient;
  }
  return [...groups.values()].map(({ values, ...block }) => ({
    ...block,
    coefficients: new IntegerPolynomial(values),
    shortened: new Map(),
  }));
}

function shortened(p: IntegerPolynomial, bits: number): IntegerPolynomial {
  const places = BigInt(bits);
  return bits ? new IntegerPolynomial(p.coefficients.map((c) => c >> places)) : p;
}

/** Adds a product into `ahead`, from `at` on. Each of its coefficients is off by less than 2^unit. */
function addProduct(known: IntegerPolynomial, block: Block, unit: number, ahead: bigint[], at: number): void {
  const { coefficients, size } = block;
  const room = unit - 1 - Math.log2(size);
  if (known.bits === 0 || known.bits + coefficients.bits <= room) return;
  const own = Math.max(0, room - coefficients.bits);
  const other = Math.max(0, Math.floor((room - known.bits) / GRAIN) * GRAIN);
  const b = remembered(block.shortened, other, () => shortened(coefficients, other));
  const [product, places] = [
    sumOfProducts([{ a: shortened(known, own), b, negate: false, shift: 0 }]),
    BigInt(own + other),
  ];
  while (ahead.length < at + product.length) ahead.push(0n);
  for (let j = 0; j < product.length; j++) ahead[at + j] += product[j] << places;
}

export interface Convolution {
  /** The sums for some sequences, as a function of k that must be called for each k in turn. Term k is at k & mask. */
  over(sequences: readonly (readonly bigint[])[], mask?: number): (k: number) => bigint;
  /** Each sum is off by at most so many times 2^unit. */
  readonly slack: number;
}

/** The numbers have about `bits`. */
export function convolution(links: readonly Link[], bits: number, unit: number): Convolution {
  const first = bits > LONG_NUMBERS && links.length > 4 * FIRST_BLOCK ? FIRST_BLOCK : Infinity;
  const near = links.filter(({ lag }) => lag < first).sort((a, b) => a.lag - b.lag);
  const blocks = blocksOf(links.filter(({ lag }) => lag >= first));
  return {
    // Two products of each block reach one sum.
    slack: 2 * blocks.length,
    over(sequences, mask = -1) {
      const ahead: bigint[] = [];
      return (k) => {
        // A block's terms are known just when the first of their products is due.
        for (let b = 0; b < blocks.length && k % FIRST_BLOCK === 0; b++) {
          const { source, lag, size } = blocks[b];
          if (k >= lag && k % size === 0)
            addProduct(
              new IntegerPolynomial(sequences[source].slice(k - lag, k - lag + size)),
              blocks[b],
              unit,
              ahead,
              k,
            );
        }
        let sum = k < ahead.length ? ahead[k] : 0n;
        for (let l = 0; l < near.length && near[l].lag <= k; l++) {
          const { coefficient, source, lag } = near[l];
          const value = sequences[source][(k - lag) & mask];
          if (value !== 0n) sum = sum === 0n ? coefficient * value : sum + coefficient * value;
        }
        return sum;
      };
    },
  };
}
