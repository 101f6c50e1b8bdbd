/** Values as CSV. No cell can be taken for a spreadsheet formula. */
import type { Connection, EigenResult, Enclosure, Particular, SolveResult, StokesResult, WeylValue } from "@asy/bounds";
import { approximate, type Problem, parseExpression, printExpression } from "@asy/transform";
import { vector } from "@asy/transform/engine/arithmetic";
import { dimensionOf } from "@asy/transform/engine/expression";
import type { SweepResult } from "./outcome.js";
import { columnsOf } from "./quantities.js";

function cell(value: string | number | boolean): string {
  const text = `${value}`;
  const inert = /^[=+\-@]/.test(text) && !/^-\d+(\.\d+)?(e[-+]?\d+)?$/.test(text) ? `(${text})` : text;
  return /[",\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

const line = (cells: readonly (string | number | boolean)[]) => `${cells.map(cell).join(",")}\n`;
const parts = (value: Enclosure | undefined) => (value ? [value.re, value.im, value.rad].map(String) : ["", "", ""]);
const columns = (name: string) => ["re", "im", "rad"].map((part) => `${name}_${part}`);

/** One row for each solution at each point. */
export function solveCsv({ solutions, reduction }: SolveResult): string {
  const header = line(["solution", "unique", "x", "x_exact", ...reduction.scales.flatMap((_, j) => columns(`y${j}`))]);
  const rows = solutions.flatMap(({ rank, unique, values }) =>
    values.map(({ x, y }) =>
      line([rank, unique, approximate(x).re, printExpression(x), ...reduction.scales.flatMap((_, j) => parts(y?.[j]))]),
    ),
  );
  return header + rows.join("");
}

export const particularCsv = ({ problem, values, decomposition }: Particular): string =>
  values.length || !decomposition
    ? line(["x", "x_exact", ...vector(dimensionOf(problem), (j) => columns(`y${j}`)).flat()]) +
      values.map(({ x, y }) => line([approximate(x).re, printExpression(x), ...y.flatMap(parts)])).join("")
    : line(["solution", ...columns("c")]) +
      decomposition.coefficients.map((value, k) => line([k + 1, ...parts(value)])).join("");

const entryRows = (entries: Connection["matrix"]) =>
  entries.flatMap((row, j) => row.map((value, k) => [j + 1, k + 1, ...parts(value)]));

export const connectCsv = ({ matrix: entries }: Connection): string =>
  [["row", "column", ...columns("C")], ...entryRows(entries)].map(line).join("");

export const stokesCsv = ({ values }: StokesResult): string =>
  line(["direction", "direction_rad", "row", "column", ...columns("S"), "row_solution", "column_solution"]) +
  values
    .flatMap(({ direction, ranks, matrix: entries }) =>
      entryRows(entries).map((row) =>
        line([`${direction.re}`, `${direction.rad}`, ...row, ranks[Number(row[0]) - 1], ranks[Number(row[1]) - 1]]),
      ),
    )
    .join("");

/** One row for each eigenvalue, or for each at each point. */
export function eigenCsv({ problem, values }: EigenResult): string {
  const components = vector(values.some(({ eigenfunction }) => eigenfunction) ? dimensionOf(problem) : 0, (j) => j);
  const own = components.length ? ["x", "x_exact", ...components.flatMap((j) => columns(`y${j}`))] : [];
  const rows = values.flatMap(({ index, guess, lambda, eigenfunction, failure }) => {
    const points = eigenfunction?.values.map(({ x, y }) => [
      approximate(x).re,
      printExpression(x),
      ...components.flatMap((j) => parts(y?.[j])),
    ]);
    return (points ?? [own.map(() => "")]).map((cells) =>
      line([
        index ?? "",
        guess ? printExpression(guess) : "",
        ...parts(lambda ?? undefined),
        ...cells,
        failure?.message ?? "",
      ]),
    );
  });
  return line(["index", "guess", ...columns("lambda"), ...own, "error"]) + rows.join("");
}

export function sweepCsv({ name, rows }: SweepResult): string {
  const all = columnsOf(rows);
  const body = rows.map(({ parameter, failure }, at) => {
    const { re, im } = approximate(parseExpression(parameter));
    return line([re, im, parameter, ...all.flatMap(({ values }) => parts(values[at])), failure?.message ?? ""]);
  });
  return (
    line([`${name}_re`, `${name}_im`, `${name}_exact`, ...all.flatMap((column) => columns(column.name)), "error"]) +
    body.join("")
  );
}

const entryNames = (problem: Problem) => (dimensionOf(problem) > 2 ? ["m11", "m12", "m21", "m22"] : ["m"]);

export const weylCsvHeader = (problem: Problem): string =>
  line(["lambda_re", "lambda_im", "lambda_exact", ...entryNames(problem).flatMap(columns), "error"]);

export function weylCsvRow(problem: Problem, { lambda, m, failure }: WeylValue): string {
  const { re, im } = approximate(lambda);
  return line([
    re,
    im,
    printExpression(lambda),
    ...entryNames(problem).flatMap((_, j) => parts(m?.flat()[j])),
    failure?.message ?? "",
  ]);
}
