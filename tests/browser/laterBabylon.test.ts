// Each private member and each kind of shader text is renamed in turn. The user must get one warning and a picture.
import { build } from "esbuild";
import { LOSSES, type Capability } from "../../dist/babylon/contracts/capabilities.js";
import * as contracts from "../../dist/babylon/contracts/members.js";
import { sample } from "../support/sweep.js";
import { expectAtMost, onBothBackEnds, page, PLAIN_TO_SEE, runner, SAME, takeMessages, type Run } from "./harness.js";
import type { Extra, SmallAppLook } from "./kit/laterBabylon.js";

const MEMBERS = Object.values(contracts).flatMap(({ className, members }) =>
  Object.entries(members).map(([member, [, ...lost]]) => ({
    className,
    member,
    name: `${className}.${member}`,
    lost: lost as Capability[],
  })),
);
const OF_DEPTH = MEMBERS.filter(({ lost }) => `${lost}` === "depth");
const OF_BLOCK = MEMBERS.filter(({ className }) => className.startsWith("NodeRenderGraph"));

/** What the small app needs before it uses a member. */
const EXTRA_FOR: Record<string, Extra> = {
  _timeDelta: "particles",
  _currentRenderId: "particles",
  _randomTexture: "particles",
  _enabled: "prepass",
  _mrtAttachments: "prepass",
  _useOrderIndependentTransparency: "peeling",
  _renderPassIds: "peeling",
  _outputRT: "peeling",
  _renderEffects: "laterPipeline",
  _indicesForCamera: "laterPipeline",
  _objectRenderer: "texture",
  _currentUseCameraPostProcess: "texture",
  _currentFaceIndex: "cube",
  _postProcessRenderPipelineManager: "pipeline",
  _snapshotRendering: "snapshot",
  ...Object.fromEntries(Object.keys(contracts.SWAPPED_EFFECT.members).map((member) => [member, "black lines"])),
};
/** WebGPU takes its own members, and these, whose fallbacks draw. */
const ALSO_ON_WEBGPU = ["_postProcesses", "_drawWrappers", "_currentEffect", "_bindTexture", "_textureCache"];

beforeAll(async () => {
  const contents = `export * from "./dist/index.js"; export * from "./dist/hosts/frameGraph/index.js";
    export * from "./tests/effects/trailEffect.ts";`;
  const options = { bundle: true, write: false, format: "cjs", external: ["@babylonjs/*"] } as const;
  const { outputFiles } = await build({ stdin: { contents, resolveDir: "." }, ...options } as never);
  await page.evaluate((packageText) => Object.assign(window, { packageText }) && null, outputFiles[0].text);
});

async function expectOneWarning(missing: string, lost: Capability[]): Promise<void> {
  const messages = await takeMessages();
  expect(messages).toHaveLength(1);
  expect(messages[0]).toMatch(/Bloom: Babylon\.js 9\.\d+\.\d+ lacks .* Update babylonjs-multi-gaussian-bloom, or use/);
  for (const part of [missing, ...lost.map((capability) => LOSSES[capability])]) expect(messages[0]).toContain(part);
}

/** The picture is that of the package on today's Babylon, less what was lost. */
async function expectPictureWithout(run: Run, lost: Capability[], extra: Extra, member: string, inShaders = false) {
  const { distance, glow } = await run(
    async (k, lost, extra, member, inShaders) => {
      const made = inShaders ? k.copyOfPackage(undefined, true) : k.copyOfPackage(member);
      const draw = (look = {}) =>
        inShaders
          ? k.withShaderNameChanged(member, () => k.smallAppPicture(made, extra, look))
          : k.smallAppPicture(made, extra, look);
      const known = (window["pictures"] ??= {});
      const usual = async (look: SmallAppLook | null) =>
        (known[JSON.stringify([window["backEndName"], extra, look])] ??= await k.smallAppPicture(
          look && k,
          extra,
          look ?? {},
        ));
      const [plain, picture] = [await usual(null), await draw()];
      const glow = picture.distanceTo(plain);
      if (lost.includes("bloom")) return { distance: glow, glow: Infinity };
      // The glow is another, so the colours are compared with none.
      if (lost.includes("linearLight")) return { distance: (await draw({ intensity: 0 })).distanceTo(plain), glow };
      const [whole, withoutEmitters] = [await usual({ hasEmitters: true }), await usual({ hasEmitters: false })];
      const withEmitters = lost.includes("valuesOfInstances") ? await usual({ hasStrength: false }) : whole;
      const distance = picture.distanceTo(lost.includes("secondDraw") ? withoutEmitters : withEmitters);
      return { distance, glow: Math.min(glow, whole.distanceTo(withoutEmitters)) };
    },
    lost,
    extra,
    member,
    inShaders,
  );
  expectAtMost({ distance }, SAME);
  expect(glow).toBeGreaterThan(PLAIN_TO_SEE);
}

