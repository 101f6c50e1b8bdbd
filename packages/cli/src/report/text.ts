/** Reports as plain text. */
import type { Block } from "./document.js";

function matrixLines(left: string, rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, k) => Math.max(...rows.map((row) => row[k].length)));
  return rows.map(
    (row, j) =>
      `  ${j === 0 ? left : " ".repeat(left.length)} [ ${row.map((entry, k) => entry.padEnd(widths[k])).join("  ")} ]`,
  );
}

function lines(block: Block): string[] {
  switch (block.kind) {
    case "heading":
      return ["", block.text];
    case "prose":
      return [`  ${block.parts.map((part) => (typeof part === "string" ? part : part.text)).join("")}`];
    case "formula":
      return [`    ${block.formula.text}`];
    case "matrix":
      return matrixLines(
        `  ${block.left.text}`,
        block.rows.map((row) => row.map((entry) => entry.text)),
      );
  }
}

export const asText = (blocks: readonly Block[]): string => `${blocks.flatMap(lines).join("\n").trimStart()}\n`;
