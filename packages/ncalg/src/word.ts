/** Generators of the free algebra, and their ordered products. */
import { Fraction } from "fraction.js";
import { type Rational, toFraction } from "./order.js";

/** A symbol that commutes with no other. Two generators are the same when their names are. */
export interface Generator {
  readonly name: string;
  /** How it is written in LaTeX. */
  readonly latex: string;
  /** The generator stands for a quantity that is O(x^-order). */
  readonly order: Fraction;
  /** What sort of quantity it stands for, such as the W of W_{1,2}. Whoever makes a generator may set it. */
  readonly kind?: string;
  /** Its indices, such as [1, 2]. */
  readonly indices?: readonly number[];
}

/** A product of generators, from left to right. The empty word is the identity I. */
export type Word = readonly Generator[];

/**
 * Makes a generator.
 * @param latex Its LaTeX, used as given. The default is the name, escaped, with what follows `_` as a subscript.
 */
export function generator(name: string, order: Rational, latex: string = latexName(name)): Generator {
  if (name === "" || name.includes("\0")) throw new RangeError("a generator needs a printable name");
  return { name, latex, order: toFraction(order) };
}

function latexName(name: string): string {
  const match = /^([A-Za-z]+)(?:_([A-Za-z0-9,]+))?$/.exec(name);
  if (!match) return `\\texttt{${name.replace(/[^A-Za-z0-9 ]/gu, (c) => `\\symbol{${c.codePointAt(0)}}`)}}`;
  const stem = match[1].length > 1 ? `\\mathit{${match[1]}}` : match[1];
  return match[2] ? `${stem}_{${match[2]}}` : stem;
}

export const wordKey = (word: Word): string => word.map((letter) => letter.name).join("\0");

export const wordOrder = (word: Word): Fraction => word.reduce((sum, letter) => sum.add(letter.order), new Fraction(0));
