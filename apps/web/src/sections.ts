/** A report, cut at its headings. */
import type { Block } from "@asy/cli/report";

export type Heading = Extract<Block, { kind: "heading" }>;

export interface Section {
  readonly heading: Heading;
  readonly blocks: Block[];
}

/** A report opens with the problem, under no heading of its own. */
const OPENING: Heading = { kind: "heading", text: "The problem, as understood" };

export function sectionsOf(blocks: readonly Block[]): Section[] {
  const sections: Section[] = [{ heading: OPENING, blocks: [] }];
  for (const block of blocks) {
    if (block.kind === "heading") sections.push({ heading: block, blocks: [] });
    else sections[sections.length - 1].blocks.push(block);
  }
  return sections.filter((section) => section.blocks.length > 0);
}
