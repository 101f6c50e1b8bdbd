/** What a command's action is given, and what it gives back. */
import { type AsyError, type TaskOptions, UnprovenError } from "@asy/transform";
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

/** The failure of a result that has fewer digits than were asked for. */
export const shortfallOf = ({ shortfall }: { shortfall: string | undefined }): UnprovenError | undefined =>
  shortfall ? new UnprovenError("digits", shortfall) : undefined;

/** The libraries refuse an effort of 0. */
const LEAST_MILLISECONDS = 1;

/** When an effort that starts now is used up. */
export const deadlineOf = ({ effort }: TaskOptions): number | undefined => effort && Date.now() + 1000 * effort;

/** The effort that is left. */
export const effortUntil = (deadline: number | undefined): number | undefined =>
  deadline && Math.max(LEAST_MILLISECONDS, Math.ceil(deadline - Date.now())) / 1000;
