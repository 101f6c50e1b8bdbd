/** A chart, drawn as the command draws it. */
import { asSvg, type Chart } from "@asy/cli/report";
import { element } from "./dom.js";

/** `asSvg` escapes all text, so what is parsed here is its own markup alone. */
export function chartElement(chart: Chart, width: number): HTMLElement {
  const { documentElement } = new DOMParser().parseFromString(asSvg([chart], width), "image/svg+xml");
  return element("figure", "", documentElement);
}
