/** Both ways to run a recurrence, against the exact defect of their series in the equation itself. */
import { abs, vector } from "@asy/transform/engine/arithmetic";
import { BallPolynomial } from "@asy/transform/engine/ball";
import { describe, expect, test } from "vitest";
import { fromLimbs, integers } from "../testing/integers.js";
import { longSeries } from "./long-series.js";
import { LongStepError, recurrenceOf } from "./recurrence.js";
import { shortSeries, widthFor } from "./short-series.js";

const exactly = (re, im) => new BallPolynomial(re, im, 0n, 0);
const scalar = (lead, numerator) => [{ denominator: exactly([lead]), numerators: [exactly(numerator)] }];

/** With q(0) = odd · 2^bits. Each lag is smaller than the one before by `fall` bits, and q and N may be complex. */
function randomRows({ n, lags, bits, fall = 1, odd = 1n, complex = "" }, seed) {
  let draws = 1000 * seed;
  const part = (size) => integers(lags, size, draws++).map((c, lag) => c >> BigInt(fall * lag));
  return vector(n, () => ({
    denominator: exactly(
      part(bits - 3).with(0, odd << BigInt(bits)),
      complex.includes("q") ? part(bits - 3).with(0, 0n) : undefined,
    ),
    numerators: vector(n, () => exactly(part(bits + 1), complex.includes("N") ? part(bits + 1) : undefined)),
  }));
}

/** The coefficients of q_j Ŷ_j′ − Σ N_jk Ŷ_k, as a real and an imaginary part. */
function defectOf({ denominator, numerators }, j, components) {
  const length = Math.max(...components.flat().map((part) => part.length));
  const reach = Math.max(denominator.length, ...numerators.map((p) => p.length));
  const defect = vector(length + reach, () => [0n, 0n]);
  const add = ({ re, im }, [x, y], sign) => {
    for (const [lag, a] of re.coefficients.entries()) {
      const b = im?.coefficients[lag] ?? 0n;
      for (const [k, c] of x.entries()) {
        defect[lag + k][0] += sign * (a * c - b * (y[k] ?? 0n));
        defect[lag + k][1] += sign * (a * (y[k] ?? 0n) + b * c);
      }
    }
  };
  add(
    denominator,
    components[j].map((part) => part.slice(1).map((c, k) => c * BigInt(k + 1))),
    1n,
  );
  for (const [k, p] of numerators.entries()) add(p, components[k], -1n);
  return defect;
}

const requestFor = (rows, precision) => ({
  columns: rows.map((_, k) => k).toReversed(),
  precision,
  growth: 60,
  mostTerms: 20_000,
  atEnds: false,
});

function expectSeries(run, rows, wanted) {
  const [recurrence, request] = [recurrenceOf(rows), requestFor(rows, wanted)];
  const { columns, precision, length, slack } = run(recurrence, request);
  expect(precision).toBeGreaterThanOrEqual(wanted);
  for (const [c, own] of columns.entries()) {
    const components = rows.map((_, j) => (recurrence.parts > 1 ? own.slice(2 * j, 2 * j + 2) : [own[j], []]));
    expect(components.map(([re, im]) => [re[0], im[0] ?? 0n])).toEqual(
      rows.map((_, j) => [j === request.columns[c] ? 1n << BigInt(precision) : 0n, 0n]),
    );
    expect(own.flatMap((sequence) => sequence.slice(length)).filter(Boolean)).toEqual([]);
    for (const [j, row] of rows.entries()) {
      const allowed = (l) => (l < length ? row.denominator.re.coefficients[0] * BigInt(l + 1 + slack) : 0n);
      const defect = defectOf(row, j, components);
      expect(defect.findIndex((parts, l) => parts.some((part) => abs(part) > allowed(l)))).toBe(-1);
    }
  }
  const halves = (sequence) => [0, 1].map((odd) => sequence.reduce((sum, c, k) => (k % 2 === odd ? sum + c : sum), 0n));
  expect(run(recurrence, { ...request, atEnds: true })).toEqual({
    columns: columns.map((own) => own.map(halves)),
    precision,
    length,
    slack,
  });
  return slack;
}

describe.each([
  ["in BigInt", longSeries],
  ["in limbs", shortSeries],
])("a series %s keeps to its defect, ends in zeros, and has the same sums at the ends", (_, run) => {
  test.each([
    { n: 1, lags: 1, bits: 5 },
    { n: 2, lags: 3, bits: 30 },
    { n: 3, lags: 15, bits: 100, fall: 5 },
    { n: 1, lags: 40, bits: 150, fall: 3 },
    { n: 2, lags: 4, bits: 70, complex: "N" },
    { n: 1, lags: 4, bits: 70, complex: "q" },
    { n: 2, lags: 18, bits: 90, fall: 4, complex: "qN" },
  ])("for %j", (shape) => {
    for (const seed of [1, 2, 3]) expectSeries(run, randomRows(shape, seed), 37 * seed);
  });

  test.each([7, 15, 16, 40])("across gaps of %i terms", (gap) => {
    const late = exactly([...Array(gap).fill(0n), 77n]);
    const rows = [
      [late, exactly([])],
      [exactly([3n]), exactly([])],
    ];
    expectSeries(
      run,
      rows.map((numerators) => ({ denominator: exactly([8n]), numerators })),
      80,
    );
  });

  test("where the terms first grow", () => {
    expectSeries(run, scalar(1n, [-41n]), 50);
  });

  test("or else is refused", () => {
    const rows = scalar(1n, [9n]);
    expect(() => run(recurrenceOf(rows), { ...requestFor(rows, 80), mostTerms: 20 })).toThrow(LongStepError);
  });
});

test.each([5, 60])("in BigInt, q(0) may be any multiple of 2^%i", (bits) => {
  expectSeries(longSeries, randomRows({ n: 2, lags: 3, bits, odd: 11n, complex: "qN" }, 4), 90);
});

test("in BigInt, N may have more powers of two than q(0)", () => {
  expectSeries(longSeries, scalar(6n, [8n, -16n]), 60);
});

test("in BigInt, the slack covers what blocks drop", () => {
  // All terms are positive, so every rounding goes the same way.
  const full = (lag) => (1n << BigInt(700 - 4 * lag)) - (1n << BigInt(660 - 4 * lag)) - 1n;
  const rows = vector(3, () => ({
    denominator: exactly([1n << 700n]),
    numerators: vector(3, () => exactly(vector(64, full))),
  }));
  expect(expectSeries(longSeries, rows, 610)).toBeGreaterThan(0);
});

test("in limbs, the slack covers the products that are left out", () => {
  // Every limb of N, and so of the first term, is nearly half the base.
  const [count, width] = [30, 22];
  const rows = scalar(1n << BigInt(count * width), [fromLimbs(Array(count).fill(2 ** (width - 1) - 1), width)]);
  expect(widthFor(recurrenceOf(rows))).toBe(width);
  expectSeries(shortSeries, rows, count * width);
});

test("in limbs, a series that outgrows its bound is an error", () => {
  const rows = scalar(1n, [300n]);
  expect(() => shortSeries(recurrenceOf(rows), { ...requestFor(rows, 40), growth: 1 })).toThrow("outgrown");
});
