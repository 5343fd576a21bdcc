import { readFileSync } from "node:fs";
import {
  expectAtMost,
  onBothBackEnds,
  PLAIN_TO_SEE,
  runner,
  SAME,
  swiftShaderRunner,
  takeMessages,
} from "./harness.js";

onBothBackEnds((run, backEnd) => {
  test("Parse, clone and a whole saved scene give the same picture", async () => {
    const { glow, ...distances } = await run(async (k) => {
      const { B } = k;
      const plain = await k.roomPicture(null);
      const stage = await k.room();
      const { scene } = stage;
      const bloom = k.addBloom(stage, {
        tint: [1, 0.4, 0.8],
        starburstIntensity: 0.3,
        thresholdMode: "ramp",
        dirtIntensity: 4,
      });
      bloom.dirtTexture = B.RawTexture.CreateRGBATexture(
        Uint8Array.of(255, 0, 0, 255, 0, 0, 255, 255),
        2,
        1,
        scene,
        false,
        false,
        B.Texture.BILINEAR_SAMPLINGMODE,
      );
      bloom.setMeshStrength(scene.getMeshByName("cold lamp"), 3);
      bloom.addVolume({ mesh: scene.getMeshByName("box"), settings: { kernelSize: 200 }, blendDistance: 30 });
      bloom.setCameraOverrides(stage.camera, { threshold: 2 });
      const original = await stage.settledFrame();
      const savedScene = JSON.stringify(await B.SceneSerializer.SerializeAsync(scene));

      const clone = bloom.clone();
      bloom.dispose();
      const cloned = (await stage.settledFrame()).distanceTo(original);
      clone.dispose();
      B.PostProcess.Parse(JSON.parse(savedScene).postProcesses[0], scene, "");
      const parsed = (await stage.settledFrame()).distanceTo(original);
      stage.adopt(await B.LoadSceneAsync(`data:${savedScene}`, stage.engine, { pluginExtension: ".babylon" }));
      const loaded = (await stage.settledFrame()).distanceTo(original);
      stage.scene.postProcesses[0].dispose();
      return {
        glow: original.distanceTo(plain),
        cloned,
        parsed,
        loaded,
        loadedAndDisposed: (await stage.settledFrame()).distanceTo(plain),
      };
    });
    expect(glow).toBeGreaterThan(PLAIN_TO_SEE);
    expectAtMost(distances, SAME);
  });

  test("a picture with no lasting URL is kept whole, through two saves, or the save says what to do", async () => {
    const { shows, distances, syncSaves } = await run(async (k) => {
      const { B } = k;
      const stage = await k.darkStage(64, 36);
      const { scene } = stage;
      k.addLamp(scene, "lamp", -2, -1, 9);
      const look = { dirtIntensity: 2, kernelSize: 900, intensity: 2 };
      const clean = k.addBloom(stage, look);
      const withoutDirt = await stage.settledFrame();
      clean.dispose();
      const [shows, distances, syncSaves] = [{}, {}, {}];
      for (const [kind, make] of Object.entries(k.picturesWithNoUrl(scene))) {
        const dirtTexture = await make();
        let bloom = k.addBloom(stage, { ...look, dirtTexture });
        const wanted = await stage.settledFrame();
        URL.revokeObjectURL(typeof dirtTexture === "string" ? dirtTexture : (dirtTexture["url"] ?? ""));
        shows[kind] = wanted.distanceTo(withoutDirt);
        syncSaves[kind] = await (async () => JSON.stringify(bloom.serialize()) && "saved")().catch((e) => e.message);
        for (const round of [1, 2]) {
          const text = JSON.stringify((await B.SceneSerializer.SerializeAsync(scene)).postProcesses[0]);
          bloom.dispose();
          if (typeof dirtTexture !== "string") dirtTexture.dispose();
          bloom = B.PostProcess.Parse(JSON.parse(text), scene, "") as typeof bloom;
          distances[`${kind} ${round}`] = (await stage.settledFrame()).distanceTo(wanted);
        }
        bloom.dispose();
      }
      return { shows, distances, syncSaves };
    });
    expect(Math.min(...Object.values<number>(shows))).toBeGreaterThan(PLAIN_TO_SEE);
    expectAtMost(distances, 0);
    const advice = expect.stringContaining("Save the scene with SceneSerializer.SerializeAsync");
    const pixels = backEnd === "WebGPU" ? advice : "saved";
    expect(syncSaves).toEqual({
      ...Object.fromEntries(Object.keys(shows).map((kind) => [kind, pixels])),
      canvas: "saved",
      blobTexture: "saved",
      srgbBlobTexture: "saved",
      blobUrl: "saved",
    });
  });

  test("a float glare with no URL comes back with every bit", async () => {
    const { saved, loaded, distance, glare } = await run(async (k) => {
      await k.importConvolution();
      const stage = await k.darkStage(64, 36);
      const { scene } = stage;
      k.addLamp(scene, "lamp", 0, 0, 9);
      const plain = await stage.settledFrame();
      const glareTexture = (await k.picturesWithNoUrl(scene).floats()) as InstanceType<typeof k.B.Texture>;
      const bloom = k.addBloom(stage, { glareTexture, weightSmall: 0, weightMedium: 0, weightLarge: 0 });
      const wanted = await stage.settledFrame();
      const text = JSON.stringify((await k.B.SceneSerializer.SerializeAsync(scene)).postProcesses[0]);
      bloom.dispose();
      const parsed = k.B.PostProcess.Parse(JSON.parse(text), scene, "") as typeof bloom;
      const valuesOf = async (texture) => [...(await texture.readPixels())];
      return {
        glare: wanted.distanceTo(plain),
        distance: (await stage.settledFrame()).distanceTo(wanted),
        saved: await valuesOf(glareTexture),
        loaded: await valuesOf(parsed.glareTexture),
      };
    });
    expect(glare).toBeGreaterThan(PLAIN_TO_SEE);
    expect([loaded, loaded[0], distance]).toEqual([saved, Math.fround(20.123), 0]);
  });

  test("a container changes no pixel until it is added, and then shows its own picture", async () => {
    const { glow, ...distances } = await run(async (k) => {
      const source = await k.room(96, 54);
      source.scene.imageProcessingConfiguration.exposure = 2;
      k.addBloom(source).setMeshStrength(source.scene.meshes[0], 4);
      const wanted = await source.settledFrame();
      const text = JSON.stringify(k.B.SceneSerializer.Serialize(source.scene));
      source.scene.dispose();
      const app = await k.Stage.open(96, 54);
      app.scene.clearColor.set(0.1, 0.15, 0.25, 1);
      const lamp = k.addLamp(app.scene, "warm lamp", 0, 0, 0.5, 3, 0.2);
      const before = await app.settledFrame();
      const container = await k.B.LoadAssetContainerAsync(`data:${text}`, app.scene, { pluginExtension: ".babylon" });
      const loaded = (await app.settledFrame()).distanceTo(before);
      container.addAllToScene();
      app.scene.activeCamera = container.cameras[0];
      lamp.isVisible = false;
      const added = (await app.settledFrame()).distanceTo(wanted);
      container.removeAllFromScene();
      lamp.isVisible = true;
      return { glow: wanted.distanceTo(before), loaded, added, removed: (await app.settledFrame()).distanceTo(before) };
    });
    expect(glow).toBeGreaterThan(PLAIN_TO_SEE);
    expectAtMost(distances, SAME);
  });

  test("the scene stored in format 1 glows", async () => {
    const glow = await run(
      async (k, text) => {
        const stage = await k.Stage.open();
        stage.adopt(await k.B.LoadSceneAsync(`data:${text}`, stage.engine, { pluginExtension: ".babylon" }));
        const bloomed = await stage.settledFrame();
        stage.scene.postProcesses[0].dispose();
        return bloomed.distanceTo(await stage.settledFrame());
      },
      readFileSync("tests/features/fixtures/scene-format-1.babylon", "utf8"),
    );
    expect(glow).toBeGreaterThan(PLAIN_TO_SEE);
  });

  test("the scene with every effect, stored in format 1, has the colours that it had when it was saved", async () => {
    // x, y, red, green and blue, as commit da49a4b drew them on WebGL2.
    const pixels = [
      [160, 90, 255, 255, 239],
      [185, 90, 252, 178, 184],
      [135, 90, 255, 181, 164],
      [160, 120, 244, 139, 136],
      [200, 102, 215, 122, 134],
      [40, 20, 40, 15, 13],
    ];
    const text = readFileSync("tests/features/fixtures/scene-with-effects-format-1.babylon", "utf8");
    const distances = await run(
      async (k, text, pixels) => {
        const stage = await k.Stage.open();
        stage.adopt(await k.B.LoadSceneAsync(`data:${text}`, stage.engine, { pluginExtension: ".babylon" }));
        // The first frames are dark while materials compile, and the skip would hear of that a few frames later.
        Object.assign(stage.scene.postProcesses[0], { skipWhenDark: false });
        const frame = await stage.settledFrame();
        return pixels.flatMap(([x, y, ...color]) => frame.at(x, y).map((value, i) => Math.abs(value - color[i])));
      },
      text,
      pixels,
    );
    expectAtMost(distances, SAME);
  });

  test("the scene with dropIn, emissions, ghosts and glare, stored in format 1, opens whole and looks as it did", async () => {
    // x, y, red, green and blue, as commit 7f86859 drew them on WebGL2: two emitters, their glows and their ghosts.
    const pixels = [
      [96, 122, 255, 235, 52],
      [106, 122, 161, 84, 56],
      [96, 108, 118, 71, 52],
      [203, 133, 143, 255, 255],
      [213, 133, 76, 91, 135],
      [224, 58, 227, 188, 27],
      [117, 47, 65, 216, 255],
      [186, 77, 255, 103, 32],
      [160, 90, 5, 5, 6],
    ];
    const text = readFileSync("tests/features/fixtures/scene-with-lenses-format-1.babylon", "utf8");
    // The pixels are SwiftShader's. On Mesa the first emitter's glow reaches one pixel further.
    const { distances, savedAgain } = await swiftShaderRunner(backEnd)(
      async (k, text, pixels) => {
        await Promise.all([k.importGhosts(), k.importConvolution()]);
        const stage = await k.Stage.open();
        stage.adopt(await k.B.LoadSceneAsync(`data:${text}`, stage.engine, { pluginExtension: ".babylon" }));
        const frame = await stage.settledFrame();
        return {
          distances: pixels.flatMap(([x, y, ...rgb]) => frame.at(x, y).map((value, i) => Math.abs(value - rgb[i]))),
          savedAgain: JSON.parse(JSON.stringify(stage.scene.postProcesses[0].serialize())),
        };
      },
      text,
      pixels,
    );
    expectAtMost(distances, SAME);
    const { settings, volumes, meshStrengths, meshEmissions, cameras } = JSON.parse(text).postProcesses[0];
    expect(savedAgain).toMatchObject({ settings, volumes, meshStrengths, meshEmissions, cameras });
  });
});

