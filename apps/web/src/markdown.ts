/** The part of Markdown that the manual uses, as elements. */
import { element } from "./dom.js";

const INLINE = /(`[^`]+`|\*\*[^*]+\*\*|\[[^\]`]+\]\([^)\s]+\))/;

/** A link keeps only its words, since the files that it names are not served. */
const inline = (text: string): (Node | string)[] =>
  text.split(INLINE).map((part, j) => {
    if (j % 2 === 0) return part.replace(/\\([|*_])/g, "$1");
    if (part.startsWith("`")) return element("code", "", part.slice(1, -1));
    return part.startsWith("*") ? element("strong", "", part.slice(2, -2)) : part.slice(1, part.indexOf("]"));
  });

function table(text: string): HTMLElement {
  const [head, , ...body] = text.split("\n").map((line) => line.split(/(?<!\\)\|/).slice(1, -1));
  const row = (cells: string[], tag: "th" | "td") =>
    element("tr", "", ...cells.map((cell) => element(tag, "", ...inline(cell.trim()))));
  return element("table", "", row(head, "th"), ...body.map((cells) => row(cells, "td")));
}

function paragraph(text: string): HTMLElement {
  if (text.startsWith("#")) return element("h2", "", ...inline(text.replace(/^#+ /, "")));
  if (text.startsWith("|")) return table(text);
  if (text.startsWith("    ")) return element("pre", "", text);
  if (!text.startsWith("- ")) return element("p", "", ...inline(text));
  return element(
    "ul",
    "",
    ...text
      .slice(2)
      .split("\n- ")
      .map((item) => element("li", "", ...inline(item))),
  );
}

export const markdownElements = (text: string): HTMLElement[] =>
  text.split(/^```.*\n?/m).flatMap((part, j) =>
    j % 2
      ? [element("pre", "", part)]
      : part
          .split(/^\n+|\n{2,}|\n$/)
          .filter(Boolean)
          .map(paragraph),
  );
