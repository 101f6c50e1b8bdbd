/** The words that have a fixed meaning, in each system's spelling. */
import { FUNCTIONS, type FunctionName } from "../expression/tree.js";

/** What the names in a text stand for. Every other name is a parameter. */
export interface Roles {
  readonly variable?: string;
  readonly unknown?: string;
  /** Generic functions, such as the f of y⁗ = x⁴ f(x) y. */
  readonly functions: ReadonlySet<string>;
  /** Parameters that were given a value, and so are known to be one word. */
  readonly parameters: ReadonlySet<string>;
}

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
