/** A report, typeset. */
import { type Block, type Formula, latexOfMatrix } from "@asy/cli/report";
import katex from "katex";
import { element } from "./dom.js";
import { forScreen } from "./screen-latex.js";
import { type Heading, type Section, sectionsOf } from "./sections.js";
import { inPageWords } from "./wording.js";

/** A section shows this many blocks, and typesets the others only when they are asked for. */
const SHOWN = 16;

/** These sections are folded away, and each explains its symbols. */
const FOLDED = new Map<Heading["role"], string>([
  [
    "reduction",
    "dg(…) is the diagonal matrix with these entries. The columns of Ω are eigenvectors of the leading matrix, and D holds its eigenvalues. ρ is the scalar factor taken out, and R is the rest, which tends to 0 at the end.",
  ],
  [
    "proof",
    "K is the order to which the system is made diagonal, and the asymptotics are applied between X and the end. η is the relative error that Levinson's theorem leaves there. The ± of each value allows for it.",
  ],
]);

function typeset(latex: string, target: HTMLElement): HTMLElement {
  katex.render(forScreen(latex), target, { throwOnError: false, trust: false });
  return target;
}

const inline = ({ latex }: Formula) => typeset(latex, element("span", ""));

function blockElement(block: Block): HTMLElement {
  if (block.kind === "heading") return element("h2", "", block.text);
  if (block.kind === "prose")
    return element(
      "p",
      "",
      ...block.parts.map((part) => (typeof part === "string" ? inPageWords(part) : inline(part))),
    );
  return typeset(
    `\\displaystyle ${block.kind === "matrix" ? latexOfMatrix(block) : block.formula.latex}`,
    element("div", "formula"),
  );
}

function folded(summary: string, contents: () => HTMLElement[]): HTMLElement {
  const details = element("details", "", element("summary", "", summary));
  details.addEventListener("toggle", () => details.append(...contents()), { once: true });
  return details;
}

function sectionElement({ heading, blocks }: Section): HTMLElement {
  const key = FOLDED.get(heading.role);
  if (key)
    return element(
      "section",
      "",
      folded(heading.text, () => [...blocks.map(blockElement), element("p", "hint", key)]),
    );
  const title = blockElement(heading);
  const shown = element("section", "", title, ...blocks.slice(0, SHOWN).map(blockElement));
  if (blocks.length > SHOWN)
    shown.append(folded(`${blocks.length - SHOWN} more lines`, () => blocks.slice(SHOWN).map(blockElement)));
  return shown;
}

export const reportElements = (blocks: readonly Block[]): HTMLElement[] => sectionsOf(blocks).map(sectionElement);
