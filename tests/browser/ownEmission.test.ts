import { inHosts } from "../support/hosts.js";
import { expectAtMost, onBothBackEnds, PLAIN_TO_SEE } from "./harness.js";

/** In degrees. */
const SAME_HUE = 5;

onBothBackEnds((run, backEnd) => {
  test.each(inHosts(["lines", "a point cloud", "a node material", "particles"], backEnd))(
    '"own" on %s, %s: the halo has its colour, red, green and blue are equally strong, and it keeps its hue',
    async (kind, host) => {
      const { halos, hues, weakest } = await run(
        async (k, kind, host) => {
          const stage = await k.darkStage(320, 180, "anti-aliased");
          const colors: [number, number, number][] = [
            [1, 0, 0],
            [0, 1, 0],
            [0, 0, 1],
            [1, 0.5, 0.1],
            [0.3, 0.5, 0.7],
          ];
          // Whole pixels apart, so that each covers its pixels alike.
          const places = colors.map((_, i) => (i - 2) * 64 * ((10 * Math.tan(0.4)) / 90));
          const things = [];
          for (const [i, color] of colors.entries())
            things.push(await k.addColoredThing(stage, kind, places[i], color));
          const bloom = await k.addBloomIn(stage, host, { emissiveStrength: 12, intensity: 0, kernelSize: 40 });
          bloom.gaussians = [{ weight: 1, sizeScale: 1 }];
          const plain = await stage.settledFrame();
          const shown = places.map((x) => plain.at(...k.pixelAt(stage, x, 0)));
          bloom.intensity = 0.3;
          for (const thing of things) bloom.setMeshEmission(thing, "own");
          const frame = await stage.settledFrame();
          const halos = places.map((x) => frame.at(...k.pixelAt(stage, x, 0.75)));
          const hues = shown.flatMap((color, i) => [
            k.hueDistance(halos[i], color),
            k.hueDistance(frame.at(...k.pixelAt(stage, places[i], 0)), color),
          ]);
          const primaries = halos.slice(0, 3).map((halo, i) => halo[i]);
          return { halos: k.variation(primaries), hues, weakest: Math.min(...halos.map((halo) => Math.max(...halo))) };
        },
        kind,
        host,
      );
      expect(weakest).toBeGreaterThan(PLAIN_TO_SEE);
      expectAtMost({ halos }, 0.03);
      expectAtMost(hues, SAME_HUE);
    },
  );

  test.each(["linear", "dropIn"] as const)("%s: a fire is not bleached by its own glow", async (host) => {
    const { hues, halo } = await run(async (k, host) => {
      const stage = await k.darkStage();
      const fire = k.addFire(stage);
      const bloom = await k.addBloomIn(stage, host, { emissiveStrength: 12, intensity: 0.3 });
      await stage.settledFrame();
      const plain = await stage.settledFrame();
      bloom.setMeshEmission(fire, "own");
      const frame = await stage.settledFrame();
      const pixels = [0, 0.3, 0.6].map((x) => k.pixelAt(stage, x, 0));
      const beside = k.pixelAt(stage, 1.6, 0);
      return {
        hues: pixels.map((pixel) => k.hueDistance(frame.at(...pixel), plain.at(...pixel))),
        halo: frame.minus(plain).at(...beside),
      };
    }, host);
    expectAtMost(hues, SAME_HUE);
    expect(halo[0]).toBeGreaterThan(halo[1] + PLAIN_TO_SEE);
  });

  test("with dropIn, the three primaries are equally strong under ACES and an exposure too", async () => {
    const halos = await run(async (k) => {
      const stage = await k.darkStage();
      const display = { toneMappingEnabled: true, toneMappingType: 1, exposure: 0.5 };
      Object.assign(stage.scene.imageProcessingConfiguration, display);
      const bloom = await k.addBloomIn(stage, "dropIn", { intensity: 0.3, kernelSize: 64 });
      const places = [-4.7, 0, 4.7];
      for (const [i, x] of places.entries()) {
        const color = [0, 1, 2].map((channel) => Number(channel === i)) as [number, number, number];
        bloom.setMeshEmission(await k.addColoredThing(stage, "lines", x, color), "own");
      }
      const frame = await stage.settledFrame();
      return k.variation(places.map((x, i) => frame.at(...k.pixelAt(stage, x, 0.7))[i]));
    });
    expectAtMost({ halos }, 0.03);
  });

  test('"own" takes the colours of instances, each of which may have another emission', async () => {
    const { hues, dark } = await run(async (k) => {
      const stage = await k.darkStage();
      const source = k.addLamp(stage.scene, "source", -4.5, 0, 0);
      Object.assign(source.material, { unlit: true, albedoColor: k.B.Color3.White() });
      source.registerInstancedBuffer("instanceColor", 4);
      const meshes = [source, ...[-1.5, 1.5, 4.5].map((x) => Object.assign(source.createInstance(`${x}`)))];
      [-4.5, -1.5, 1.5, 4.5].forEach((x, i) => (meshes[i].position.x = x));
      meshes.forEach((mesh, i) => (mesh.instancedBuffers.instanceColor = new k.B.Color4(i % 2, 0, 1 - (i % 2), 1)));
      const bloom = await k.addBloomIn(stage, "dropIn", { intensity: 0.3, kernelSize: 24 });
      ["own", "own", [0, 1, 0], [0, 0, 0]].forEach((emission, i) =>
        bloom.setMeshEmission(meshes[i], emission as never),
      );
      const frame = await stage.settledFrame();
      const halos = meshes.map(({ position }) => frame.at(...k.pixelAt(stage, position.x, 0.6)));
      return { hues: halos.slice(0, 3).map((halo) => Math.round(k.hueOf(halo))), dark: Math.max(...halos[3]) };
    });
    expect(hues).toEqual([240, 0, 120]);
    expect(dark).toBe(0);
  });
});