onBothBackEnds((run, backEnd) => {
  beforeAll(() => page.evaluate((backEndName) => Object.assign(window, { backEndName }) && null, backEnd));

  const members = MEMBERS.filter((each) => ![...OF_BLOCK, ...OF_DEPTH].includes(each)).filter(
    ({ className, member }) =>
      backEnd === "WebGPU"
        ? className === "WebGPUEngine" || ALSO_ON_WEBGPU.includes(member)
        : className !== "WebGPUEngine",
  );
  test.each(sample(members, backEnd === "WebGPU" ? 3 : 15))("without $name", async ({ name, member, lost }) => {
    await expectPictureWithout(run, lost, EXTRA_FOR[member] ?? "nothing", member);
    // A mesh's storage has a member of that name too, and is verified first.
    await expectOneWarning(member === "hardwareInstancedRendering" ? "Mesh._instanceDataStorage" : name, lost);
  });

  test("a second copy of the package is refused for a scene that has a bloom, and changes nothing", async () => {
    const { message, sameCensus, ...distances } = await run(async (k) => {
      const stage = await k.room(128, 36);
      const [left, right] = (stage.scene.activeCameras = [stage.camera, stage.addCamera("right")]);
      left.viewport = new k.B.Viewport(0, 0, 0.5, 1);
      right.viewport = new k.B.Viewport(0.5, 0, 0.5, 1);
      const Other = k.copyOfPackage().MultiGaussianBloomPostProcess;
      const first = k.addBloom(stage);
      const [bloomed, before] = [await stage.settledFrame(), JSON.stringify(k.census(stage))];
      const message = await (async () => new Other("second", right))().then(String, (error) => error.message);
      const sameCensus = JSON.stringify(k.census(stage)) === before;
      const refused = (await stage.settledFrame()).distanceTo(bloomed);
      first.dispose();
      new Other("second", left, k.LOOK);
      return { message, sameCensus, refused, inItsPlace: (await stage.settledFrame()).distanceTo(bloomed) };
    });
    expect(message).toMatch(/^Bloom: .*another copy.*npm ls/);
    expect(sameCensus).toBe(true);
    expectAtMost(distances, 0);
  });

  test.each(["clustered lights", "a cleared code cache"])(
    "with %s there is no warning, and the same glow",
    async (kind) => {
      const [usual, glow] = await run(async (k, kind) => {
        const { B } = k;
        const glowWith = async (isUnusual: boolean) => {
          const stage = await k.darkStage(64, 36, {});
          const lamp = k.addLamp(stage.scene, "lamp", 0, 0, 0.6);
          lamp.scaling.setAll(2);
          lamp.material.disableLighting = false;
          B.Effect.AutomaticallyClearCodeCache = isUnusual && kind === "a cleared code cache";
          if (isUnusual && kind === "clustered lights") {
            const light = new B.PointLight("faint", new B.Vector3(0, 0, -2), stage.scene, true);
            new B.ClusteredLightContainer("lights", [Object.assign(light, { intensity: 0.001 })], stage.scene);
          }
          const plain = await stage.settledFrame();
          const look = { ...k.BloomPresets.dropIn, kernelSize: 200 };
          new (k.copyOfPackage().MultiGaussianBloomPostProcess)("bloom", stage.camera, look);
          return (await stage.settledFrame()).distanceTo(plain);
        };
        try {
          return [await glowWith(false), await glowWith(true)];
        } finally {
          B.Effect.AutomaticallyClearCodeCache = false;
        }
      }, kind);
      expect(usual).toBeGreaterThan(PLAIN_TO_SEE);
      expectAtMost([Math.abs(glow - usual)], SAME);
    },
  );

  const isOfWebGpu = ({ className }) => ["WebGPUEngine", "InternalTexture"].includes(className);
  test.each(OF_DEPTH.filter((each) => isOfWebGpu(each) === (backEnd === "WebGPU")))(
    "without $name, an effect takes everything to be at the far plane",
    async ({ name, member, lost }) => {
      const level = await run(async (k, member) => {
        const { stage, camera } = await k.nearAndFar();
        camera.maxZ = 22;
        const look = { trail: "distance", trailRange: 25.5, samples: 4 } as const;
        new (k.copyOfPackage(member).MultiGaussianBloomPostProcess)("bloom", camera, look);
        return (await stage.settledFrame()).at(...k.TRAIL_SPOTS.near)[0];
      }, member);
      expectAtMost([Math.abs(level - 220)], 1);
      await expectOneWarning(name, lost);
    },
  );

  test.each<[string, Extra, Capability[]]>([
    ["emissiveColor", "nothing", ["emission"]],
    ["finalEmissive", "PBR", ["emission"]],
    ["CUSTOM_FRAGMENT_BEFORE_FOG", "nothing", ["emission", "refraction"]],
    ["CalcFogFactor", "fog", ["fog"]],
    ["refractionColor", "glass", ["refraction"]],
    ["applyImageProcessing", "nothing", ["bloom"]],
  ])("without %s in Babylon's shaders", async (name, extra, lost) => {
    await expectPictureWithout(run, lost, extra, name, true);
    await expectOneWarning(name, lost);
  });

  test("with no linear light, a white lamp still glows at the default threshold", async () => {
    const glow = await run(async (k) => {
      const stage = await k.smallApp("nothing");
      const plain = stage.nextFrame();
      new (k.copyOfPackage("_drawWrappers").MultiGaussianBloomPostProcess)("bloom", stage.camera, k.LOOK);
      return (await stage.settledFrame()).distanceTo(plain);
    });
    expect(glow).toBeGreaterThan(PLAIN_TO_SEE);
    await expectOneWarning("_drawWrappers", ["linearLight"]);
  });

  test("without ACESFitted, a preserved picture still glows", async () => {
    const { glow, far } = await run(async (k) => {
      const stage = await k.smallApp("nothing");
      Object.assign(stage.scene.imageProcessingConfiguration, { toneMappingEnabled: true, toneMappingType: 1 });
      const plain = await stage.settledFrame();
      const picture = await k.withShaderNameChanged("ACESFitted", () => {
        k.bloomSmallApp(k.copyOfPackage(), stage, {}).set({ preserveColors: true, kernelSize: 60 });
        return stage.settledFrame();
      });
      return { glow: picture.distanceTo(plain), far: picture.crop(0, 0, 4, 4).distanceTo(plain.crop(0, 0, 4, 4)) };
    });
    expectAtMost({ far }, SAME);
    expect(glow).toBeGreaterThan(PLAIN_TO_SEE);
    await expectOneWarning("ACESFitted", ["toneCurves"]);
  });

  test("without the option by which a shader is changed", async () => {
    const distance = await run(async (k) => {
      const picture = await k.smallAppPicture(k.copyOfPackage("processCodeAfterIncludes", true), "nothing");
      return picture.distanceTo(await k.smallAppPicture(k, "nothing", { hasEmitters: false }));
    });
    expectAtMost({ distance }, SAME);
    await expectOneWarning("a main() that can be wrapped in StandardMaterial's shader", ["secondDraw"]);
  });
});

