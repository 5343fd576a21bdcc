// Each picture is compared with the same app without the bloom, whose MSAA averages colours that are tone-mapped.
import { sample } from "../support/sweep.js";
import { expectAtMost, onBothBackEnds, SAME } from "./harness.js";

/** Of the pixels that are soft without the bloom, this share may turn hard. */
const MOST_HARD = 0.25;

const CURVES = { none: -1, standard: 0, aces: 1, neutral: 2 };

const LAMPS_AND_WALLS = [
  [[2], null],
  [[20], null],
  [[60000], null],
  [[2], [0.2]],
  [[20], [0.2]],
  [[60000], [0.2]],
  [
    [40, 0.5, 0.05],
    [0.02, 0.1, 0.4],
  ],
  [[0.03], [20]],
];

const APPS = [
  "glow",
  "conserve",
  "reinhard",
  "pipeline",
  "pipelineWithAces",
  "earlierPass",
  "twoBlooms",
  "twoSamples",
  "graph",
];

onBothBackEnds((run, backEnd) => {
  test("an edge is as it was, at any brightness, before the clear colour or a wall", async () => {
    const distances = await run(
      async (kit, lampsAndWalls) => {
        const found = {};
        for (const [lamp, wall] of lampsAndWalls) {
          const stage = await kit.pixelStage();
          kit.addDisc(stage, 50, [0.3, 0.2], lamp);
          if (wall) kit.addWall(stage, wall);
          const [plain, bloomed] = await kit.withoutAndWith(stage);
          found[`${lamp} before ${wall}`] = bloomed.distanceTo(plain);
        }
        return found;
      },
      sample(LAMPS_AND_WALLS, 4, backEnd),
    );
    expectAtMost(distances, SAME);
  });

  test.each(sample(Object.entries(CURVES), 1, backEnd))(
    "under the curve %s, an edge is as it was at any exposure, and before a lifted or a transparent background",
    async (_, curve) => {
      const distances = await run(async (kit, curve) => {
        const found = {};
        const views = { sunlit: [0.003, 0, 1], dim: [30, 0, 1], lifted: [1, 0.9, 1], transparent: [1, 0, 0] };
        for (const [name, [exposure, grey, alpha]] of Object.entries(views)) {
          const stage = await kit.pixelStage();
          const look = { exposure, toneMappingEnabled: curve >= 0, toneMappingType: Math.max(curve, 0) };
          Object.assign(stage.scene.imageProcessingConfiguration, look);
          stage.scene.clearColor.set(grey, grey / 2, grey / 3, alpha);
          kit.addDisc(stage, 40, [0.3, 0.2], [30 / exposure, 20 / exposure, 10 / exposure]);
          if (grey === 0 && alpha === 1) kit.addWall(stage, [0.1 / exposure]);
          const [plain, bloomed] = await kit.withoutAndWith(stage, "#248");
          found[name] = bloomed.distanceTo(plain);
        }
        return found;
      }, curve);
      expectAtMost(distances, SAME);
    },
  );

  test("thin lines and small lights are as they were before the clear colour, and stay soft before a wall", async () => {
    const { distances, hard } = await run(async (kit) => {
      const draw = async (add: typeof kit.addSpokes, size: number, hasWall: boolean) => {
        const stage = await kit.pixelStage();
        add(stage, size, [20]);
        if (hasWall) kit.addWall(stage, [0.05]);
        return kit.withoutAndWith(stage);
      };
      const bare = [await draw(kit.addSpokes, 0.5, false), await draw(kit.addSmallLights, 0.4, false)];
      const walled = [await draw(kit.addSpokes, 1.5, true), await draw(kit.addSmallLights, 0.8, true)];
      return { distances: bare.map(([plain, bloomed]) => bloomed.distanceTo(plain)), hard: walled.map(kit.hardShare) };
    });
    expectAtMost(distances, SAME);
    expectAtMost(hard, MOST_HARD);
  });

  test("polished chrome loses most of the white speckles on its outline", async () => {
    const [unmended, mended] = await run(async (kit) => {
      const stage = await kit.pixelStage();
      kit.addChrome(stage, await kit.photograph("studio", 512, 256));
      const plain = await kit.plainFrame(stage);
      const bloom = kit.addBloom(stage, kit.NO_GLOW);
      const bloomed = await stage.settledFrame();
      const light = await kit.readTexture(stage.engine, bloom.inputTexture.texture);
      const averaged = light.data.map((value) => 255 * Math.min(value, 1) ** (1 / 2.2));
      const speckles = (data: Float32Array) =>
        data.filter((value, i) => i % 3 === 1 && value > 235 && value > plain.data[i] + 45).length;
      return [speckles(averaged), speckles(bloomed.data)];
    });
    expect(unmended).toBeGreaterThan(100);
    // The rest lie where the knot passes before itself.
    expectAtMost([mended / unmended], 0.4);
  });

  test("an edge stays soft between textures, with a glow, with later and earlier passes, and in a frame graph", async () => {
    const hard = await run(
      async (kit, names) => {
        const { B } = kit;
        type Stage = Awaited<ReturnType<typeof kit.pixelStage>>;
        const pipeline = ({ scene, camera }: Stage) =>
          Object.assign(new B.DefaultRenderingPipeline("pipeline", true, scene, [camera]), { samples: 4 });
        const pass = ({ engine, camera }: Stage) =>
          new B.PassPostProcess("pass", 1, camera, 1, engine, false, B.Constants.TEXTURETYPE_HALF_FLOAT);
        const apps: Record<string, (stage: Stage) => unknown> = {
          glow: (stage) => kit.addBloom(stage, { intensity: 0.01 }),
          conserve: (stage) => kit.addBloom(stage, { intensity: 0.01, composite: "conserve" }),
          reinhard: (stage) => kit.addBloom(stage, { ...kit.NO_GLOW, toneMapping: "reinhard" }),
          pipeline: (stage) => (pipeline(stage), kit.addBloom(stage, kit.NO_GLOW)),
          pipelineWithAces: (stage) => {
            Object.assign(stage.scene.imageProcessingConfiguration, { toneMappingEnabled: true, toneMappingType: 1 });
            return [kit.addBloom(stage, kit.NO_GLOW), pipeline(stage)];
          },
          earlierPass: (stage) => (pass(stage), kit.addBloom(stage, { ...kit.NO_GLOW, samples: 4 } as object)),
          twoBlooms: (stage) => [kit.addBloom(stage, kit.NO_GLOW), kit.addBloom(stage, kit.NO_GLOW)],
          twoSamples: (stage) => (kit.addBloom(stage, kit.NO_GLOW).samples = 2),
          graph: (stage) => kit.addGraph(stage, kit.NO_GLOW, undefined, { samples: 4 }),
        };
        const found = {};
        for (const name of names) {
          const stage = await kit.pixelStage();
          kit.addPoster(stage, kit.mottled(18, 22), 0.5).rotation.z = 0.3;
          kit.addPoster(stage, kit.mottled(0.002, 0.003), 1.5).position.z = 1;
          const plain = await kit.plainFrame(stage);
          await apps[name](stage);
          found[name] = kit.hardShare([plain, await stage.settledFrame()]);
          stage.scene.dispose();
        }
        return found;
      },
      sample(APPS, 4, backEnd),
    );
    expectAtMost(hard, MOST_HARD);
  });

  test("a second bloom gets all the light of a thin line", async () => {
    const error = await run(async (kit) => {
      const stage = await kit.pixelStage();
      kit.addSpokes(stage, 1, [20]);
      const blooms = [kit.addBloom(stage, kit.NO_GLOW), kit.addBloom(stage, kit.NO_GLOW)];
      await stage.settledFrame();
      const inputOf = (index: number) => kit.readTexture(stage.engine, blooms[index].inputTexture.texture);
      return (await inputOf(1)).errorAgainst(await inputOf(0));
    });
    expectAtMost([error], 0.002);
  });

  test("gradients and magnified textures keep their pixels, and photographs all but one in 400", async () => {
    const [exact, ofPhotographs] = await run(async (kit) => {
      const changed = async (picture: InstanceType<typeof kit.Picture>, zoom: number) => {
        const stage = await kit.pixelStage();
        kit.addPoster(stage, picture, zoom);
        const [plain, bloomed] = await kit.withoutAndWith(stage);
        return kit.countApart(plain, bloomed, 3) / (plain.width * plain.height);
      };
      const grey = (at: (x: number, y: number) => number) =>
        new kit.Picture(160, 120).paint((x, y) => [at(x, y), at(x, y), at(x, y)]);
      const ramps = grey((x, y) => (Math.max(0, Math.abs((x % 40) - 20) - 5) * (y + 1)) / 20);
      const squares = grey((x, y) => (((x >> 2) + (y >> 2)) % 2) * 10);
      const forest = (await kit.photograph("forest", 512, 256)).crop(200, 110, 160, 120);
      return [
        [await changed(ramps, 1), await changed(squares, 3.1), await changed(squares, 1)],
        [await changed(forest, 1), await changed(forest, 2.1)],
      ];
    });
    expectAtMost(exact, 0);
    expectAtMost(ofPhotographs, 0.0025);
  });

  test("what looks like an edge is left alone without MSAA, and a NaN beside it acts as black does", async () => {
    const { withoutMsaa, withMsaa, nanAgainstBlack, besideNan } = await run(async (kit) => {
      const edge = () => new kit.Picture(64, 32).light(31, 0, 1, 5, 32).light(32, 0, 32, 20, 32);
      const shown = async (picture: InstanceType<typeof kit.Picture>, engine: "plain" | "anti-aliased") => {
        const stage = await kit.Stage.open(64, 32, engine);
        kit.addScreen(stage)(picture);
        kit.addBloom(stage, kit.NO_GLOW);
        const frame = await stage.settledFrame();
        stage.scene.dispose();
        return frame;
      };
      const spotted = (value: number) => edge().light(30, 5, 1, value).light(32, 12, 1, value).light(50, 20, 1, value);
      const [whole, nan] = [await shown(edge(), "anti-aliased"), await shown(spotted(NaN), "anti-aliased")];
      return {
        withoutMsaa: (await shown(edge(), "plain")).green(31, 16),
        withMsaa: whole.green(31, 16),
        nanAgainstBlack: nan.distanceTo(await shown(spotted(0), "anti-aliased")),
        besideNan: kit.countApart(nan.crop(40, 0, 24, 32), whole.crop(40, 0, 24, 32), 0),
      };
    });
    expect({ withoutMsaa, nanAgainstBlack, besideNan }).toEqual({ withoutMsaa: 255, nanAgainstBlack: 0, besideNan: 1 });
    expectAtMost([Math.abs(withMsaa - 64)], 1);
  });
});
