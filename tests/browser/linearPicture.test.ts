// Linear mode shows what the app showed before, and passes all of the scene's light to the bloom.
import { toDisplay, type ToneCurve, type Triple } from "../../dist/math/toneCurves.js";
import { sample } from "../support/sweep.js";
import { expectAtMost, onBothBackEnds, PLAIN_TO_SEE, SAME, takeMessages } from "./harness.js";

const OPAQUE = [
  ...["lines", "vertex-coloured lines", "greased line", "greased PBR line", "simple greased line"],
  ...["greased line of many colours", "outline", "overlay", "edges", "bounding box", "sprite", "sprite map"],
  ...["background layer", "foreground layer", "fullscreen GUI", "lens flare", "node material", "splat"],
  ...["node PBR in fog", "mesh debugging"],
  ...["selection outline", "MSDF text", "atmosphere", "particles with a look of their own"],
  ...["Grid", "Gradient", "Simple", "Cell", "Normal", "Fur", "TriPlanar", "Terrain", "Mix", "Lava", "Fire", "Sky"].map(
    (name) => `${name}Material`,
  ),
  ...["ShadowOnlyMaterial", "WaterMaterial", "noisy BackgroundMaterial", "PBR debug view", "FluentBackplateMaterial"],
  ...["FluentMaterial", "HandleMaterial", "PBRMaterial with a look of its own"],
  ...["StandardMaterial with no image processing", "StandardMaterial with a look of its own"],
];
const FADING = ["highlight layer", "glow layer"];
const GRADED = ["night", "neutral", "vignette", "curves", "white balance", "table", "strip"];
const NO_GLOW = { intensity: 0, preserveColors: false };

/** The least miss that any light up to white can have, found by a search that knows nothing of the inverse. */
function leastMiss(wanted: number[], curve: ToneCurve): number {
  const missOf = (light: number[]) => {
    const shown = toDisplay(light as Triple, { curve, contrast: 1, exactSrgb: false });
    return Math.hypot(...shown.map((channel, i) => 255 * channel - wanted[i]));
  };
  let best = [0.5, 0.5, 0.5];
  for (let stride = 0.25; stride > 1e-4; stride *= 0.9)
    for (let move = 0; move < 27; move++) {
      const moved = best.map((x, i) => Math.min(Math.max(x + stride * ((Math.floor(move / 3 ** i) % 3) - 1), 0), 1));
      if (missOf(moved) < missOf(best)) best = moved;
    }
  return missOf(best);
}

