/** Names of symbols, and how each notation writes them. */

const LOWER =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau upsilon phi chi psi omega";
const UPPER = "Gamma Delta Theta Lambda Xi Sigma Upsilon Phi Psi Omega";

/** Greek letters and their names. */
export const GREEK: ReadonlyMap<string, string> = new Map([
  ...LOWER.split(" ").map((name, j): [string, string] => ["αβγδεζηθικλμνξοπρστυφχψω"[j], name]),
  ...UPPER.split(" ").map((name, j): [string, string] => ["ΓΔΘΛΞΣΥΦΨΩ"[j], name]),
]);

/** Names of several letters that stand for one symbol. */
export const LETTER_NAMES: ReadonlySet<string> = new Set([...GREEK.values(), "hbar", "ell"]);

export function latexName(name: string): string {
  const [, stem, subscript] = /^([A-Za-z]*)_?(.*)$/s.exec(name) ?? [];
  const part = (text: string) => {
    const safe = text.replace(/[^A-Za-z0-9]/g, "");
    if (LETTER_NAMES.has(safe)) return safe === "omicron" ? "o" : `\\${safe}`;
    return /^(.|\d*)$/.test(safe) ? safe : `\\mathit{${safe}}`;
  };
  return subscript ? `${part(stem)}_{${part(subscript)}}` : part(stem);
}

const PYTHON_RESERVED = new Set(
  `and as assert async await break class continue def del elif else except finally for from global if import in is
   nonlocal not or pass raise return try while with yield None True False Rational Matrix Function Symbol symbols
   Subs Derivative Integral Dummy`.split(/\s+/),
);

export function sympyName(name: string): string {
  return name === "lambda" ? "lamda" : PYTHON_RESERVED.has(name) ? `${name}_` : name;
}

/** Mathematica reserves capitalised words and the letters C, D, E, K, N and O, and reads `_` as a pattern. */
export function mathematicaName(name: string): string {
  const [stem, subscript] = name.split("_");
  if (subscript) return `Subscript[${mathematicaName(stem)}, ${mathematicaName(subscript)}]`;
  if (/^[CDEIKNO]$/.test(name)) return `\\[ScriptCapital${name}]`;
  if (!/^[A-Z][A-Za-z]+$/.test(name)) return name;
  return LETTER_NAMES.has(name) ? `\\[Capital${name}]` : `the${name}`;
}
