/** Results as text, JSON, LaTeX, CSV, SymPy, Mathematica and SVG. Nothing here does I/O, so it runs in a browser too. */

export { chartOfBounds, chartsOf } from "./charts.js";
export type { Block, Formula, Inline } from "./document.js";
export { latexOfMatrix } from "./latex.js";
export type { Outcome } from "./outcome.js";
export type { Chart, Curve } from "./panel.js";
export { type Format, outline, render } from "./render.js";
export { asSvg } from "./svg.js";
