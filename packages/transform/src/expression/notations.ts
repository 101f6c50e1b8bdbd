/** How each output language spells the parts of an expression. */
import { latexName, mathematicaName, sympyName } from "./names.js";
import type { FunctionName } from "./tree.js";

export interface Spelling {
  readonly constants: { readonly i: string; readonly pi: string };
  readonly times: string;
  /** Whether a decimal is exact in it. */
  readonly decimals: boolean;
  name(name: string): string;
  group(text: string): string;
  ratio(numerator: string, denominator: string): string;
  /** Where set, a quotient needs no brackets. */
  fraction?(numerator: string, denominator: string): string;
  /** `simple` says that the exponent is a name or a whole number. */
  power(base: string, exponent: string, simple: boolean): string;
  root(radicand: string): string;
  call(name: FunctionName, argument: string): string;
  /** `bare` says that the argument is one symbol. */
  derivative(name: string, order: number, argument: string, bare: boolean): string;
}

const text: Spelling = {
  constants: { i: "i", pi: "pi" },
  times: "*",
  decimals: true,
  name: (name) => name,
  group: (inner) => `(${inner})`,
  ratio: (n, d) => `${n}/${d}`,
  power: (base, exponent, simple) => (simple ? `${base}^${exponent}` : `${base}^(${exponent})`),
  root: (radicand) => `sqrt(${radicand})`,
  call: (name, argument) => `${name}(${argument})`,
  derivative: (name, order, argument) => `${name}${order > 4 ? `^(${order})` : "'".repeat(order)}(${argument})`,
};

const sympy: Spelling = {
  ...text,
  decimals: false,
  constants: { i: "I", pi: "pi" },
  name: sympyName,
  ratio: (n, d) => `Rational(${n}, ${d})`,
  power: (base, exponent, simple) => (simple ? `${base}**${exponent}` : `${base}**(${exponent})`),
  derivative(name, order, argument, bare) {
    const f = sympyName(name);
    if (order === 0) return `${f}(${argument})`;
    if (bare) return `Derivative(${f}(${argument}), (${argument}, ${order}))`;
    return `Subs(Derivative(${f}(Symbol("_t")), (Symbol("_t"), ${order})), Symbol("_t"), ${argument})`;
  },
};

const mathematica: Spelling = {
  ...text,
  decimals: false,
  constants: { i: "I", pi: "Pi" },
  name: mathematicaName,
  root: (radicand) => `Sqrt[${radicand}]`,
  call: (name, argument) => `${name[0].toUpperCase()}${name.slice(1)}[${argument}]`,
  derivative: (name, order, argument) => `${mathematicaName(name)}${"'".repeat(order)}[${argument}]`,
};

// Plain brackets, because TeX does not break a line between \left and \right.
const latexGroup = (inner: string) =>
  inner.length < 120 && inner.includes("\\frac") ? `\\left(${inner}\\right)` : `(${inner})`;

const latex: Spelling = {
  constants: { i: "i", pi: "\\pi" },
  times: " ",
  decimals: true,
  name: latexName,
  group: latexGroup,
  ratio: (n, d) => `\\frac{${n}}{${d}}`,
  fraction: (numerator, denominator) => `\\frac{${numerator}}{${denominator}}`,
  power: (base, exponent) => `${base}^{${exponent.replace(/^(-?)\\frac\{(\d+)\}\{(\d+)\}$/, "$1$2/$3")}}`,
  root: (radicand) => `\\sqrt{${radicand}}`,
  call: (name, argument) =>
    `${/^(sech|csch)$/.test(name) ? `\\operatorname{${name}}` : `\\${name}`}${latexGroup(argument)}`,
  derivative: (name, order, argument) =>
    `${latexName(name)}${order > 3 ? `^{(${order})}` : "'".repeat(order)}${latexGroup(argument)}`,
};

export const SPELLINGS = { text, latex, sympy, mathematica };

/** A language to print expressions in. `"text"` is the input syntax, with every `*` written. */
export type Notation = "text" | "latex" | "sympy" | "mathematica";
