/** The streams that a run reads and writes. */

/** Somewhere to write text. */
export interface Output {
  /** Takes the next piece of text. */
  write(text: string): unknown;
  /** Whether it is a terminal, on which progress is shown. */
  readonly isTTY?: boolean;
}

/** What a run talks to. Each part defaults to the process's own. */
export interface RunOptions {
  /** Where the problem `-` is read from. */
  readonly stdin?: AsyncIterable<Uint8Array | string>;
  /** Where results go. */
  readonly stdout?: Output;
  /** Where messages and progress go. */
  readonly stderr?: Output;
  /** Aborting it stops the work, and the run ends with status 130. */
  readonly signal?: AbortSignal;
}
