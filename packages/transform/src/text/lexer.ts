/** Text as tokens. Unicode, LaTeX and the punctuation of computer algebra systems become plain tokens here. */
import { InputError } from "../errors.js";
import { GREEK, LETTER_NAMES } from "../expression/names.js";
import { LIMITS, pastLimit } from "../limits.js";
import { encodingError, UNDECODED } from "./decode.js";
import type { Token } from "./tokens.js";

type Piece = readonly [type: Token["type"], text: string];
const operators = (...texts: string[]): Piece[] => texts.map((text) => ["operator", text]);

const COMMENT = /#.*|\/\/.*|%(?!(?:pi|e|i)\b).*|\(\*[\s\S]*?\*\)|\/\*[\s\S]*?\*\//;
const LATEX_LAYOUT =
  /\\(?:begin|end|label|tag)\{[^{}]*\}|\\(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle|nonumber|rm)(?![A-Za-z])|\\[,;:! ()\]\\]|\\\[(?![A-Z]\w+\])|\\sim(?![A-Za-z])|[~∼]|&(?!&\s*[A-Za-z])/;
const BLANK = new RegExp(
  `(?:[\\s\\u200b\\u2061\\u2062]|${COMMENT.source}|${LATEX_LAYOUT.source}|\\b(?:sp|sym|sympy)\\.(?=[A-Za-z]))+`,
  "y",
);
const SUFFIX =
  /\d+(?![\d.])|[₀-₉]+|_(?:\*|\{\*\}|\d+|\\?[A-Za-z]+\d*|\{\s*(?:\\(?:rm|mathrm|text)\s*)?(?:\{\w+\}|\\?\w+)\s*\})/y;

const ALIASES = new Map<string, Piece[]>([
  ...[..."−–—‐‑"].map((c) => [c, operators("-")] as const),
  ...[..."·×⋅∗∙", "\\cdot", "\\times"].map((c) => [c, operators("*")] as const),
  ...[..."÷∕⁄"].map((c) => [c, operators("/")] as const),
  ...[..."′’‘´ʹ", "\\prime"].map((c) => [c, operators("'")] as const),
  ...[...'″"”“'].map((c) => [c, operators("'", "'")] as const),
  ...["\\frac", "\\dfrac", "\\tfrac"].map((c) => [c, operators("frac")] as const),
  ...["∂", "\\partial", "\\dd"].map((c): [string, Piece[]] => [c, [["name", "d"]]]),
  ["‴", operators("'", "'", "'")],
  ["⁗", operators("'", "'", "'", "'")],
  ...["->", "→", "\\to", "\\rightarrow"].map((c) => [c, operators("->")] as const),
  ["∞", [["name", "infty"]]],
  ["\\over", operators("over")],
  ["**", operators("^")],
  ["==", operators("=")],
  ["\\{", operators("(")],
  ["\\}", operators(")")],
  ["\\dot", operators("dot")],
  ["\\ddot", operators("ddot")],
  ["\\dddot", operators("dddot")],
  ["√", [["name", "sqrt"]]],
  ["ℓ", [["name", "ell"]]],
  ["ħ", [["name", "hbar"]]],
  ["ℏ", [["name", "hbar"]]],
]);

const superscript = (text: string): Piece[] =>
  (text.normalize("NFKC").match(/\d+|./g) ?? []).map((part) =>
    /\d/.test(part) ? ["number", part] : ["operator", part.replace("−", "-")],
  );

/** One character from outside ASCII: a Greek letter, a vulgar fraction, or a styled form of a plain character. */
function character(c: string): Piece[] | undefined {
  const plain = c.normalize("NFKC");
  const ratio = /^(\d+)⁄(\d+)$/.exec(plain);
  if (ratio)
    return [...operators("("), ["number", ratio[1]], ...operators("/"), ["number", ratio[2]], ...operators(")")];
  const name = GREEK.get(plain) ?? (/^[A-Za-z]$/.test(plain) ? plain : undefined);
  if (name) return [["name", name]];
  return /^[-+*/=()]$/.test(plain) ? operators(plain) : undefined;
}

function mathematicaLetter(name: string): Piece[] | undefined {
  const letter = name.replace(/^(Script)?Capital/, "");
  const plain = letter === name ? name.replace(/^(Curly|Script)/, "").toLowerCase() : letter;
  return plain.length === 1 || LETTER_NAMES.has(plain) ? [["name", plain]] : undefined;
}

