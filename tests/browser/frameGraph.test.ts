import type { BloomOptions } from "../../dist/index.js";
import { BloomPresets } from "../../dist/settings/presets.js";
import { expectAtMost, onBothBackEnds, PLAIN_TO_SEE, SAME } from "./harness.js";

const LOOKS: Record<string, BloomOptions> = {
  ...BloomPresets,
  // This graph is linear, and stays so. preserveColors.test.ts has one that is not.
  dropIn: { ...BloomPresets.dropIn, preserveColors: false },
  plain: {},
  kawase: { blur: "kawase", resolutionScale: 0.5, kernelSize: 200 },
  fast: { quality: "fast", border: "black", sizeReference: "height" },
  skipping: { skipWhenDark: true },
  debugging: { debugView: "medium" },
  disabled: { enabled: false },
};

onBothBackEnds((run) => {
  test("the task gives the camera's picture for every look, with no rebuild", async () => {
    const distances = await run(async (k, looks) => {
      const frames = async (attach) => {
        const stage = await k.room();
        stage.scene.clearColor.set(0, 0, 0, 1);
        const bloom = await attach(stage);
        const pictures = [];
        for (const look of Object.values(looks)) pictures.push(await (bloom.reset(look), stage.firstFrame()));
        bloom.reset(k.LOOK);
        bloom.addVolume({ settings: { intensity: 2 }, weight: 0.5 });
        pictures.push(await stage.firstFrame());
        bloom.setMeshStrength(stage.scene.getMeshByName("warm lamp"), 0);
        bloom.setMeshStrength(stage.scene.getMeshByName("ball"), 8);
        pictures.push(await stage.settledFrame());
        return pictures;
      };
      const [byCamera, byGraph] = [await frames(k.addBloom), await frames(k.addGraph)];
      return Object.fromEntries(
        [...Object.keys(looks), "volume", "strengths"].map((name, i) => [name, byGraph[i].distanceTo(byCamera[i])]),
      );
    }, LOOKS);
    expectAtMost(distances, SAME);
  });

  test("it leaves tone mapping to a later task, follows a resize, and can be disabled", async () => {
    const { glow, ...distances } = await run(async (k) => {
      const black = (stage) => stage.scene.clearColor.set(0, 0, 0, 1);
      const [bloomed, resized, plain] = [
        await k.roomPicture({}, 320, 180, black),
        await k.roomPicture({}, 201, 233, black),
        await k.roomPicture(null, 201, 233, black),
      ];
      const stage = await k.room();
      black(stage);
      const task = await k.addGraph(stage, {}, (graph, bloom) => {
        const toneMapping = new k.B.FrameGraphImageProcessingTask("tone mapping", graph);
        graph.addTask(
          Object.assign(toneMapping, {
            sourceTexture: bloom.outputTexture,
            targetTexture: k.B.backbufferColorTextureHandle,
          }),
        );
      });
      const later = (await stage.settledFrame()).distanceTo(bloomed);
      stage.engine.setSize(201, 233);
      await stage.scene.frameGraph.buildAsync();
      const afterResize = (await stage.settledFrame()).distanceTo(resized);
      task.disabled = true;
      return { glow: resized.distanceTo(plain), later, afterResize, disabled: stage.nextFrame().distanceTo(plain) };
    });
    expect(glow).toBeGreaterThan(PLAIN_TO_SEE);
    expectAtMost(distances, SAME);
  });

  test("the frame after an observer has thrown is right, with dropIn", async () => {
    const { glow, newPasses, ...distances } = await run(async (k) => {
      const stage = await k.room(96, 54);
      const { scene, engine } = stage;
      const [lamp] = scene.meshes;
      const plain = await stage.settledFrame();
      await k.addGraph(stage, k.BloomPresets.dropIn);
      const wanted = await stage.settledFrame();
      const events = {
        beforeGroup: scene.onBeforeRenderingGroupObservable,
        afterGroup: scene.onAfterRenderingGroupObservable,
        inDraw: (lamp as InstanceType<typeof k.B.Mesh>).onAfterRenderObservable,
        beforeRender: scene.onBeforeRenderObservable,
      };
      const distances = { glow: wanted.distanceTo(plain) };
      const { renderPasses } = k.census(stage);
      for (const [name, observable] of Object.entries(events)) {
        const observer = observable.add(() => {
          throw new Error("the app's own fault");
        });
        lamp.position.x += 3;
        try {
          stage.draw();
          distances[`${name} did not throw`] = Infinity;
        } catch {
          engine.endFrame();
        }
        observer.remove();
        lamp.position.x -= 3;
        distances[name] = stage.nextFrame().distanceTo(wanted);
      }
      return { ...distances, newPasses: k.census(stage).renderPasses - renderPasses };
    });
    expect(glow).toBeGreaterThan(PLAIN_TO_SEE);
    // Taken for a second view, the frame would get a render pass whose shaders a real device is still compiling.
    expect(newPasses).toBe(0);
    expectAtMost(distances, SAME);
  });

  test("ten scenes that each have a task leave no texture when they are disposed", async () => {
    const counts = await run(async (k) => {
      const counts = [];
      for (let round = 0; round <= 10; round++) {
        const stage = await k.darkStage(64, 36);
        k.addLamp(stage.scene, "lamp", 0, 0, 9);
        await k.addGraph(stage, round % 2 ? k.BloomPresets.dropIn : {});
        await stage.firstFrame();
        const during = k.census(stage).textures;
        stage.scene.dispose();
        counts.push([during, stage.engine.getLoadedTexturesCache().length]);
      }
      return counts;
    });
    expect(counts[10][0]).toBeGreaterThan(counts[10][1] + 4);
    expect(counts[10][1]).toBe(counts[0][1]);
  });

  test("a task goes with its graph", async () => {
    const [during, afterGraph, afterTask] = await run(async (k) => {
      const stage = await k.darkStage(64, 36);
      k.addLamp(stage.scene, "lamp", 0, 0, 9);
      const task = await k.addGraph(stage);
      await stage.firstFrame();
      const steps = [() => {}, () => stage.scene.frameGraph.dispose(), () => task.dispose()];
      return steps.map((step) => (step(), k.census(stage)));
    });
    expect(afterGraph.textures).toBeLessThan(during.textures);
    expect(afterGraph).toEqual(afterTask);
  });

  test("the Node Render Graph block gives that picture too, before and after saving", async () => {
    const { settings, ...distances } = await run(async (k) => {
      const { B } = k;
      const Types = B.NodeRenderGraphBlockConnectionPointTypes;
      const black = (stage) => stage.scene.clearColor.set(0, 0, 0, 1);
      const look = { ...k.LOOK, tint: [1, 0.5, 0.2], starburstIntensity: 0.3 };
      const wanted = await k.roomPicture(look, 320, 180, black);
      const stage = await k.room();
      const { scene } = stage;
      const graph = new B.NodeRenderGraph("graph", scene);
      const input = (name: string, type: number) =>
        new B.NodeRenderGraphInputBlock(name, graph.frameGraph, scene, type);
      const color = input("color", Types.Texture);
      color.creationOptions.options.types = [B.Constants.TEXTURETYPE_HALF_FLOAT];
      const clear = Object.assign(new B.NodeRenderGraphClearBlock("clear", graph.frameGraph, scene), {
        color: new B.Color4(0, 0, 0, 1),
        clearDepth: true,
      });
      color.output.connectTo(clear.target);
      input("depth", Types.TextureDepthStencilAttachment).output.connectTo(clear.depth);
      const objects = new B.NodeRenderGraphObjectRendererBlock("objects", graph.frameGraph, scene);
      clear.output.connectTo(objects.target);
      clear.outputDepth.connectTo(objects.depth);
      input("camera", Types.Camera).output.connectTo(objects.camera);
      input("meshes", Types.ObjectList).output.connectTo(objects.objects);
      const block = new k.NodeRenderGraphMultiGaussianBloomBlock("bloom", graph.frameGraph, scene, look);
      objects.output.connectTo(block.source);
      graph.outputBlock = new B.NodeRenderGraphOutputBlock("output", graph.frameGraph, scene);
      block.output.connectTo(graph.outputBlock.texture);

      scene.imageProcessingConfiguration.applyByPostProcess = true;
      const draw = async (nodes) => {
        await nodes.buildAsync();
        scene.frameGraph = nodes.frameGraph;
        return (await stage.settledFrame()).distanceTo(wanted);
      };
      const built = await draw(graph);
      const before = block.task.settings;
      const loaded = B.NodeRenderGraph.Parse(
        JSON.parse(JSON.stringify(graph.serialize())),
        scene,
        { autoFillExternalInputs: true },
        true,
      );
      graph.dispose();
      return {
        built,
        loaded: await draw(loaded),
        settings: [before, (loaded.getBlockByName("bloom") as typeof block).task.settings],
      };
    });
    expectAtMost(distances, SAME);
    expect(settings[1]).toEqual(settings[0]);
  });
});
