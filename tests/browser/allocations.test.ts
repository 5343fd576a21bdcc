import { readFileSync } from "node:fs";
import { onBothBackEnds, page, useFlags } from "./harness.js";

// What Babylon allocates would otherwise count for the function of ours that it was inlined into.
useFlags("--js-flags=--no-turbo-inlining --no-maglev-inlining");

/**
 * The sizes, in bytes, that the profiler gives for V8's boxes of fractional numbers, which no code can prevent.
 * An object of up to three fields looks the same, so it goes unseen.
 */
const BOXED_NUMBER = [12, 24];

/** The bundler names each module in a comment above it. */
const moduleOfLine = readFileSync("build/test-kit/kit.js", "utf8")
  .split("\n")
  .reduce(
    (modules, line) => (modules.push(/^ {2}\/\/ ([\w@./-]+\.[jt]s)$/.exec(line)?.[1] ?? modules.at(-1) ?? ""), modules),
    [],
  );

/** The package's functions that get more than `mostSamples` allocations while the page's `drawFrames` runs. */
async function allocators(frames: number, mostSamples: number): Promise<string[]> {
  const session = await page.context().newCDPSession(page);
  await session.send("HeapProfiler.startSampling", {
    samplingInterval: 16,
    includeObjectsCollectedByMajorGC: true,
    includeObjectsCollectedByMinorGC: true,
  });
  await page.evaluate(`drawFrames(${frames})`);
  const { profile } = await session.send("HeapProfiler.stopSampling");
  const samplesByNode = new Map<number, number>();
  for (const { nodeId, size } of profile.samples)
    if (!BOXED_NUMBER.includes(size)) samplesByNode.set(nodeId, (samplesByNode.get(nodeId) ?? 0) + 1);
  const found = [];
  const visit = ({ id, callFrame, children }, caller: string) => {
    // Built-in functions have no script, and count for whoever called them.
    const owner = callFrame.url ? `${moduleOfLine[callFrame.lineNumber]} ${callFrame.functionName}` : caller;
    if (owner.startsWith("dist/") && samplesByNode.get(id) > mostSamples) found.push(owner);
    for (const child of children) visit(child, owner);
  };
  visit(profile.head, "");
  return [...new Set(found)];
}

onBothBackEnds((run) => {
  test("a frame in which nothing changed allocates nothing", async () => {
    const found = {};
    await page.exposeFunction(
      `profile${expect.getState().currentTestName.slice(0, 6)}`,
      async (name: string, frames: number, mostSamples: number) =>
        (found[name] = await allocators(frames, mostSamples)),
    );
    const textures = await run(async (k) => {
      const stage = await k.room(32, 18);
      const { game } = (await k.importGame()).GamePresets;
      const bloom = k.addBloom(stage, {
        ...game,
        starburstIntensity: 0.2,
        dirtTexture: "generated",
        emissiveStrength: 1,
      });
      k.B.CreateLines("line", { points: [k.B.Vector3.Zero(), k.B.Vector3.One()] }, stage.scene).metadata =
        bloom.glowTexture;
      bloom.addVolume({ mesh: stage.scene.meshes[0], settings: { intensity: 1, tint: [1, 0, 0] }, blendDistance: 50 });
      bloom.setMeshStrength(stage.scene.meshes[1], 2);
      bloom.setMeshSpread(stage.scene.meshes[1], 2);
      bloom.setMeshReceivesGlow(stage.scene.meshes[2], 0.5);
      bloom.setMeshEmission(stage.scene.meshes[0], "own");
      stage.scene.meshes[0].setVerticesData("bloomStrength", [1, 2, 3, 4], false, 1);
      stage.scene.meshes[2].visibility = stage.scene.meshes[3].visibility = 0.5;
      await stage.firstFrame();
      const profile = window[stage.engine.isWebGPU ? "profileWebGPU" : "profileWebGL2"];
      const everyTexture = () => stage.engine.getLoadedTexturesCache().map((texture) => texture.uniqueId);
      const before = everyTexture();
      stage.draw(200);
      Object.assign(window, { drawFrames: (count: number) => stage.draw(count) });
      await profile("still", 100, 25);
      await profile("still again", 100, 25);
      const after = everyTexture();
      stage.scene.onBeforeRenderObservable.add(() => (bloom.kernelSize += 0.01));
      // To show that the profiler would notice. Each of these frames makes a plan, which is slow to profile.
      await profile("animated", 10, 50);
      return { before, after };
    });
    expect(textures.after).toEqual(textures.before);
    // What a frame allocates shows both times. A function that the compiler has just optimized shows only once.
    expect(found["still"].filter((owner) => found["still again"].includes(owner))).toEqual([]);
    expect(found["animated"]).not.toEqual([]);
  });
});
