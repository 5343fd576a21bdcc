import { codeBlocksOf, codeUnder, splitImports, type Example } from "../../support/docCode.js";
import { onBothBackEnds, runner, type Run } from "../harness.js";
import type { BackEnd } from "../kit/stage.js";

/** A heading stands for the first block under it. */
type BlockName = string | { heading: string; index: number };

/** Declares a test of these blocks, on both back ends unless the page's code names one. */
type TestBlocks = (
  title: string,
  blocks: BlockName[],
  body: (run: Run, examples: Example[]) => Promise<void>,
  only?: BackEnd,
) => void;

/** Declares a page's tests, and one more that fails if the page has a block that none of them takes. */
export function describePage(page: string, define: (testBlocks: TestBlocks) => void): void {
  describe(page, () => {
    const tested = new Set<string>();
    define((title, blocks, body, only) => {
      const codes = blocks.map((name) =>
        typeof name === "string" ? codeUnder(page, name) : codeUnder(page, name.heading, name.index),
      );
      for (const code of codes) tested.add(code);
      const declare = (run: Run) => test(title, () => body(run, codes.map(splitImports)));
      if (only) describe(only, () => declare(runner(only)));
      else onBothBackEnds(declare);
    });

    test("has no block that is not run", () => {
      expect(codeBlocksOf(page).filter(({ code }) => !tested.has(code))).toEqual([]);
    });
  });
}
