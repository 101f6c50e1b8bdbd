/** What a command's action is given, and what it gives back. */
import type { AsyError, TaskOptions } from "@asy/transform";
import type { Outcome } from "../report/outcome.js";
import type { Flags } from "./options.js";

export interface Context {
  readonly source: string | Uint8Array;
  readonly task: TaskOptions & { readonly signal: AbortSignal };
  print(text: string): void;
}

export interface Ending {
  readonly outcome: Outcome;
  /** Whether the action printed its report as it went. */
  readonly printed?: boolean;
  /** What to complain of once the report is out. */
  readonly failure?: AsyError | undefined;
}

export type Action = (flags: Flags, context: Context) => Promise<Ending>;