onBothBackEnds((run, backEnd) => {
  // On WebGPU, Babylon's sprite map needs a compiler from its servers, and its strip of slices does not compile.
  const works = ([thing, look]: string[]) => backEnd !== "WebGPU" || (thing !== "sprite map" && look !== "strip");
  const things = [...OPAQUE, ...FADING].flatMap((thing) =>
    // Water is exposed, and stops at white before that, so in daylight it is black.
    ["plain", thing === "WaterMaterial" ? "night" : "daylight"].map((look) => [thing, look]),
  );
  const looks = GRADED.flatMap((look) => ["sprite", "greased line"].map((thing) => [thing, look]));
  const cases = [...sample(things.filter(works), 14, backEnd), ...sample(looks.filter(works), 3, backEnd)];

  test("the sweep holds every thing and every look of the kit", async () => {
    const known = await run(async (k) => [k.DISPLAY_THINGS, k.LOOKS].map((each) => Object.keys(each).sort()));
    expect(known).toEqual([[...OPAQUE, ...FADING].sort(), ["plain", "daylight", ...GRADED].sort()]);
  });

  test.each(cases)("%s, with the look %s, keeps its colours from the first frame", async (thing, look) => {
    const { shown, ...distances } = await run(
      async (k, thing, look, fades, options) => {
        const stage = await k.showingThing(thing, look);
        const plain = await k.pictureWithoutBloom(stage);
        const bloom = k.addBloom(stage, options);
        const bloomed = await stage.firstFrame();
        bloom.dispose();
        // Where a thing fades out, it is blended in linear light.
        const isCompared = (x: number, y: number) => !fades || plain.at(x, y)[0] > 120;
        const masked = bloomed.plus(bloomed, 0).paint((x, y) => (isCompared(x, y) ? bloomed : plain).at(x, y));
        const disposed = (await k.pictureWithoutBloom(stage)).distanceTo(plain);
        return { shown: plain.peak(), bloomed: masked.distanceTo(plain), disposed };
      },
      thing,
      look,
      FADING.includes(thing),
      NO_GLOW,
    );
    expect(shown).toBeGreaterThan(FADING.includes(thing) ? 120 : PLAIN_TO_SEE);
    expectAtMost(distances, SAME);
  });

  test.each<[string, ToneCurve, string]>([
    ["plain", "linear", "auto"],
    ["daylight", "aces", "auto"],
    ["neutral", "neutral", "auto"],
    ["daylight", "reinhard", "reinhard"],
    ["plain", "exposure", "exposure"],
  ])(
    "with the look %s, the curve %s gives each colour the nearest that it can, and no glow",
    async (look, curve, toneMapping) => {
      const levels = [0, 60, 130, 200, 255];
      const colors = levels.flatMap((r) => levels.flatMap((g) => levels.map((b) => [r, g, b])));
      const { shown, glow } = await run(
        async (k, colors, look, toneMapping) => {
          const stage = await k.showingColors(colors, look);
          const bloom = k.addBloom(stage, { intensity: 0, toneMapping: toneMapping as never });
          const picture = await stage.settledFrame();
          bloom.set({ intensity: 1, knee: 0, brightnessMetric: "maxChannel" });
          return {
            shown: colors.map((_, x) => picture.at(x, 2)),
            glow: (await stage.settledFrame()).distanceTo(picture),
          };
        },
        colors,
        look,
        toneMapping,
      );
      const beyondLeast = colors.map(
        (color, i) => Math.hypot(...color.map((level, c) => shown[i][c] - level)) - leastMiss(color, curve),
      );
      expectAtMost({ ...Object.fromEntries(colors.map((color, i) => [`${color}`, beyondLeast[i]])), glow }, SAME);
    },
  );

  test.each(
    sample(
      GRADED.filter((look) => works(["", look])),
      2,
      backEnd,
    ),
  )("the clear colour stays as it was given, with the look %s, and a halo over it is still dithered", async (look) => {
    const { distances, noise } = await run(async (k, look) => {
      const stage = await k.showingThing("lines", look);
      const { scene } = stage;
      const distances = [];
      for (const color of ["#87CFEBFF", "#000000FF", "#FFFFFFFF", "#33334DFF"]) {
        scene.clearColor = k.B.Color4.FromHexString(color);
        const plain = await k.pictureWithoutBloom(stage);
        const bloom = k.addBloom(stage, { intensity: 0, preserveColors: false });
        distances.push((await stage.settledFrame()).distanceTo(plain));
        bloom.dispose();
      }
      k.addBloom(stage, { intensity: 0, preserveColors: false });
      Object.assign(scene.imageProcessingConfiguration, { ditheringEnabled: true, ditheringIntensity: 0.1 });
      const corner = (await stage.settledFrame()).crop(0, 0, 8, 8);
      return { distances, noise: corner.distanceTo(new k.Picture(8, 8).light(0, 0, 8, [51, 51, 77])) };
    }, look);
    expectAtMost(distances, SAME);
    expect(noise).toBeGreaterThan(8);
    expect(noise).toBeLessThan(16);
  });

  test("the clear colour outlasts a fade of the exposure to 0", async () => {
    const shown = await run(async (k) => {
      const stage = await k.room(32, 18);
      stage.scene.imageProcessingConfiguration.exposure = 0;
      k.addBloom(stage);
      return (await stage.settledFrame()).at(0, 0);
    });
    expectAtMost(
      shown.map((level, i) => Math.abs(level - 255 * [0.1, 0.15, 0.25][i])),
      1,
    );
  });

  test("a loaded scene, whose tone mapping is only in its materials, glows as the scene that was saved", async () => {
    const distance = await run(async (k) => {
      const saved = await k.roomPicture({}, 64, 36);
      const stage = await k.room(64, 36);
      const file = JSON.stringify(k.B.SceneSerializer.Serialize(stage.scene));
      stage.adopt(await k.B.LoadSceneAsync(`data:${file}`, stage.engine));
      k.addBloom(stage);
      return (await stage.settledFrame()).distanceTo(saved);
    });
    expectAtMost([distance], SAME);
  });

  test("a line does not change how the next mesh is blended, and a screening layer stays light in daylight", async () => {
    const { leak, behind, screened } = await run(async (k) => {
      const { ALPHA_SCREENMODE } = k.B.Constants;
      const stage = await k.showingThing("lines", "plain");
      const { scene } = stage;
      scene.imageProcessingConfiguration.exposure = 0.5;
      for (const alpha of [1, 0.999]) {
        const pane = k.addLamp(scene, "pane", 0, 2.35, 0.8);
        pane.position.z = alpha < 1 ? -0.1 : 0;
        Object.assign(pane.material, { alpha, alphaMode: ALPHA_SCREENMODE });
      }
      const bloom = k.addBloom(stage, { intensity: 0, preserveColors: false });
      scene.setRenderingOrder(0, (a, b) => b.getMesh().name.localeCompare(a.getMesh().name));
      const withLine = (await stage.settledFrame()).green(32, 28);
      scene.getMeshByName("lines").dispose();
      const leak = Math.abs((await stage.settledFrame()).green(32, 28) - withLine);
      bloom.dispose();
      const sunlit = await k.showingThing("foreground layer", "plain");
      sunlit.scene.imageProcessingConfiguration.exposure = 0.003;
      k.addLamp(sunlit.scene, "wall", 0, 0, 100);
      sunlit.scene.layers[0].alphaBlendingMode = ALPHA_SCREENMODE;
      k.addBloom(sunlit, { intensity: 0, preserveColors: false });
      const screened = (await sunlit.settledFrame()).at(32, 18)[0];
      sunlit.scene.layers[0].isEnabled = false;
      return { leak, screened, behind: (await sunlit.settledFrame()).at(32, 18)[0] };
    });
    expectAtMost([leak], 0);
    expect(screened).toBeGreaterThan(behind + PLAIN_TO_SEE);
  });

  test("a line above white glows as a lamp does, a strength of 0 ends that, and an app's shader writes light", async () => {
    const { glow, ...distances } = await run(async (k) => {
      const pictureOf = async (kind: string) => {
        const stage = await k.darkStage(64, 36);
        const { scene } = stage;
        const lamp = k.addLamp(scene, "lamp", 0, 0, 6, 0.5 ** 2.2, 0);
        const node = k.nodeMaterial(scene);
        node.getInputBlockByPredicate(({ name }) => name === "color").value = new k.B.Color4(6, 0.5, 0, 1);
        if (kind.startsWith("node")) lamp.material = node;
        if (kind === "shader") lamp.material = k.flatShader(scene, 6, 0.5 ** 2.2, 0);
        const bloom = k.addBloom(stage, { intensity: kind === "no glow" ? 0 : 1, kernelSize: 300, threshold: 0.1 });
        if (kind.endsWith("strength")) bloom.setMeshStrength(lamp, 0);
        return stage.settledFrame();
      };
      const [lamp, noGlow] = [await pictureOf("lamp"), await pictureOf("no glow")];
      return {
        glow: lamp.distanceTo(noGlow),
        node: (await pictureOf("node")).distanceTo(lamp),
        shader: (await pictureOf("shader")).distanceTo(lamp),
        excluded: (await pictureOf("node with no strength")).distanceTo(noGlow),
      };
    });
    expect(glow).toBeGreaterThan(PLAIN_TO_SEE);
    expectAtMost(distances, SAME);
  });

  const APPS = [
    "split screen",
    "mirror",
    "monitor",
    "prepass",
    "peeling",
    "pipeline",
    "animated exposure",
    "lost context",
  ];
  test.each(sample([...APPS, ...(backEnd === "WebGPU" ? ["bundles", "snapshot", "fast snapshot"] : [])], 4, backEnd))(
    "in an app with %s, sprites, layers and lines keep their colours",
    async (app) => {
      const distances = await run(
        async (k, app, options) => {
          const { stage, attach } = await k.appWithScreenColors(app);
          const { scene, engine } = stage;
          const plain = await stage.settledFrame();
          attach(options);
          await stage.settledFrame();
          if (app.endsWith("snapshot")) engine.snapshotRendering = true;
          if (app === "lost context") await k.loseAndRestoreContext(stage);
          const settled = await stage.settledFrame();
          if (/exposure|bundles|snapshot/.test(app)) scene.imageProcessingConfiguration.exposure = 5;
          const next = stage.nextFrame();
          return { settled: k.distanceWithinShapes(settled, plain), next: k.distanceWithinShapes(next, plain) };
        },
        app,
        NO_GLOW,
      );
      expectAtMost(distances, SAME);
      if (app === "lost context") for (const message of await takeMessages()) expect(message).toMatch(/context/i);
    },
  );

  test.each(["camera", "pipeline", "frame graph"])("daylight keeps its picture, through a %s", async (host) => {
    const { range, distance } = await run(async (k, host) => {
      const open = async () => {
        const stage = await k.room(64, 36);
        stage.scene.clearColor.set(0, 0, 0, 1);
        stage.scene.lights[0].intensity = 1000;
        stage.scene.imageProcessingConfiguration.exposure = 0.003;
        for (const mesh of [...stage.scene.meshes]) if (mesh.name !== "box") mesh.dispose();
        return stage;
      };
      const plain = await k.pictureWithoutBloom(await open());
      const stage = await open();
      if (host === "pipeline") new k.B.DefaultRenderingPipeline("pipeline", true, stage.scene, [stage.camera]);
      await stage.settledFrame();
      if (host === "frame graph") await k.addGraph(stage, { intensity: 0 });
      else k.addBloom(stage, { intensity: 0 });
      return { range: plain.peak(), distance: (await stage.settledFrame()).distanceTo(plain) };
    }, host);
    expect(range).toBeGreaterThan(150);
    expectAtMost([distance], SAME);
  });

  test.each(sample(["lamp", "preserveColors", "skybox", "background", "glass", "own look"], 3, backEnd))(
    "all the light of a %s reaches the bloom",
    async (kind) => {
      const halos = await run(async (k, kind) => {
        const halos = [];
        for (const light of [20, 300, 11072]) {
          const stage = await k.showingLight(kind, light);
          // The glow of a light in proportion to its brightness is always the same.
          const look = { threshold: 0.5, thresholdMode: "cutoff", kernelSize: 400, intensity: 10 / light } as const;
          k.addBloom(stage, { ...look, preserveColors: kind === "preserveColors" });
          halos.push((await stage.settledFrame()).green(40, 18));
        }
        return halos;
      }, kind);
      expect(halos[0]).toBeGreaterThan(2 * PLAIN_TO_SEE);
      expect(halos[0]).toBeLessThan(230);
      expectAtMost([Math.max(...halos) - Math.min(...halos)], SAME);
    },
  );

  test("light beyond a half float spreads no infinity through a blend or a blur", async () => {
    const distance = await run(async (k) => {
      const pictureOf = async (light: number) => {
        const stage = await k.darkStage(64, 36);
        k.addLamp(stage.scene, "sun", 0, 0, light);
        const leaf = k.addLamp(stage.scene, "leaf", 0.5, 0, 0.3);
        leaf.position.z = -1;
        leaf.material.transparencyMode = k.B.Material.MATERIAL_ALPHABLEND;
        Object.assign(leaf.material, { needAlphaBlendingForMesh: () => true });
        const { TEXTURETYPE_HALF_FLOAT } = k.B.Constants;
        new k.B.BlurPostProcess(
          "blur",
          k.B.Vector2.One(),
          5,
          1,
          stage.camera,
          2,
          undefined,
          false,
          TEXTURETYPE_HALF_FLOAT,
        );
        k.addBloom(stage, { intensity: 1e-4, kernelSize: 300 });
        return stage.settledFrame();
      };
      return (await pictureOf(1e7)).distanceTo(await pictureOf(65504));
    });
    expectAtMost([distance], 0);
  });

  test.each(["plain", "frozen", "with a copied configuration"])(
    "a %s mesh that is out of the scene while the bloom is disposed comes back as it was",
    async (kind) => {
      const { distance, isPatched } = await run(async (k, kind) => {
        const stage = await k.room(64, 36);
        const { scene } = stage;
        const box = scene.getMeshByName("box");
        const material = box.material as InstanceType<typeof k.B.PBRMaterial>;
        if (kind.startsWith("with")) material.imageProcessingConfiguration = scene.imageProcessingConfiguration.clone();
        const plain = await stage.settledFrame();
        if (kind === "frozen") material.freeze();
        const bloom = k.addBloom(stage);
        await stage.settledFrame();
        scene.removeMesh(box);
        scene.removeMaterial(material);
        bloom.dispose();
        stage.draw(2);
        scene.addMesh(box);
        scene.addMaterial(material);
        const isPatched = Object.hasOwn(material.imageProcessingConfiguration, "prepareDefines");
        return { distance: (await stage.settledFrame()).distanceTo(plain), isPatched };
      }, kind);
      expect(isPatched).toBe(false);
      expectAtMost([distance], 0);
    },
  );
});
