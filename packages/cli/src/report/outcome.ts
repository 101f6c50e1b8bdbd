/** The result of any command. */
import type {
  BoundResult,
  Connection,
  EigenResult,
  Enclosure,
  ErrorBound,
  ExpansionValues,
  Particular,
  SolveResult,
  StokesResult,
  WeylResult,
} from "@asy/bounds";
import type { Problem, Recurrences, SeriesResult } from "@asy/transform";

/** A library function's result, with the name of the command that calls it. */
export type Outcome =
  | { readonly command: "recurrences"; readonly result: Recurrences }
  | { readonly command: "expand"; readonly result: ExpansionValues }
  | { readonly command: "series"; readonly result: SeriesResult }
  /** `byOrder` is what a plot shows. */
  | { readonly command: "bound"; readonly result: BoundResult; readonly byOrder?: readonly ErrorBound[] }
  | { readonly command: "solve"; readonly result: SolveResult }
  /** `solve`, with conditions. */
  | { readonly command: "particular"; readonly result: Particular }
  | { readonly command: "connect"; readonly result: Connection }
  | { readonly command: "stokes"; readonly result: StokesResult }
  | { readonly command: "eigen"; readonly result: EigenResult }
  | { readonly command: "sweep"; readonly result: SweepResult }
  | { readonly command: "weyl"; readonly result: WeylResult };

/** A number with a name. */
export interface Quantity<T = Enclosure> {
  /** Its name, as in text and CSV. */
  readonly name: string;
  /** Its name as LaTeX for math mode. */
  readonly latex: string;
  /** Its value. */
  readonly value: T;
}

/** One value of a swept parameter, in a form that can pass between threads. */
export interface SweepRow {
  /** The value, in the input syntax. */
  readonly parameter: string;
  /** The numbers that were proven for it. */
  readonly quantities: readonly Quantity<Record<"re" | "im" | "rad", string> & { readonly isReal: boolean }>[];
  /** What its own JSON report would hold. */
  readonly fields: object;
  /** Why it failed, or fell short. */
  readonly failure: { readonly name: string; readonly code: string; readonly message: string } | undefined;
}

/** A command, run for each value of one parameter. */
export interface SweepResult {
  /** The problem, with that parameter left free. */
  readonly problem: Problem;
  /** The command. */
  readonly of: "solve" | "connect" | "eigen";
  /** The parameter's name. */
  readonly name: string;
  /** In the order of the values. */
  readonly rows: readonly SweepRow[];
}
