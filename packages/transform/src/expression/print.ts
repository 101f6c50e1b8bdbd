/** Expressions as text, with no more brackets than they need. */
import type { Fraction } from "fraction.js";
import { remembered } from "../arithmetic/remembered.js";
import { type Notation, SPELLINGS, type Spelling } from "./notations.js";
import type { Expression } from "./tree.js";

/** LaTeX cannot break a fraction across lines, so a longer numerator is set beside it. */
const LONGEST_NUMERATOR = 60;

const isReciprocal = (e: Expression) => e.kind === "power" && e.exponent.kind === "number" && e.exponent.value.s < 0n;
const isWhole = (e: Expression) => e.kind === "number" && e.value.d === 1n && e.value.s > 0n;

/** The modulus in decimal, if that ends and is not mostly zeros. */
function terminatingDecimal({ n, d }: Fraction): string | undefined {
  let places = 0;
  for (let rest = d; rest > 1n; places++) {
    const common = rest % 10n === 0n ? 10n : rest % 5n === 0n ? 5n : rest % 2n === 0n ? 2n : 0n;
    if (common === 0n) return undefined;
    rest /= common;
  }
  const digits = `${(n * 10n ** BigInt(places)) / d}`;
  if (places > digits.length + 8) return undefined;
  const padded = digits.padStart(places + 1, "0");
  return `${padded.slice(0, -places)}.${padded.slice(-places)}`;
}

const LONG_INTEGER = 1n << 2000n;
const DIGITS = new Map<bigint, string>();

/** Long integers are slow to write, and the series of conjugate solutions have the same ones. They are kept until the current job ends. */
function digitsOf(n: bigint | string): string {
  if (typeof n === "string" || n < LONG_INTEGER) return `${n}`;
  if (DIGITS.size === 0) void Promise.resolve().then(() => DIGITS.clear());
  return remembered(DIGITS, n, () => `${n}`);
}

function printer(spelling: Spelling): (e: Expression) => string {
  const known = new WeakMap<Expression, string>();
  const needsBrackets = (e: Expression) =>
    e.kind === "sum" || e.kind === "product" || (e.kind === "number" && !isWhole(e));
  const factor = (e: Expression) => (needsBrackets(e) ? spelling.group(print(e)) : print(e));

  function printPower(base: Expression, exponent: Expression): string {
    if (exponent.kind === "number" && exponent.value.equals(1)) {
      return isReciprocal(base) ? spelling.group(print(base)) : factor(base);
    }
    if (exponent.kind === "number" && exponent.value.equals("1/2")) {
      const radicand = print(base);
      if (!spelling.fraction || radicand.length < 2 * LONGEST_NUMERATOR) return spelling.root(radicand);
    }
    const atomic = isWhole(base) || ["symbol", "constant", "call", "function"].includes(base.kind);
    const simple = isWhole(exponent) || exponent.kind === "symbol";
    return spelling.power(atomic ? print(base) : spelling.group(print(base)), print(exponent), simple);
  }

  function coefficient({ value, decimal }: Expression & { kind: "number" }): {
    s: bigint;
    n: bigint | string;
    d: bigint;
  } {
    const digits = decimal && spelling.decimals && value.d > 1n ? terminatingDecimal(value) : undefined;
    return digits ? { s: value.s, n: digits, d: 1n } : value;
  }

  function printProduct(factors: readonly Expression[]): string {
    const [first] = factors;
    const { s, n, d } = first.kind === "number" ? coefficient(first) : { s: 1n, n: 1n, d: 1n };
    if (d === 1n && !spelling.fraction && first.kind === "number" && n !== 1n && !factors.some(isReciprocal)) {
      // The terms of long polynomials, which are nearly all of a large result.
      let printed = s < 0n ? `-${n}` : `${n}`;
      for (let j = 1; j < factors.length; j++) printed += spelling.times + factor(factors[j]);
      return printed;
    }
    const above: string[] = [];
    const below: string[] = [];
    for (const part of first.kind === "number" ? factors.slice(1) : factors) {
      if (part.kind === "power" && part.exponent.kind === "number" && part.exponent.value.s < 0n) {
        below.push(printPower(part.base, { ...part.exponent, value: part.exponent.value.neg() }));
      } else above.push(factor(part));
    }
    const sign = s < 0n ? "-" : "";
    if (above.length + below.length === 0)
      return sign + (d === 1n ? digitsOf(n) : spelling.ratio(digitsOf(n), digitsOf(d)));
    if (d !== 1n) below.unshift(digitsOf(d));
    const join = (parts: string[]) =>
      parts.reduce((a, b) => a + (spelling.fraction && /^\d/.test(b) ? " \\cdot " : spelling.times) + b);
    const numerator = join(n !== 1n || above.length === 0 ? [digitsOf(n), ...above] : above);
    if (below.length === 0) return sign + numerator;
    if (!spelling.fraction) return `${sign}${numerator}/${below.length > 1 ? spelling.group(join(below)) : below[0]}`;
    const bare = (parts: string[]) => (parts.length > 1 ? join(parts) : ungroup(parts[0]));
    if (above.length && numerator.length > LONGEST_NUMERATOR) {
      return `${sign}${spelling.fraction(digitsOf(n), bare(below))} ${join(above)}`;
    }
    return sign + spelling.fraction(n === 1n && above.length ? bare(above) : numerator, bare(below));
  }

  function print(e: Expression): string {
    switch (e.kind) {
      case "constant":
        return spelling.constants[e.name];
      case "symbol":
        return spelling.name(e.name);
      case "number":
        return printProduct([e]);
      case "product":
        return printProduct(e.factors);
      default: {
        // Long results repeat a few powers and calls very often, and their diagonal sums twice.
        const printed = known.get(e) ?? printNested(e);
        known.set(e, printed);
        return printed;
      }
    }
  }

  function printNested(e: Expression & { kind: "sum" | "power" | "call" | "function" }): string {
    if (e.kind === "sum") return e.terms.map(print).join(" + ").replaceAll(" + -", " - ");
    if (e.kind === "call") return spelling.call(e.name, print(e.argument));
    if (e.kind === "function") {
      return spelling.derivative(e.name, e.derivative, print(e.argument), e.argument.kind === "symbol");
    }
    return isReciprocal(e) ? printProduct([e]) : printPower(e.base, e.exponent);
  }

  return print;
}

/** Drops brackets that enclose the whole of some LaTeX. */
function ungroup(latex: string): string {
  const inner = /^(?:\\left)?\((.*?)(?:\\right)?\)$/s.exec(latex)?.[1];
  let depth = 0;
  const balanced = [...(inner ?? "")].every((c) => (c === "(" ? ++depth : c === ")" ? --depth : depth) >= 0);
  return inner !== undefined && balanced ? inner : latex;
}

const PRINTERS = {
  text: printer(SPELLINGS.text),
  latex: printer(SPELLINGS.latex),
  sympy: printer(SPELLINGS.sympy),
  mathematica: printer(SPELLINGS.mathematica),
};

/** Prints an expression. In the notation `"text"`, `parseExpression` reads the result back. */
export function printExpression(expression: Expression, notation: Notation = "text"): string {
  return PRINTERS[notation](expression);
}
