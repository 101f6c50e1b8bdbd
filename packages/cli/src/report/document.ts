/** A report as a list of blocks, which text, LaTeX and the page each set in their own way. */
import { type Expression, type Notation, printExpression } from "@asy/transform";
import type { Fraction } from "fraction.js";

/** A formula in plain text and in LaTeX. Only our own printers make these, so the LaTeX is safe to typeset. */
export interface Formula {
  /** As plain text. */
  readonly text: string;
  /** As LaTeX for math mode. */
  readonly latex: string;
}

/** Prose, which is plain text and may come from the user, or a formula. */
export type Inline = string | Formula;

/** A part of a report. A `role` lets a caller arrange the parts without reading their words. */
export type Block =
  | {
      readonly kind: "heading";
      readonly text: string;
      /** The same as LaTeX for math mode, if the heading is a formula. */
      readonly latex?: string;
      /** What follows, up to the next heading. `context` says what the answer refers to. */
      readonly role?: "solution" | "context" | "reduction" | "proof";
    }
  | {
      readonly kind: "prose";
      readonly parts: readonly Inline[];
      /** `root` defines a number that the formulas give only by name. */
      readonly role?: "root";
    }
  | { readonly kind: "formula"; readonly formula: Formula }
  /** `left` followed by a matrix that is small enough to be set as one. */
  | { readonly kind: "matrix"; readonly left: Formula; readonly rows: readonly (readonly Formula[])[] };

export const tex = (text: string, latex = text): Formula => ({ text, latex });

/** Each notation is printed only if it is used: results can run to megabytes. */
export const lazily = (print: (notation: Notation & keyof Formula) => string): Formula => ({
  get text() {
    return print("text");
  },
  get latex() {
    return print("latex");
  },
});

/** Joins formulas, expressions, numbers and text that reads the same in both notations. */
export function math(pieces: TemplateStringsArray, ...parts: (Formula | Expression | Fraction | number)[]): Formula {
  const print = (part: (typeof parts)[number], notation: keyof Formula) => {
    if (typeof part === "number") return `${part}`;
    if ("kind" in part) return printExpression(part, notation);
    return "toFraction" in part ? part.toFraction() : part[notation];
  };
  return lazily((notation) => pieces.reduce((joined, piece, j) => joined + print(parts[j - 1], notation) + piece));
}

export const list = (items: readonly Formula[]): Formula =>
  lazily((notation) => items.map((item) => item[notation]).join(notation === "text" ? ", " : ",\\allowbreak\\ "));

/** A name from the problem. */
export const symbol = (name: string): Formula => math`${{ kind: "symbol", name }}`;

/** A letter, or any formula, with a subscript. */
export const indexed = (base: string | Formula, index: number): Formula =>
  typeof base === "string"
    ? tex(`${base}_${index}`, `${base}_{${index}}`)
    : tex(`${base.text}_${index}`, `{${base.latex}}_{${index}}`);

/** The entry of a matrix in the row j and the column k, counted from 0. */
export const entryOf = ({ text, latex }: Formula, j: number, k: number): Formula =>
  tex(`${text}[${j + 1},${k + 1}]`, `[${latex}]_{${j + 1},${k + 1}}`);

type Heading = Extract<Block, { kind: "heading" }>;

export const heading = (text: string, role?: Heading["role"]): Block => ({
  kind: "heading",
  text,
  ...(role && { role }),
});
export const prose = (...parts: Inline[]): Block => ({ kind: "prose", parts });
export const display = (formula: Formula): Block => ({ kind: "formula", formula });

const WIDEST_MATRIX = 72;

/** `name` = `factor` times a matrix: as one if it fits a line, and otherwise entry by entry. */
export function matrixBlocks(name: Formula, rows: readonly (readonly Formula[])[], factor?: Formula): Block[] {
  const texts = rows.map((row) => row.map((entry) => entry.text));
  const width = texts[0].reduce((sum, _, k) => sum + 2 + Math.max(...texts.map((row) => row[k].length)), 0);
  const times = tex(" * ", " \\cdot ");
  if (width <= WIDEST_MATRIX && rows.length <= 10)
    return [{ kind: "matrix", left: factor ? math`${name} = ${factor}${tex(" *", "")}` : math`${name} =`, rows }];
  return rows.flatMap((row, j) =>
    row.flatMap((entry, k) => {
      const left = entryOf(name, j, k);
      if (texts[j][k] === "0") return [display(math`${left} = 0`)];
      return [display(factor ? math`${left} = ${factor}${times}(${entry})` : math`${left} = ${entry}`)];
    }),
  );
}
