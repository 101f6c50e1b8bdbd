/** Charts, drawn with Observable Plot. */
import type { Chart } from "@asy/cli/report";
import * as Plot from "@observablehq/plot";
import { element } from "./dom.js";

const COLOURS = ["var(--accent)", "var(--second)"];

const powerOfTen = (exponent: number) =>
  Number.isInteger(exponent)
    ? `10${[...`${exponent}`].map((c) => (c === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(c)])).join("")}`
    : "";

export function chartElement(
  { title, xLabel, yLabel, logarithmic, discrete, curves }: Chart,
  width: number,
): HTMLElement {
  const marks = curves.flatMap(({ points }, j) => {
    const line = Plot.line(points, { stroke: COLOURS[j], strokeWidth: 1.7, strokeDasharray: j ? "5 3" : undefined });
    return discrete ? [line, Plot.dot(points, { fill: COLOURS[j], r: 2.6 })] : [line];
  });
  const plot = Plot.plot({
    width,
    height: 230,
    marginLeft: 58,
    marginTop: 26,
    marginBottom: 38,
    grid: true,
    ariaLabel: `${title}: ${yLabel} against ${xLabel}`,
    style: { fontSize: "12px" },
    x: { label: xLabel, labelAnchor: "center", labelArrow: false },
    y: { label: yLabel, labelArrow: false, nice: true, tickFormat: logarithmic ? powerOfTen : ".6~g" },
    marks: [Plot.frame({ strokeOpacity: 0.3 }), ...marks],
  });
  const keys = curves.map(({ label }, j) => {
    const key = element("span", "key", `${j ? "╌" : "—"} ${label}`);
    key.style.color = COLOURS[j];
    return key;
  });
  return element("figure", "", element("figcaption", "", title, ...(keys.length > 1 ? keys : [])), plot);
}
