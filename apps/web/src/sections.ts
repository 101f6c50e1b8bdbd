/** A report, cut at its headings. */
import type { Block } from "@asy/cli/report";

export interface Section {
  /** Empty for what comes before the first heading. */
  readonly heading: string;
  readonly blocks: readonly Block[];
}

export function sectionsOf(blocks: readonly Block[]): Section[] {
  const sections = [{ heading: "", blocks: [] as Block[] }];
  for (const block of blocks) {
    if (block.kind === "heading") sections.push({ heading: block.text, blocks: [] });
    else sections[sections.length - 1].blocks.push(block);
  }
  return sections.filter((section) => section.blocks.length > 0);
}
