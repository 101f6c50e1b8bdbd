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

/** One Greek letter doubles the size of a whole string and slows its encoding, so a line longer than this is kept apart. */
const LONG_LINE = 100_000;

/** The text, in pieces to be written one after another. */
export function textPieces(blocks: readonly Block[]): string[] {
  const groups: string[][] = [[]];
  for (const line of blocks.flatMap(lines)) {
    if (line.length > LONG_LINE) groups.push([line], []);
    else groups[groups.length - 1].push(line);
  }
  const pieces = groups.filter((group) => group.length).map((group) => `${group.join("\n")}\n`);
  return pieces.map((piece, j) => (j ? piece : piece.trimStart()));
}