const run = runner("WebGL2");

test("with no way to wait for a shader, no frame is black", async () => {
  const distances = await run(async (k) => {
    const { stage, stall } = await k.stageWithStallingCompiler(64, 36);
    const plain = (await k.smallApp("nothing", stage)).nextFrame();
    stall();
    k.bloomSmallApp(k.copyOfPackage("_finalizePipelineContext"), stage, { hasEmitters: false, intensity: 0 });
    const frames = [stage.nextFrame(), stage.nextFrame()];
    const drewBloom = stage.countDraws() > 3;
    stall(false);
    return frames.map((frame) => (drewBloom ? frame.distanceTo(plain) : NaN));
  });
  expectAtMost(distances, SAME);
  await expectOneWarning("Engine._finalizePipelineContext", ["backgroundCompiling"]);
});

test("a bloom that cannot run is taken off a camera again, and a second one does not warn again", async () => {
  const distances = await run(async (k) => {
    const made = k.copyOfPackage("_postProcesses");
    const stage = await k.smallApp("nothing");
    const plain = stage.nextFrame();
    k.bloomSmallApp(made, stage, {});
    stage.camera.attachPostProcess(k.bloomSmallApp(made, stage, {}));
    return [(await stage.settledFrame()).distanceTo(plain)];
  });
  expectAtMost(distances, 0);
  await expectOneWarning("Camera._postProcesses", ["bloom"]);
});

