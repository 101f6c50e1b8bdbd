/** A panel of a plot, and how numbers become one. It shows the centres of the balls, in floating point. */
import type { Enclosure } from "@asy/bounds";
import { approximate, type Expression } from "@asy/transform";
import type { Decimal } from "decimal.js";

/** One curve. A point whose y is NaN is a gap. */
export interface Curve {
  /** Its name in a key. */
  readonly label: string;
  /** In increasing x. */
  readonly points: readonly (readonly [x: number, y: number])[];
}

/** One panel of a plot. */
export interface Chart {
  /** The heading of the panel. */
  readonly title: string;
  /** The label of the horizontal axis. */
  readonly xLabel: string;
  /** The label of the vertical axis. */
  readonly yLabel: string;
  /** Whether each y is the base-10 logarithm of the value, which may be far outside the range of a float. */
  readonly logarithmic: boolean;
  /** Whether the points are separate cases, to be marked one by one. */
  readonly discrete: boolean;
  /** One curve, the real and the imaginary part, or a family. */
  readonly curves: readonly Curve[];
}

export const log10 = (value: Decimal) =>
  value.isZero() ? -Infinity : value.e + Math.log10(Math.abs(Number.parseFloat(value.toExponential(15).split("e")[0])));

function logModulus({ re, im }: Enclosure): number {
  const [small, large] = [log10(re), log10(im)].sort((a, b) => a - b);
  return large === -Infinity ? Number.NaN : large + Math.log10(1 + 100 ** (small - large)) / 2;
}

/** A linear axis shows nothing of values this many decades below the largest. */
const DECADES = 3;
/** Beyond this power of 10, or its inverse, values come near the limits of a float. */
const LARGEST_EXPONENT = 100;

/** Whether much of a curve would lie flat on a linear axis. */
export function needsLogarithm(logs: readonly number[]): boolean {
  const sorted = logs.filter(Number.isFinite).sort((a, b) => a - b);
  const top = sorted[sorted.length - 1];
  return Math.abs(top) > LARGEST_EXPONENT || top - sorted[Math.floor(sorted.length / 2)] > DECADES;
}

export type Sample = readonly [x: number, value: Enclosure | undefined];

/** A curve through these points, in any order. */
export const curveThrough = (label: string, points: Curve["points"]): Curve => ({
  label,
  points: points.toSorted(([a], [b]) => a - b),
});

/** Real values as they are, complex ones by their two parts, and those that span many decades by their modulus. */
export function valueChart(title: string, xLabel: string, name: string, samples: readonly Sample[]): Chart {
  const curve = (label: string, y: (value: Enclosure) => number) =>
    curveThrough(
      label,
      samples.map(([x, value]) => [x, value ? y(value) : Number.NaN]),
    );
  const modulus = curve(`|${name}|`, logModulus);
  const common = { title, xLabel, discrete: false };
  if (needsLogarithm(modulus.points.map(([, y]) => y)))
    return { ...common, yLabel: modulus.label, logarithmic: true, curves: [modulus] };
  const complex = samples.some(([, value]) => value?.im.abs().gt(value.rad));
  const real = curve(complex ? `Re ${name}` : name, ({ re }) => re.toNumber());
  return {
    ...common,
    yLabel: name,
    logarithmic: false,
    curves: complex ? [real, curve(`Im ${name}`, ({ im }) => im.toNumber())] : [real],
  };
}

/** Complex points are plotted against their real part, unless that is the same for all. */
export function abscissas(name: string, given: readonly Expression[]): { label: string; xs: number[] } {
  const points = given.map((x) => approximate(x));
  const isComplex = points.some(({ im }) => im !== 0);
  const part = isComplex && points.every(({ re }) => re === points[0].re) ? "im" : "re";
  return { label: isComplex ? `${part === "im" ? "Im" : "Re"} ${name}` : name, xs: points.map((point) => point[part]) };
}
