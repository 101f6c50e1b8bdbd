/** What to plot of a result. Plots show the centres of the balls, in floating point. */
import type { EigenResult, Enclosure, ErrorBound, Solution, WeylResult } from "@asy/bounds";
import { approximate, type Expression, type Problem, parseExpression } from "@asy/transform";
import { vector } from "@asy/transform/engine/arithmetic";
import { dimensionOf, estimate } from "@asy/transform/engine/expression";
import type { Decimal } from "decimal.js";
import type { Outcome, SweepResult } from "./outcome.js";
import { componentName } from "./problem.js";
import { columnsOf } from "./quantities.js";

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
  /** One curve, or the real and the imaginary part. */
  readonly curves: readonly Curve[];
}

const log10 = (value: Decimal) =>
  value.isZero() ? -Infinity : value.e + Math.log10(Math.abs(Number.parseFloat(value.toExponential(15).split("e")[0])));

function logModulus({ re, im }: Enclosure): number {
  const [small, large] = [log10(re), log10(im)].sort((a, b) => a - b);
  return large === -Infinity ? Number.NaN : large + Math.log10(1 + 100 ** (small - large)) / 2;
}

/** A linear axis shows nothing of values this many decades below the largest. */
const DECADES = 3;

/** Whether much of a curve would lie flat on a linear axis. */
function needsLogarithm(logs: readonly number[]): boolean {
  const sorted = logs.filter(Number.isFinite).sort((a, b) => a - b);
  const top = sorted[sorted.length - 1];
  return Math.abs(top) > 100 || top - sorted[Math.floor(sorted.length / 2)] > DECADES;
}

type Sample = readonly [x: number, value: Enclosure | undefined];