const RULES: [RegExp, (match: RegExpExecArray) => Piece[] | undefined][] = [
  [/(?:\d+\.?\d*|\.\d+)(?:(?:[eE]|\*\^)[-+]?\d+)?/y, ([text]) => [["number", text.replace("*^", "e")]]],
  [/([A-Za-z]+)(?:_(?=\]))?/y, ([, text]) => [["word", text]]],
  [
    /_([A-Z])(?![A-Za-z])|\\math(?:cal|scr)\s*(?:\{\s*([A-Za-z])\s*\}|([A-Za-z]))/y,
    (m) => [["name", m[1] ?? m[2] ?? m[3]]],
  ],
  [/&&/y, () => operators(";")],
  [/\.([*/^])/y, ([, sign]) => operators(sign)],
  [/%(pi|e|i)/y, ([, name]) => [["name", name]]],
  [
    /\^\s*(?:\{(?:\s*(?:\\prime|'))+\s*\}|\\prime)/y,
    ([text]) => (text.match(/\\prime|'/g) ?? []).flatMap(() => operators("'")),
  ],
  [
    /\\(?:mathrm|operatorname|text|mathit)\s*\{\s*([A-Za-z]+)\s*\}|\{\\rm\s+([A-Za-z]+)\}/y,
    (m) => [["name", m[1] ?? m[2]]],
  ],
  [/\\[dt]?frac\s*(\d)\s*(\d)/y, ([, a, b]) => [...operators("frac"), ["number", a], ["number", b]]],
  [/\\\[(\w+)\]/y, ([, name]) => mathematicaLetter(name)],
  [/\\([A-Za-z]+)/y, ([text, name]) => ALIASES.get(text) ?? [["name", name.replace(/^var/, "")]]],
  [/⁽[⁰¹²³⁴-⁹]+⁾/y, ([text]) => [...operators("^"), ...superscript(text)]],
  [/[⁻⁺]?[⁰¹²³⁴-⁹]+/y, ([text]) => [...operators("^", "{"), ...superscript(text), ...operators("}")]],
  [/\*\*|==|->|\\[{}]/y, ([text]) => ALIASES.get(text)],
  [/:=|@@|[-+*/^=()[\]{},'.;:$]/y, ([text]) => operators(text)],
  [/./suy, ([c]) => ALIASES.get(c) ?? character(c)],
];

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function suffixName(suffix: string): string {
  if (/^\d/.test(suffix)) return suffix;
  return `_${suffix
    .normalize("NFKC")
    .replace("*", "star")
    .replace(/\\(?:rm|mathrm|text)|[^A-Za-z0-9]/g, "")}`;
}

/** Refuses what can start no token. */
function checkStart(text: string, start: number): void {
  if (text[start] === UNDECODED) throw encodingError(text, start);
  if (text.startsWith("(*", start) || text.startsWith("/*", start))
    throw new InputError("syntax", "this comment is never closed", { text, start, end: start + 2 });
}

export function tokenize(source: string): Token[] {
  if (source.length > LIMITS.fileLength) throw pastLimit("the length of the text", LIMITS.fileLength);
  const tokens: Token[] = [];
  for (let at = 0, length = 0; ; ) {
    const blank = matchAt(BLANK, source, at)?.[0] ?? "";
    const gap = /[\n\r]/.test(blank) ? "line" : blank ? "space" : "none";
    const start = at + blank.length;
    const afterTilde = /^\s*(?:[~∼]|\\sim)/.test(blank);
    if (start >= source.length) return [...tokens, { type: "end", text: "", gap, source, start: at, end: at + 1 }];

    checkStart(source, start);
    let pieces: Piece[] | undefined;
    for (const [pattern, read] of RULES) {
      const match = matchAt(pattern, source, start);
      if (!match) continue;
      pieces = read(match);
      at = start + match[0].length;
      break;
    }
    if (!pieces) {
      const found = JSON.stringify(source.slice(start, at));
      throw new InputError("syntax", `${found} has no meaning here`, { text: source, start, end: at });
    }
    const suffix = /word|name/.test(pieces[0][0]) ? matchAt(SUFFIX, source, at)?.[0] : undefined;
    at += suffix?.length ?? 0;
    length += at - start;
    if (length > LIMITS.expressionLength) throw pastLimit("the length of an expression", LIMITS.expressionLength);
    pieces.forEach(([type, text], j) => {
      tokens.push({
        type,
        text,
        suffix: suffix && suffixName(suffix),
        gap: j ? "none" : gap,
        afterTilde: !j && afterTilde,
        source,
        start,
        end: at,
      });
    });
  }
}
