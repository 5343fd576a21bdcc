import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildPage } from "../../benchmarks/build.js";
import { runHeadless } from "../../benchmarks/headless.js";
import { PEERS } from "../../benchmarks/options.js";
import type { Results } from "../../benchmarks/results.js";

const folder = mkdtempSync(join(tmpdir(), "bloom-benchmark-"));
afterAll(() => rmSync(folder, { recursive: true }));

test("the page runs every bloom, and counts what each is known to do", async () => {
  await buildPage(folder);
  const { failures, compare, profile }: Results = await runHeadless(
    folder,
    { sections: "compare,profile", sizes: "256x128", rounds: "1" },
    () => {},
  );

  // The page itself checks by pixels that each bloom glows and no baseline does.
  expect(failures).toEqual([]);
  expect(compare.map(({ name }) => name)).toEqual(["ours", ...PEERS]);
  const [ours, babylon, three] = compare.map(({ counts }) => counts);
  // Babylon: highlights, two blurs, merge and tone mapping.
  expect(babylon.passes).toBe(5);
  // three.js: a half-float bright target at half size, then two at each of five halvings.
  expect(three.bytes).toBe(8 * (128 * 64 + 2 * (128 * 64 + 64 * 32 + 32 * 16 + 16 * 8 + 8 * 4)));
  // The profile also lists the scene and the baseline's tone mapping.
  expect(profile.passes).toHaveLength(ours.passes + 2);
});
