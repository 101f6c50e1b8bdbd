/** The words that have a fixed meaning, in each system's spelling. */
import { type Expression, FUNCTIONS, type FunctionName } from "../expression/tree.js";

/** What the names in a text stand for. Every other name is a parameter. */
export interface Roles {
  readonly variable?: string | undefined;
  readonly unknown?: string | undefined;
  /** Generic functions, such as the f of y⁗ = x⁴ f(x) y. */
  readonly functions: ReadonlySet<string>;
  /** Parameters that were given a value, and so are known to be one word. */
  readonly parameters: ReadonlySet<string>;
  readonly definitions?: ReadonlyMap<string, Meaning>;
  /** In a condition, the names that may be taken at any point. */
  readonly evaluated?: ReadonlySet<string>;
  /** Whether infinity may be named. */
  readonly isCondition?: boolean;
}

export interface Meaning {
  /** Whether it was written with an argument, so that a bracket after it holds one. */
  readonly isFunction: boolean;
  value(): Expression;
}

/** The symbol that stands for ∞ while a condition is read, and its spellings. */
export const INFINITY = "∞";
export const INFINITE = /^(inf|infty|Inf|Infinity|infinity|oo)$/;

/** These are functions, unless they or their letters have values. */
export const SHORT_CALLS: ReadonlyMap<string, string> = new Map([
  ["sh", "sinh"],
  ["ch", "cosh"],
]);

const capitalised = (name: string) => name[0].toUpperCase() + name.slice(1);

export const CALLS: ReadonlyMap<string, FunctionName | "sqrt" | "cbrt"> = new Map([
  ...[...FUNCTIONS, "sqrt" as const, "cbrt" as const].flatMap((name) => [
    [name, name] as const,
    [capitalised(name), name] as const,
  ]),
  ["ln", "log"],
]);

/** Functions that we recognise only to refuse them by name. */
export const FOREIGN_CALLS: ReadonlySet<string> = new Set(
  ["abs", "sign", "floor", "erf", "erfc", "heaviside", "ArcSin", "ArcCos", "ArcTan"]
    .concat(["sin", "cos", "tan", "sinh", "cosh", "tanh"].flatMap((name) => [`a${name}`, `arc${name}`]))
    .flatMap((name) => [name, capitalised(name)]),
);

export const DERIVATIVE_CALLS: ReadonlySet<string> = new Set(["diff", "Diff", "Derivative", "D"]);

/** SymPy's wrappers. */
const WRAPPERS: ReadonlySet<string> = new Set(["Eq", "Rational"]);

export const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ["I", "i"],
  ["Pi", "pi"],
  ["lamda", "lambda"],
]);

export const CONSTANT_NAMES: ReadonlySet<string> = new Set(["i", "pi", "e"]);

export const isKeyword = (word: string): boolean =>
  CALLS.has(word) || FOREIGN_CALLS.has(word) || DERIVATIVE_CALLS.has(word) || WRAPPERS.has(word);
