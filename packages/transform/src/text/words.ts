/** Splits words such as `xy` and `2Mr` into symbols, and leaves words such as `mass` whole. */
import { LETTER_NAMES } from "../expression/names.js";
import { errorAt, fullName, type Token } from "./tokens.js";
import { CALLS, INFINITE, INFINITY, isKeyword, type Roles, SHORT_CALLS, SYNONYMS } from "./vocabulary.js";

const LONGEST_NAME = 40;

/** The fewest pieces that make up a word, of which at most `spare` are single letters with no known meaning. */
function segment(word: string, known: (piece: string) => boolean, spare: number): string[] | undefined {
  const best: (string[] | undefined)[][] = Array.from({ length: word.length + 1 }, () => []);
  best[0][0] = [];
  for (let from = 0; from < word.length; from++) {
    best[from].forEach((pieces, used) => {
      for (let to = from + 1; pieces && to <= word.length; to++) {
        const piece = word.slice(from, to);
        const cost = used + (known(piece) ? 0 : piece.length === 1 ? 1 : spare + 1);
        if (cost <= spare && pieces.length + 1 < (best[to][cost]?.length ?? Infinity))
          best[to][cost] = [...pieces, piece];
      }
    });
  }
  return best[word.length].find((pieces) => pieces);
}

function symbolsOf(token: Token, roles: Roles): string[] {
  const { text } = token;
  const declared = (name: string) => roles.parameters.has(name) || roles.functions.has(name);
  const moving = (name: string) => name === roles.variable || name === roles.unknown;
  if (roles.isCondition && INFINITE.test(text)) return [INFINITY];
  const short = SHORT_CALLS.get(text);
  if (short && !declared(fullName(token)) && ![...text].every((c) => declared(c) || moving(c))) return [short];
  if (token.type === "name" || declared(fullName(token)) || isKeyword(text) || SYNONYMS.has(text)) return [text];
  if (text.length > LONGEST_NAME) throw errorAt(token, `a name is past the limit of ${LONGEST_NAME} letters`, "limit");

  const known = (piece: string) => moving(piece) || declared(piece) || LETTER_NAMES.has(piece) || CALLS.has(piece);
  const whole = segment(text, known, 0);
  if (whole) return whole;
  // One stray letter is a parameter, where it stands before something known: kx, Ey, isin.
  const pieces = segment(text, known, 1);
  const strayFirst = pieces && !known(pieces[0]) && pieces.length > 1;
  if (pieces?.some(moving) && (strayFirst || pieces.length === 2)) return pieces;
  if (strayFirst && pieces[0] === "i") return pieces;
  if (text.length === 3 && moving(text[2])) {
    const readings = `the product ${[...text].join("*")} or one parameter`;
    throw errorAt(token, `${text} may be ${readings}; write the * signs, or choose another name`, "ambiguous");
  }
  return [text];
}

/** The same tokens with every word replaced by names. */
export function splitWords(tokens: readonly Token[], roles: Roles): Token[] {
  return tokens.flatMap((token): Token[] => {
    if (token.type !== "word" && token.type !== "name") return [token];
    let offset = token.start;
    const symbols = symbolsOf(token, roles);
    const names = symbols.map((text, j): Token => {
      const start = offset;
      offset += text.length;
      const end = j + 1 < symbols.length ? offset : token.end;
      return {
        ...token,
        type: "name",
        text: SYNONYMS.get(text) ?? text,
        suffix: "",
        gap: j ? "none" : token.gap,
        start,
        end,
      };
    });
    const last = names[names.length - 1];
    const suffix = token.suffix ?? "";
    if (/^\d/.test(suffix) && CALLS.has(last.text))
      return [...names, { ...last, type: "number", text: suffix, gap: "none" }];
    if (/^[2-9]/.test(suffix) && last.text === roles.variable && !roles.parameters.has(last.text + suffix)) {
      const readings = `${last.text}^${suffix} or a parameter ${last.text}_${suffix}`;
      throw errorAt(last, `${last.text}${suffix} may be ${readings}; write one of those`, "ambiguous");
    }
    return names.with(-1, { ...last, text: last.text + suffix });
  });
}
