/** A position in a list of tokens, with the errors that come of reading on from it. */
import { InputError } from "../errors.js";
import { LIMITS } from "../limits.js";
import { afterGroup, CLOSERS, closes, errorAt, is, opens, type Token } from "./tokens.js";

export class Cursor {
  private at = 0;
  private depth = 0;
  /** How many brackets are open. */
  brackets = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  peek(ahead = 0): Token {
    return this.tokens[Math.min(Math.max(this.at + ahead, 0), this.tokens.length - 1)];
  }

  next(count = 1): Token {
    const token = this.peek();
    this.at += count;
    return token;
  }

  accept(operator: string): boolean {
    const found = is(this.peek(), operator);
    if (found) this.at++;
    return found;
  }

  /** What stands in a bracket that opens right here, with no space before it. */
  attachedGroup(): readonly Token[] | undefined {
    return opens(this.peek()) && this.peek().gap === "none" ? this.group() : undefined;
  }

  /** What stands in a bracket that opens so far ahead. */
  group(ahead = 0): readonly Token[] {
    const [{ tokens }, at] = [this, this.at + ahead];
    return opens(tokens[at]) ? tokens.slice(at + 1, afterGroup(tokens, at) - 1) : [];
  }

  /** Whether a bracket opens here that is not raised to a power in its turn. */
  private isLastGroup(): boolean {
    return opens(this.peek()) && !is(this.tokens[afterGroup(this.tokens, this.at)], "^");
  }

  unexpected(wanted: string): InputError {
    const token = this.peek();
    if (token.type === "end") return errorAt(token, `the text ends where ${wanted} should follow`);
    if (closes(token) && this.brackets === 0) return errorAt(token, `this "${token.text}" closes no bracket`);
    return errorAt(token, `expected ${wanted}, but found "${token.source.slice(token.start, token.end)}"`);
  }

  /** Reads what stands between a bracket of any kind and its partner. */
  bracketed<T>(read: () => T): T {
    if (!opens(this.peek())) throw this.unexpected("an opening bracket");
    const opener = this.next();
    const closer = CLOSERS.get(opener.text) ?? "";
    this.brackets++;
    const inner = this.nested(read);
    if (this.peek().type === "end" || is(this.peek(), "="))
      throw errorAt(opener, `this "${opener.text}" is never closed`);
    if (!this.accept(closer)) throw this.unexpected(`"${closer}"`);
    this.brackets--;
    return inner;
  }

  /** Reads one level deeper: inside a bracket, or after a caret or a function's name. */
  nested<T>(read: () => T): T {
    if (++this.depth > LIMITS.nesting)
      throw errorAt(this.peek(), `nesting is past the limit of ${LIMITS.nesting}`, "limit");
    const inner = this.placed(read);
    this.depth--;
    return inner;
  }

  /** Reads an operand. One in brackets is a level deeper by those, and not twice. */
  operand<T>(read: () => T): T {
    return this.isLastGroup() ? this.placed(read) : this.nested(read);
  }

  /** Gives a place to any fault that has none. */
  placed<T>(read: () => T): T {
    const first = this.peek();
    try {
      return read();
    } catch (error) {
      throw error instanceof InputError && !error.place
        ? errorAt(first, error.message, error.code, this.peek(-1))
        : error;
    }
  }
}
