/** Which of an equation's free names is λ. */
import type { Fields } from "./state.js";

/** The name that was given, or else a customary one. Only the spectral views have any. */
export function spectralName({ view, spectral }: Fields, free: readonly string[]): string | undefined {
  if (view !== "eigen" && view !== "weyl") return undefined;
  return spectral.trim().replace("λ", "lambda") || ["lambda", "E"].find((name) => free.includes(name));
}
