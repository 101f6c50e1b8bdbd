/** The bytes of a file as text. */
import { InputError } from "../errors.js";

function encodingOf([a, b]: Uint8Array): string {
  // Without a byte-order mark, UTF-16 shows in the zero byte of a first character that is ASCII.
  if ((a === 0xff && b === 0xfe) || (a !== 0 && b === 0)) return "utf-16le";
  return (a === 0xfe && b === 0xff) || (a === 0 && b !== undefined) ? "utf-16be" : "utf-8";
}

/** What stands for bytes that are no text. They do no harm in a comment, so it is the lexer that refuses them. */
export const UNDECODED = "\uFFFD";

export const encodingError = (text: string, start: number): InputError =>
  new InputError("encoding", "the input is neither UTF-8 nor UTF-16 text; save it as UTF-8", {
    text,
    start,
    end: start + 1,
  });

export function decode(bytes: Uint8Array): string {
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  if (text.includes("\0")) throw encodingError(text, text.indexOf("\0"));
  return text;
}
