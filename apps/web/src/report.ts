/** A report, typeset. */
import type { Block, Formula } from "@asy/cli/report";
import { latexOfMatrix } from "@asy/cli/report";
import katex from "katex";
import { element } from "./dom.js";

/** A section shows this many blocks, and typesets the others only when they are asked for. */
const SHOWN = 16;

function typeset(latex: string, target: HTMLElement): HTMLElement {
  katex.render(latex, target, { throwOnError: false, trust: false });
  return target;
}

const inline = ({ latex }: Formula) => typeset(latex, element("span", ""));

function blockElement(block: Block): HTMLElement {
  if (block.kind === "heading") return element("h2", "", block.text);
  if (block.kind === "prose")
    return element("p", "", ...block.parts.map((part) => (typeof part === "string" ? part : inline(part))));
  return typeset(
    `\\displaystyle ${block.kind === "matrix" ? latexOfMatrix(block) : block.formula.latex}`,
    element("div", "formula"),
  );
}

function section(blocks: readonly Block[]): HTMLElement {
  const shown = element("section", "", ...blocks.slice(0, SHOWN).map(blockElement));
  if (blocks.length <= SHOWN) return shown;
  const more = element("details", "", element("summary", "", `${blocks.length - SHOWN} more lines`));
  more.addEventListener("toggle", () => more.append(...blocks.slice(SHOWN).map(blockElement)), { once: true });
  shown.append(more);
  return shown;
}

export function reportElements(blocks: readonly Block[]): HTMLElement[] {
  const groups: Block[][] = [[{ kind: "heading", text: "The problem, as understood" }]];
  for (const block of blocks) {
    if (block.kind === "heading") groups.push([]);
    groups[groups.length - 1].push(block);
  }
  return groups.map(section);
}