function valueChart(title: string, xLabel: string, name: string, given: readonly Sample[]): Chart {
  const samples = given.toSorted(([a], [b]) => a - b);
  const curve = (label: string, y: (value: Enclosure) => number): Curve => ({
    label,
    points: samples.map(([x, value]) => [x, value ? y(value) : Number.NaN]),
  });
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
function abscissas(name: string, given: readonly Expression[]): { label: string; xs: number[] } {
  const points = given.map((x) => approximate(x));
  const isComplex = points.some(({ im }) => im !== 0);
  const part = isComplex && points.every(({ re }) => re === points[0].re) ? "im" : "re";
  return { label: isComplex ? `${part === "im" ? "Im" : "Re"} ${name}` : name, xs: points.map((point) => point[part]) };
}

function componentChart(title: string, problem: Problem, values: Solution["values"], component: number): Chart {
  const { label, xs } = abscissas(
    problem.variable,
    values.map(({ x }) => x),
  );
  return valueChart(
    title,
    label,
    componentName(problem, component).text,
    values.map(({ y }, at) => [xs[at], y?.[component]]),
  );
}

/** An eigenfunction swings by this share of the mean gap between levels. */
const SWING = 0.4;

/** By index, each eigenfunction is drawn at its level, over the potential. */
function eigenCharts({ problem, potential, values }: EigenResult): Chart[] {
  const levels = values.flatMap(({ index, lambda, eigenfunction }) =>
    lambda && eigenfunction ? [{ index, level: lambda.re.toNumber(), values: eigenfunction.values }] : [],
  );
  if (!potential || levels.length === 0)
    return levels.map((each, j) => componentChart(`Eigenfunction ${j + 1}`, problem, each.values, 0));
  const { label, xs } = abscissas(
    problem.variable,
    levels[0].values.map(({ x }) => x),
  );
  const heights = xs.map((x) => estimate(potential, new Map([[problem.variable, x]])).re);
  const [low, high] = [Math.min, Math.max].map((pick) => pick(...levels.map(({ level }) => level)));
  const gap = (high - low) / (levels.length - 1) || Math.abs(low) || 1;
  const curve = (name: string, ys: readonly number[]): Curve => ({
    label: name,
    points: ys.map((y, at) => [xs[at], y] as const).sort(([a], [b]) => a - b),
  });
  const waves = levels.map(({ index, level, values: own }) => {
    const top = own.reduce(
      (most, { y }) => (y?.[0].re.abs().gt(most?.abs() ?? 0) ? y[0].re : most),
      undefined as Decimal | undefined,
    );
    return curve(
      `index ${index}`,
      own.map(({ y }) => (y && top ? level + SWING * gap * y[0].re.div(top).toNumber() : Number.NaN)),
    );
  });
  const visible = heights.map((y) => (y > low - 3 * gap && y < high + 2 * gap ? y : Number.NaN));
  return [
    {
      title: "Eigenfunctions at their levels",
      xLabel: label,
      yLabel: "λ",
      logarithmic: false,
      discrete: false,
      curves: [curve("potential", visible), ...waves],
    },
  ];
}

/** More panels than this would not be read. */
const MOST_PANELS = 9;

function sweepCharts({ of, name, rows }: SweepResult): Chart[] {
  const { label, xs } = abscissas(
    name,
    rows.map(({ parameter }) => parseExpression(parameter)),
  );
  const columns = columnsOf(rows);
  if (of === "eigen" && columns.every(({ values }) => values.every((lambda) => lambda?.isReal ?? true))) {
    const curves = columns.map(
      (column): Curve => ({
        label: column.name,
        points: column.values
          .map((value, at) => [xs[at], value?.re.toNumber() ?? Number.NaN] as const)
          .sort(([a], [b]) => a - b),
      }),
    );
    return [{ title: "Eigenvalues", xLabel: label, yLabel: "λ", logarithmic: false, discrete: false, curves }];
  }
  return columns.slice(0, MOST_PANELS).map((column) =>
    valueChart(
      column.name,
      label,
      column.name,
      column.values.map((value, at) => [xs[at], value]),
    ),
  );
}

function weylCharts({ values }: WeylResult): Chart[] {
  const lambdas = values.map(({ lambda }) => approximate(lambda));
  const vertical = lambdas.every(({ re }) => re === lambdas[0].re);
  const xLabel = vertical ? "Im λ" : "Re λ";
  const size = values.find(({ m }) => m)?.m?.length ?? 1;
  const samples = (j: number, k: number) =>
    values.map(({ m }, at): Sample => [vertical ? lambdas[at].im : lambdas[at].re, m?.[j][k]]);
  if (size === 2)
    return [
      [0, 0],
      [0, 1],
      [1, 1],
    ].map(([j, k]) => valueChart(`M${"₁₂"[j]}${"₁₂"[k]}(λ)`, xLabel, `M${"₁₂"[j]}${"₁₂"[k]}`, samples(j, k)));
  const density = samples(0, 0)
    .toSorted(([a], [b]) => a - b)
    .map(([x, m]) => [x, m ? m.im.toNumber() / Math.PI : Number.NaN] as const);
  const logs = density.map(([x, y]) => [x, y > 0 ? Math.log10(y) : Number.NaN] as const);
  const logarithmic = density.every(([, y]) => !(y <= 0)) && needsLogarithm(logs.map(([, y]) => y));
  const yLabel = "Im m / π";
  return [
    {
      title: "Spectral density",
      xLabel,
      yLabel,
      logarithmic,
      discrete: false,
      curves: [{ label: yLabel, points: logarithmic ? logs : density }],
    },
    valueChart("m(λ)", xLabel, "m", samples(0, 0)),
  ];
}

/** The panel of the bound against the order. */
export function chartOfBounds(bounds: readonly ErrorBound[]): Chart {
  const points = bounds.map(
    ({ errorOrder, bound }) => [errorOrder.valueOf(), bound.isZero() ? Number.NaN : log10(bound)] as const,
  );
  const yLabel = "bound on the error term";
  return {
    title: "Error bound against order",
    xLabel: "order K",
    yLabel,
    logarithmic: true,
    discrete: true,
    curves: [{ label: yLabel, points }],
  };
}

/** The panels that plot an outcome. The exact commands have none. */
export function chartsOf(outcome: Outcome): Chart[] {
  const { command, result } = outcome;
  if (command === "solve")
    return result.solutions.map(({ rank, form, values }) =>
      componentChart(`Solution ${rank}`, result.problem, values, form.component),
    );
  if (command === "particular")
    return vector(result.problem.form.kind === "equation" ? 1 : dimensionOf(result.problem), (j) =>
      componentChart("The solution", result.problem, result.values, j),
    );
  if (command === "eigen") return eigenCharts(result);
  if (command === "sweep") return sweepCharts(result);
  if (outcome.command === "weyl") return weylCharts(outcome.result);
  return outcome.command === "bound" ? [chartOfBounds(outcome.byOrder ?? [outcome.result])] : [];
}
