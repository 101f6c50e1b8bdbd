/** Values as CSV. No cell can be taken for a spreadsheet formula. */
import type { Enclosure, SolveResult, WeylValue } from "@asy/bounds";
import { approximate, type Problem, printExpression } from "@asy/transform";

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

const entryNames = ({ form }: Problem) =>
  form.kind === "equation" && form.coefficients.length > 3 ? ["m11", "m12", "m21", "m22"] : ["m"];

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
