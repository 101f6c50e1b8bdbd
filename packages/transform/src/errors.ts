/** The three ways in which a request can fail. Any other exception is a bug. */

/** A stretch of the user's text. */
export interface Place {
  /** The whole text. */
  readonly text: string;
  /** The offset of the first character meant. */
  readonly start: number;
  /** The offset after the last one. */
  readonly end: number;
}

/** The base class of all expected failures. */
export abstract class AsyError extends Error {
  /** A stable name for the cause, such as `"syntax"` or `"repeated-roots"`. */
  readonly code: string;

  constructor(code: string, message: string) {
    super(message);
    this.code = code;
  }

  /** What `JSON.stringify` writes of it. */
  toJSON(): { readonly name: string; readonly code: string; readonly message: string } {
    return { name: this.name, code: this.code, message: this.message };
  }
}

/** Bad input: unreadable text, a parameter with no value, or a size over a limit. */
export class InputError extends AsyError {
  override readonly name = "InputError";
  /** Where in the input, if the fault has one place. */
  readonly place: Place | undefined;

  constructor(code: string, message: string, place?: Place) {
    super(code, message);
    this.place = place;
  }
}

/** The problem fails a hypothesis of the method. No setting will help. */
export class OutsideMethodError extends AsyError {
  override readonly name = "OutsideMethodError";
}

/** No proof was found with these settings. Others may succeed. */
export class UnprovenError extends AsyError {
  override readonly name = "UnprovenError";
}
