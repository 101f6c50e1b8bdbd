/** What the worker tells the page. */
import type { Block, Chart } from "@asy/cli/report";
import type { Place, Progress } from "@asy/transform";
import type { FieldName } from "./state.js";

/** Where in the form a message belongs. */
export type Target = FieldName | "parameters";

type CopyFormat = "latex" | "json" | "sympy";

export type Message =
  | { readonly kind: "progress"; readonly progress: Progress }
  | { readonly kind: "report"; readonly blocks: readonly Block[] }
  | { readonly kind: "copy"; readonly format: CopyFormat; readonly text: string }
  | { readonly kind: "charts"; readonly charts: readonly Chart[] }
  /** A plot could not be made. The rest stands. */
  | { readonly kind: "note"; readonly text: string }
  | { readonly kind: "error"; readonly target: Target; readonly text: string; readonly place?: Place | undefined }
  | { readonly kind: "done" };
