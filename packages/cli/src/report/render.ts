/** Any outcome in any format that it has. */
import { InputError } from "@asy/transform";
import { expandProgram, seriesProgram } from "./algebra-systems.js";
import { boundBlocks } from "./bound-blocks.js";
import {
  connectCsv,
  eigenCsv,
  particularCsv,
  solveCsv,
  stokesCsv,
  sweepCsv,
  weylCsvHeader,
  weylCsvRow,
} from "./csv.js";
import type { Block } from "./document.js";
import { eigenBlocks } from "./eigen-blocks.js";
import { expandBlocks, recurrencesBlocks, seriesBlocks } from "./exact-blocks.js";
import { connectBlocks, particularBlocks, stokesBlocks } from "./join-blocks.js";
import { asJson } from "./json.js";
import { asLatex } from "./latex.js";
import type { Outcome } from "./outcome.js";
import { solveBlocks } from "./solve-blocks.js";
import { sweepBlocks } from "./sweep-blocks.js";
import { textPieces } from "./text.js";
import { weylBlocks } from "./weyl-blocks.js";

/** `sympy` and `mathematica` are for `series` and `expand`, and `csv` is for the commands that prove values. */
export type Format = "text" | "json" | "latex" | "csv" | "sympy" | "mathematica";

/** A report as blocks of prose and formulas, for a caller that sets it itself. */
export function outline({ command, result }: Outcome): Block[] {
  switch (command) {
    case "recurrences":
      return recurrencesBlocks(result);
    case "expand":
      return expandBlocks(result);
    case "series":
      return seriesBlocks(result);
    case "bound":
      return boundBlocks(result);
    case "solve":
      return solveBlocks(result);
    case "particular":
      return particularBlocks(result);
    case "connect":
      return connectBlocks(result);
    case "stokes":
      return stokesBlocks(result);
    case "eigen":
      return eigenBlocks(result);
    case "sweep":
      return sweepBlocks(result);
    case "weyl":
      return weylBlocks(result);
  }
}

/** The same as `render`, in the pieces that are quickest to write. */
export const piecesOf = (outcome: Outcome, format: Format = "text"): string[] =>
  format === "text" ? textPieces(outline(outcome)) : [render(outcome, format)];

/** A report exactly as the command prints it. */
export function render(outcome: Outcome, format: Format = "text"): string {
  const { command, result } = outcome;
  if (format === "text") return textPieces(outline(outcome)).join("");
  if (format === "latex") return asLatex(outline(outcome));
  if (format === "json") return asJson(outcome);
  if (format === "csv") {
    if (command === "solve") return solveCsv(result);
    if (command === "particular") return particularCsv(result);
    if (command === "connect") return connectCsv(result);
    if (command === "stokes") return stokesCsv(result);
    if (command === "eigen") return eigenCsv(result);
    if (command === "sweep") return sweepCsv(result);
    if (command === "weyl")
      return weylCsvHeader(result.problem) + result.values.map((value) => weylCsvRow(result.problem, value)).join("");
  } else if (command === "series") return seriesProgram(result, format);
  else if (command === "expand") return expandProgram(result, format);
  throw new InputError("option", `${command} has no format ${format}`);
}
