/** The streams that a run reads and writes. */

/** Somewhere to write text. */
export interface Output {
  write(text: string): unknown;
  readonly isTTY?: boolean;
}

/** What a run talks to. Each part defaults to the process's own. */
export interface RunOptions {
  readonly stdin?: AsyncIterable<Uint8Array | string>;
  readonly stdout?: Output;
  readonly stderr?: Output;
  /** Aborting it stops the work, and the run ends with status 130. */
  readonly signal?: AbortSignal;
}
