/** Sums of words as text and as LaTeX. */
import type { Fraction } from "fraction.js";
import type { Generator, Word } from "./word.js";

interface Notation {
  number(value: Fraction): string;
  power(letter: Generator, exponent: number): string;
}

export const TEXT: Notation = {
  number: (value) => value.toFraction(),
  power: ({ name }, k) => (k === 1 ? name : name.includes(" ") ? `(${name})^${k}` : `${name}^${k}`),
};

export const LATEX: Notation = {
  number: (value) => value.toLatex(),
  power: ({ latex }, k) => (k === 1 ? latex : /[\^']/.test(latex) ? `{${latex}}^{${k}}` : `${latex}^{${k}}`),
};

function printWord(word: Word, notation: Notation): string {
  const runs: [Generator, number][] = [];
  for (const letter of word) {
    const last = runs.at(-1);
    if (last?.[0].name === letter.name) last[1]++;
    else runs.push([letter, 1]);
  }
  return runs.map(([letter, exponent]) => notation.power(letter, exponent)).join(" ") || "I";
}

export function printTerms(terms: readonly { coefficient: Fraction; word: Word }[], notation: Notation): string {
  const printed = terms.map(({ coefficient, word }, index) => {
    const size = coefficient.abs();
    const sign = coefficient.s < 0n ? (index ? " - " : "-") : index ? " + " : "";
    return `${sign}${size.equals(1) ? "" : `${notation.number(size)} `}${printWord(word, notation)}`;
  });
  return printed.join("") || "0";
}
