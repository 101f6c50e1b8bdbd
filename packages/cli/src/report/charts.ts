/** What to plot of a result. */
import type { EigenResult, ErrorBound, Solution, WeylResult } from "@asy/bounds";
import { approximate, type Problem, parseExpression } from "@asy/transform";
import { vector } from "@asy/transform/engine/arithmetic";
import { dimensionOf, estimate } from "@asy/transform/engine/expression";
import type { Decimal } from "decimal.js";
import type { Outcome, SweepResult } from "./outcome.js";
import { abscissas, type Chart, curveThrough, log10, needsLogarithm, type Sample, valueChart } from "./panel.js";
import { componentName } from "./problem.js";
import { columnsOf } from "./quantities.js";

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
/** The potential is cut off so many gaps beyond the levels, so that its walls do not flatten them. */
const POTENTIAL_GAPS = { below: 3, above: 2 };

/** By index, each eigenfunction is drawn at its level, over the potential. */
function eigenCharts({ problem, spectralParameter, potential, values }: EigenResult): Chart[] {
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
  const curve = (name: string, ys: readonly number[]) =>
    curveThrough(
      name,
      ys.map((y, at) => [xs[at], y]),
    );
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
  const visible = heights.map((y) =>
    y > low - POTENTIAL_GAPS.below * gap && y < high + POTENTIAL_GAPS.above * gap ? y : Number.NaN,
  );
  return [
    {
      title: "Eigenfunctions at their levels",
      xLabel: label,
      yLabel: spectralParameter === "lambda" ? "λ" : spectralParameter,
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
    const curves = columns.map((column) =>
      curveThrough(
        column.name,
        column.values.map((value, at) => [xs[at], value?.re.toNumber() ?? Number.NaN]),
      ),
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
  if (command === "weyl") return weylCharts(result);
  return outcome.command === "bound" ? [chartOfBounds(outcome.byOrder ?? [outcome.result])] : [];
}