test.each<[string, Capability]>([
  ["_currentRenderTarget", "bloom"],
  ["_getInstancesRenderList", "secondDraw"],
])("the frame graph's task, without %s", async (member, lost) => {
  const distance = await run(
    async (k, member, lost) => {
      const stage = await k.smallApp("nothing");
      const look = { preserveColors: true, threshold: 0.7, emissiveStrength: 1, kernelSize: 200 };
      const other = await k.smallApp("nothing");
      const Task = k.copyOfPackage(member).FrameGraphMultiGaussianBloomTask;
      await k.addGraph(stage, look, undefined, { Task });
      await k.addGraph(other, { ...look, emissiveStrength: 0, enabled: lost !== "bloom" });
      return (await stage.settledFrame()).distanceTo(await other.settledFrame());
    },
    member,
    lost,
  );
  expectAtMost({ distance }, SAME);
  await expectOneWarning(member, [lost]);
});

test.each(OF_BLOCK)("the block can be made and connected, without $name", async ({ member, lost }) => {
  const isConnected = await run(async (k, member) => {
    const { scene } = await k.Stage.open(8, 8);
    const graph = new k.B.FrameGraph(scene);
    const block = new (k.copyOfPackage(member).NodeRenderGraphMultiGaussianBloomBlock)("bloom", graph, scene);
    const { Texture } = k.B.NodeRenderGraphBlockConnectionPointTypes;
    new k.B.NodeRenderGraphInputBlock("scene", graph, scene, Texture).output.connectTo(block.source);
    block.output.connectTo(new k.B.NodeRenderGraphOutputBlock("output", graph, scene).texture);
    return block.output.isConnected;
  }, member);
  expect(isConnected).toBe(true);
  await expectOneWarning(member, lost);
});

test.each(["WebGL1", "WebGL2", "WebGPU"] as const)("%s: no kind of material gives a false alarm", async (backEnd) => {
  const glow = await runner(backEnd)(async (k, backEnd) => {
    const stage = await k.smallApp("fog");
    const { scene } = stage;
    const ownShader = Object.assign(k.emissiveStandard(scene, 1, 1, 1), { customShaderNameResolve: () => "color" });
    const materials = [k.flatShader(scene, 0.5), k.nodeMaterial(scene), new k.GradientMaterial("gradient", scene)];
    const bloom = k.bloomSmallApp(k.copyOfPackage(undefined, true), stage, {});
    for (const material of backEnd === "WebGL2" ? [...materials, ownShader] : materials)
      bloom.setMeshStrength(Object.assign(k.B.CreatePlane("other", {}, scene), { material }), 2);
    const picture = await stage.settledFrame();
    bloom.emissiveStrength = 0;
    return picture.distanceTo(await stage.settledFrame());
  }, backEnd);
  expect(glow).toBeGreaterThan(PLAIN_TO_SEE);
  expect((await takeMessages()).filter((message) => !message.includes("no float targets"))).toEqual([]);
});
