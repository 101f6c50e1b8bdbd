/** Reports as a LaTeX document that needs only amsmath. */
import type { Block } from "./document.js";

const ESCAPES: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  ...Object.fromEntries([..."#$%&_{}"].map((c) => [c, `\\${c}`])),
  ...Object.fromEntries(
    Object.entries({
      β: "beta",
      γ: "gamma",
      ρ: "rho",
      κ: "kappa",
      ε: "varepsilon",
      λ: "lambda",
      π: "pi",
      "·": "cdot",
      "∞": "infty",
      "→": "to",
      "≥": "ge",
      "≈": "approx",
      "∫": "int",
      "‖": "|",
      "±": "pm",
    }).map(([c, name]) => [c, `$\\${name}$`]),
  ),
};

const escaped = (text: string) => text.replace(/[^ -~]|[\\^~<>|#$%&_{}]/gu, (c) => ESCAPES[c] ?? "?");

/** Lets a line break inside a long number, and keeps the lines of the source short. */
const breakable = (latex: string) =>
  latex
    .replace(/\d{25,}/g, (digits) => digits.replace(/\d{10}(?=\d)/g, "$&\\allowbreak "))
    .replace(/(.{80,}?[^\\]) (?=.)/g, "$1\n");

/** Formulas are set in running math, where TeX breaks lines at signs by itself. */
const hanging = (latex: string) =>
  `\\par\\noindent\\hangindent=4em\\hspace*{2em}$\\displaystyle ${breakable(latex)}$\\par`;

/** A matrix block as one LaTeX formula. */
export const latexOfMatrix = ({ left, rows }: Block & { kind: "matrix" }): string =>
  `${left.latex} \\begin{pmatrix} ${rows.map((row) => row.map((entry) => entry.latex).join(" & ")).join(" \\\\[3pt] ")} \\end{pmatrix}`;

function paragraph(block: Block): string {
  switch (block.kind) {
    case "heading":
      return `\\subsection*{${block.latex ? `$${block.latex}$` : escaped(block.text)}}`;
    case "prose":
      return `${block.parts.map((part) => (typeof part === "string" ? escaped(part) : `$${breakable(part.latex)}$`)).join("")}\\par`;
    case "formula":
      return hanging(block.formula.latex);
    case "matrix":
      return hanging(latexOfMatrix(block));
  }
}

export function asLatex(blocks: readonly Block[]): string {
  return [
    "\\documentclass{article}",
    "\\usepackage{amsmath}",
    "\\setlength{\\textwidth}{16cm}\\setlength{\\oddsidemargin}{0cm}",
    "\\begin{document}",
    "\\raggedright\\setlength{\\parskip}{6pt}\\setlength{\\lineskip}{4pt}\\setlength{\\lineskiplimit}{4pt}",
    ...blocks.map(paragraph),
    "\\end{document}\n",
  ].join("\n");
}
