import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildPage } from "../../benchmarks/build.js";
import { runHeadless } from "../../benchmarks/headless.js";
import { looksAmong } from "../../benchmarks/looks.js";
import { PEERS } from "../../benchmarks/options.js";
import type { Results } from "../../benchmarks/results.js";
import { BloomPresets } from "../../dist/settings/presets.js";

const folder = mkdtempSync(join(tmpdir(), "bloom-benchmark-"));
beforeAll(() => buildPage(folder));
afterAll(() => rmSync(folder, { recursive: true }));

test("the page runs every bloom, and counts what each is known to do", async () => {
  const { failures, compare, profile, edges }: Results = await runHeadless(
    folder,
    { renderer: "swiftshader", fields: { sections: "compare,profile,edges", sizes: "256x128", rounds: "1" } },
    () => {},
  );

  // The page itself checks by pixels that each bloom glows and no baseline does.
  expect(failures).toEqual([]);
  expect(compare.map(({ name }) => name)).toEqual(["ours", "fast", ...PEERS]);
  const [ours, fast, babylon, three] = compare.map(({ counts }) => counts);
  // Babylon: highlights, two blurs, merge and tone mapping.
  expect(babylon.passes).toBe(5);
  // three.js: a half-float bright target at half size, then two at each of five halvings.
  expect(three.bytes).toBe(8 * (128 * 64 + 2 * (128 * 64 + 64 * 32 + 32 * 16 + 16 * 8 + 8 * 4)));
  // The profile also lists the scene's draw.
  expect(profile.frames.slice(0, 3).map(({ passes }) => passes.length)).toEqual([2, ours.passes + 1, fast.passes + 1]);
  // The page itself checks each draw's samples. Smooth edges take no pass and no target.
  expect(edges.map(({ name }) => name)).toEqual(["ours", "msaa", "playcanvas"]);
  expect([edges[1].counts.passes, edges[1].counts.bytes]).toEqual([ours.passes, ours.bytes]);
});

test("every look glows and its baseline does not, though all share one context", async () => {
  const fields = { sections: "looks", peers: "babylon", sizes: "256x128", rounds: "1" };
  const { failures, looks }: Results = await runHeadless(folder, { renderer: "swiftshader", fields }, () => {});

  expect(failures).toEqual([]);
  expect(looks.ours.map(({ name }) => name)).toEqual(looksAmong(BloomPresets).map(({ name }) => name));
  expect(looks.peers.map(({ name }) => name)).toEqual(["babylon"]);
  // A look draws its own plan and no other's. With preserveColors a lamp is drawn too, and again as an emitter.
  for (const { name, counts } of looks.ours)
    expect([name, counts.passes]).toEqual([name, counts.plan.passes + (BloomPresets[name]?.preserveColors ? 2 : 0)]);
});
