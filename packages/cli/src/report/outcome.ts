/** The result of any command. */
import type { BoundResult, ErrorBound, ExpansionValues, SolveResult, WeylResult } from "@asy/bounds";
import type { Recurrences, SeriesResult } from "@asy/transform";

/** A library function's result, with the name of the command that calls it. */
export type Outcome =
  | { readonly command: "recurrences"; readonly result: Recurrences }
  | { readonly command: "expand"; readonly result: ExpansionValues }
  | { readonly command: "series"; readonly result: SeriesResult }
  /** `byOrder` is what a plot shows. */
  | { readonly command: "bound"; readonly result: BoundResult; readonly byOrder?: readonly ErrorBound[] }
  | { readonly command: "solve"; readonly result: SolveResult }
  | { readonly command: "weyl"; readonly result: WeylResult };