test("a texture from a blob is saved as its own file, and one that went with its bloom gets a warning", async () => {
  const { file, saved } = await runner("WebGL2")(async (k) => {
    const stage = await k.darkStage(32, 18);
    const url = (await k.picturesWithNoUrl(stage.scene).blobUrl()) as string;
    const file = k.B.EncodeArrayBufferToBase64(await (await fetch(url)).arrayBuffer());
    const first = k.addBloom(stage, { dirtIntensity: 1, dirtTexture: new k.B.Texture(url, stage.scene) });
    await stage.settledFrame();
    const stored = JSON.parse(JSON.stringify(first.serialize()));
    first.dispose();
    const loaded = k.B.PostProcess.Parse(stored, stage.scene, "") as typeof first;
    await stage.settledFrame();
    const { dirtTexture } = loaded;
    loaded.dispose();
    k.addBloom(stage, { dirtIntensity: 1, dirtTexture });
    await stage.settledFrame();
    return { file, saved: stored.settings.dirtTexture.base64String };
  });
  expect(saved).toBe(`data:image/png;base64,${file}`);
  expect(await takeMessages()).toEqual([expect.stringMatching(/dirtTexture .* cannot be used: .* has been disposed/)]);
});

test("the graph's block stored in format 1 opens whole", async () => {
  const stored = JSON.parse(readFileSync("tests/features/fixtures/block-format-1.json", "utf8"));
  const savedAgain = await runner("WebGL2")(async (k, stored) => {
    const { scene } = await k.Stage.open();
    k.addLamp(scene, "lamp", 0, 0, 1);
    const graph = new k.B.NodeRenderGraph("graph", scene);
    const block = new k.NodeRenderGraphMultiGaussianBloomBlock("block", graph.frameGraph, scene);
    block._deserialize(stored);
    const text = JSON.stringify(block.serialize());
    block.dispose();
    return JSON.parse(text);
  }, stored);
  const newSettings = {
    emissiveStrength: 0,
    preserveColors: false,
    quality: "balanced",
    border: "mirror",
    sizeReference: "width",
    starburstTint: [1, 1, 1],
    starburstDispersion: 0,
    edgeFade: 0,
    exposureCompensation: 0,
    displayPeak: 1,
  };
  expect(savedAgain).toEqual({ ...stored, id: savedAgain.id, settings: { ...stored.settings, ...newSettings } });
});
