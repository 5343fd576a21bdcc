// Each use of a private member, tried on Babylon itself and seen through what is public. When an update of Babylon
// renames one or changes its meaning, this says which. tests/browser/internals.test.ts has those that need a GPU.
import { Constants } from "@babylonjs/core/Engines/constants.js";
import "@babylonjs/core/Engines/Extensions/engine.multiview.js";
import { Camera } from "@babylonjs/core/Cameras/camera.js";
import { _SetStereoscopicRigMode } from "@babylonjs/core/Cameras/RigModes/stereoscopicRigMode.js";
import { NodeRenderGraphInputBlock } from "@babylonjs/core/FrameGraph/Node/Blocks/inputBlock.js";
import { NodeRenderGraphBuildState } from "@babylonjs/core/FrameGraph/Node/nodeRenderGraphBuildState.js";
import { NodeRenderGraph } from "@babylonjs/core/FrameGraph/Node/nodeRenderGraph.js";
import { NodeRenderGraphOutputBlock } from "@babylonjs/core/FrameGraph/Node/Blocks/outputBlock.js";
import { NodeRenderGraphBlockConnectionPointTypes as PointTypes } from "@babylonjs/core/FrameGraph/Node/Types/nodeRenderGraphTypes.js";
import { ImageProcessingConfigurationDefines } from "@babylonjs/core/Materials/imageProcessingConfiguration.defines.js";
import { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import { Color4 } from "@babylonjs/core/Maths/math.color.js";
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import { PostProcessRenderEffect } from "@babylonjs/core/PostProcesses/RenderPipeline/postProcessRenderEffect.js";
import { PostProcessRenderPipeline } from "@babylonjs/core/PostProcesses/RenderPipeline/postProcessRenderPipeline.js";
import "@babylonjs/core/PostProcesses/RenderPipeline/postProcessRenderPipelineManagerSceneComponent.js";
import { jest } from "@jest/globals";
import { masterOf } from "../../dist/babylon/secondDraw/drawnGroup.js";
import * as internals from "../../dist/babylon/internals.js";
import { TemporaryOverrides } from "../../dist/babylon/temporaryOverrides.js";
import { NodeRenderGraphMultiGaussianBloomBlock } from "../../dist/hosts/frameGraph/index.js";
import { MultiGaussianBloomPostProcess } from "../../dist/index.js";
import { nullScene } from "../support/nullScene.js";
import { around } from "./around.js";

function setUp() {
  const made = nullScene();
  made.bloom.dispose();
  const pass = new PostProcess("pass", "pass", { camera: made.camera, blockCompilation: true });
  return { ...made, pass, configuration: made.scene.imageProcessingConfiguration };
}

describe("temporary overrides", () => {
  test("unwind in order, and leave alone what someone else has written since", () => {
    const overrides = new TemporaryOverrides();
    const owner = { twice: 1, theirs: 1 };
    overrides.set(owner, "twice", 2);
    overrides.set(owner, "twice", 3);
    overrides.set(owner, "theirs", 2);
    owner.theirs = 9;
    overrides.restore();
    expect(owner).toEqual({ twice: 1, theirs: 9 });
  });

  test.each(["opaque", "transparent", "checked for readiness"])("end when a mesh that is %s throws", async (kind) => {
    const { engine, scene, bloom } = nullScene();
    const mesh = Object.assign(CreateBox("lamp", {}, scene), { visibility: kind === "transparent" ? 0.5 : 1 });
    mesh.position.z = 10;
    bloom.setMeshStrength(mesh, 0);
    await scene.whenReadyAsync();
    const isInSecondDraw = () => /bloom/.test(engine.getRenderPassNames()[engine.currentRenderPassId]);
    const failInSecondDraw = () => {
      if (isInSecondDraw()) throw new Error("the app's own fault");
      return true;
    };
    if (kind === "checked for readiness") scene.defaultMaterial.isReadyForSubMesh = failInSecondDraw;
    else mesh.onBeforeRenderObservable.add(failInSecondDraw);
    const overridden = () => [
      engine.createEffect,
      engine.drawElementsType,
      scene.fogColor,
      scene._afterRenderingMeshStage,
    ];
    const before = overridden();

    expect(() => (kind === "checked for readiness" ? scene.isReady() : scene.render())).toThrow("the app's own fault");
    expect(isInSecondDraw()).toBe(false);
    expect(overridden().map((value, i) => value === before[i])).toEqual([true, true, true, true]);
    expect(internals.boundTarget(engine)?.label ?? "").not.toMatch(/layer/);
  });

  test("that span a frame end with the next one, if that frame throws", () => {
    const { scene, camera, bloom } = nullScene({ enabled: false });
    const fault = scene.onBeforeDrawPhaseObservable.add(() => {
      throw new Error("the app's own fault");
    });
    expect(() => scene.render()).toThrow("the app's own fault");
    expect(internals.chainOf(camera)).toEqual([null]);
    fault.remove();
    scene.render();
    expect(internals.chainOf(camera)).toEqual([bloom]);
  });
});

test("_postProcesses: a camera's chain is what is attached to it, and Babylon passes over what is hidden from it", () => {
  const { scene, camera, pass } = setUp();
  expect(internals.chainOf(camera).filter(Boolean)).toEqual([pass]);
  const activate = jest.spyOn(pass, "activate");
  const isActivated = () => (activate.mockClear(), scene.render(), activate.mock.calls.length > 0);
  expect(around((overrides) => internals.hideFromChain(overrides, camera, pass), isActivated)).toEqual([
    true,
    false,
    true,
  ]);
});

test("_samples: a post-process takes overridden samples", () => {
  const { pass } = setUp();
  const override = (overrides) => internals.overrideSamples(overrides, pass, 4);
  expect(around(override, () => pass.samples)).toEqual([1, 4, 1]);
});

test.each([1, 0.5, 2, { width: 128, height: 64 }])(
  "_options: a pass of the size %j makes an input of that scale",
  (size) => {
    const { camera } = setUp();
    const pass = new PostProcess("sized", "pass", { camera, size, blockCompilation: true });
    const { width } = pass.activate(camera, { width: 512, height: 256 } as never);
    expect(internals.inputScaleOf(pass, 512, 256)).toBe(width / 512);
  },
);

test("_renderEffects, _indicesForCamera: a pipeline switches an effect on again at the renumbered place", () => {
  const { scene, camera, pass } = setUp();
  const manager = scene.postProcessRenderPipelineManager;
  const pipeline = new PostProcessRenderPipeline(scene.getEngine(), "own");
  // The pass has no shader to ask.
  Object.defineProperty(pipeline, "isSupported", { value: true });
  camera.detachPostProcess(pass);
  pipeline.addEffect(new PostProcessRenderEffect(scene.getEngine(), "effect", () => pass));
  manager.addPipeline(pipeline);
  manager.attachCamerasToRenderPipeline("own", camera);
  const place = internals.chainOf(camera).indexOf(pass);
  manager.disableEffectInPipeline("own", "effect", camera);
  internals.renumberPipelinePasses(camera, (old) => old - 1);
  manager.enableEffectInPipeline("own", "effect", camera);
  expect(internals.chainOf(camera).indexOf(pass)).toBe(place - 1);
});

test("_textureType: a post-process makes its input of the overridden type, once the old one is released", () => {
  const { camera, pass } = setUp();
  const override = (overrides) => internals.overrideInputType(overrides, pass, Constants.TEXTURETYPE_HALF_FLOAT);
  const types = () => (
    internals.releaseInputs(pass),
    [internals.inputTypeOf(pass), pass.activate(camera).texture.type]
  );
  expect(around(override, types)).toEqual(
    [Constants.TEXTURETYPE_UNSIGNED_BYTE, Constants.TEXTURETYPE_HALF_FLOAT, Constants.TEXTURETYPE_UNSIGNED_BYTE].map(
      (type) => [type, type],
    ),
  );
});

test("_textureCache: the inputs of past sizes are released, but not those to keep", () => {
  const { camera, pass } = setUp();
  const inputs = [16, 32, 64].map((size) => pass.activate(camera, { width: size, height: size } as never));
  const disposals = inputs.map((input) => jest.spyOn(input, "dispose"));
  internals.releaseInputs(pass, [inputs[1]]);
  expect(disposals.map(({ mock }) => mock.calls.length)).toEqual([1, 0, 1]);
});

test("_clearColor: the clear colour is overridden without an event", () => {
  const { scene } = setUp();
  const [shown, linear] = [scene.clearColor, new Color4()];
  const onChange = jest.fn();
  scene.onClearColorChangedObservable.add(onChange);
  const overrideColor = (overrides) => internals.overrideClearColor(overrides, scene, linear);
  expect(around(overrideColor, () => scene.clearColor)).toEqual([shown, linear, shown]);
  expect(onChange).not.toHaveBeenCalled();
});

test("_isEnabled: an overridden isEnabled reaches materials' defines, without making them dirty", () => {
  const { configuration } = setUp();
  const defines = new ImageProcessingConfigurationDefines();
  const isLinear = () => (configuration.prepareDefines(defines), defines.IMAGEPROCESSINGPOSTPROCESS);
  Object.assign(configuration, { applyByPostProcess: true, isEnabled: false });
  const onDirty = jest.fn();
  configuration.onUpdateParameters.add(onDirty);
  expect(around((overrides) => internals.overrideEnabled(overrides, configuration), isLinear)).toEqual([
    false,
    true,
    false,
  ]);
  expect(onDirty).not.toHaveBeenCalled();
});

test("_postProcessRenderPipelineManager: a default pipeline is found among others", () => {
  const { engine, scene } = setUp();
  const add = (className: string) => {
    const pipeline = Object.assign(new PostProcessRenderPipeline(engine, className), { getClassName: () => className });
    scene.postProcessRenderPipelineManager.addPipeline(pipeline);
    return internals.hasDefaultPipeline(scene);
  };
  expect([internals.hasDefaultPipeline(scene), add("Other"), add("DefaultRenderingPipeline")]).toEqual([
    false,
    false,
    true,
  ]);
});

test("_multiviewTexture: a camera is multiview once Babylon has made its texture", () => {
  const { engine, camera } = setUp();
  expect(internals.isMultiview(camera)).toBe(false);
  engine.createMultiviewRenderTargetTexture = (width, height) =>
    engine.createRenderTargetTexture({ width, height }, {});
  camera._resizeOrCreateMultiviewTexture(8, 8);
  expect(internals.isMultiview(camera)).toBe(true);
});

test("_forcedOutputTexture, _shareOutputWithPostProcess: a pass's input is of the type of the texture that it was given, or that it shares", () => {
  const { engine, camera, pass } = setUp();
  const halves = new PostProcess("halves", "pass", {
    camera,
    textureType: Constants.TEXTURETYPE_HALF_FLOAT,
    blockCompilation: true,
  });
  const types = [internals.usedInputTypeOf(pass)];
  pass.inputTexture = engine.createRenderTargetTexture(8, { type: Constants.TEXTURETYPE_HALF_FLOAT });
  types.push(internals.usedInputTypeOf(pass));
  pass.restoreDefaultInputTexture();
  types.push(internals.usedInputTypeOf(pass), internals.usedInputTypeOf(pass.shareOutputWith(halves)));
  expect(types).toEqual([
    Constants.TEXTURETYPE_UNSIGNED_BYTE,
    Constants.TEXTURETYPE_HALF_FLOAT,
    Constants.TEXTURETYPE_UNSIGNED_BYTE,
    Constants.TEXTURETYPE_HALF_FLOAT,
  ]);
});

test("_currentRenderTarget: the bound target is the one that was bound last", () => {
  const { engine } = setUp();
  const target = engine.createRenderTargetTexture(8, {});
  engine.bindFramebuffer(target);
  expect(internals.boundTarget(engine)).toBe(target);
  engine.restoreDefaultFramebuffer();
  expect(internals.boundTarget(engine)).toBeNull();
});

test("_masterMesh: a level of detail leads to its mesh", () => {
  const { scene } = setUp();
  const [mesh, far] = [CreateBox("near", {}, scene), CreateBox("far", {}, scene)];
  mesh.addLODLevel(10, far);
  expect([far, mesh].map((each) => masterOf(each).name)).toEqual(["near", "near"]);
});

test("_renderingMultiview: Babylon draws a rig that has this mark once, and not once for each eye", () => {
  const { scene, camera } = setUp();
  Object.assign(camera, { _setRigMode: () => _SetStereoscopicRigMode(camera) });
  camera.setCameraRigMode(Camera.RIG_MODE_STEREOSCOPIC_SIDEBYSIDE_PARALLEL, {});
  const onDraw = jest.fn();
  scene.onBeforeDrawPhaseObservable.add(onDraw);
  const read = () => (onDraw.mockClear(), scene.render(), [internals.isMultiview(camera), onDraw.mock.calls.length]);
  expect(around((overrides) => overrides.set(camera, "_renderingMultiview", true), read)).toEqual([
    [false, 2],
    [true, 1],
    [false, 2],
  ]);
});

test("_scene: a bloom that has no camera is in its scene's list until it is disposed", () => {
  const { scene } = setUp();
  const bloom = new MultiGaussianBloomPostProcess("bloom", null, {}, scene);
  expect(scene.postProcesses).toContain(bloom);
  bloom.dispose();
  expect(scene.postProcesses).not.toContain(bloom);
});

test("_Parse: Babylon's parser hands a stored bloom to our class", () => {
  const { scene, bloom } = nullScene({ intensity: 3 });
  const parsed = PostProcess.Parse(JSON.parse(JSON.stringify(bloom.serialize())), scene, "");
  expect((parsed as MultiGaussianBloomPostProcess).intensity).toBe(3);
});

test("_useSRGBBuffer: Babylon's parser makes an sRGB texture of a stored one that has this key", () => {
  const asksForSrgb = (_useSRGBBuffer: boolean) => {
    // An engine would take the second picture from its cache.
    const { scene } = nullScene();
    const createTexture = jest.spyOn(scene.getEngine(), "createTexture");
    Texture.Parse({ name: "picture", base64String: "data:image/png;base64,AAAA", _useSRGBBuffer }, scene, "");
    return createTexture.mock.lastCall[14];
  };
  expect([asksForSrgb(true), asksForSrgb(false)]).toEqual([true, false]);
});

describe("a block of a Node Render Graph", () => {
  async function setUpGraph() {
    const { scene } = setUp();
    const graph = new NodeRenderGraph("graph", scene);
    const input = (type: PointTypes) => new NodeRenderGraphInputBlock("input", graph.frameGraph, scene, type).output;
    const block = new NodeRenderGraphMultiGaussianBloomBlock("my bloom", graph.frameGraph, scene, { intensity: 3 });
    input(PointTypes.Texture).connectTo(block.source);
    graph.outputBlock = new NodeRenderGraphOutputBlock("output", graph.frameGraph, scene);
    block.output.connectTo(graph.outputBlock.texture);
    // A frame graph imports shaders as it is made, which Jest allows only while a test runs.
    await graph.frameGraph.whenReadyAsync();
    return { scene, graph, block, input };
  }

  test("_typeConnectionSource, _addDependenciesInput: it has the ports of Babylon's post-process blocks", async () => {
    const { block, input } = await setUpGraph();
    expect(block.inputs.map(({ name }) => name)).toEqual(["source", "target", "dependencies"]);
    expect(block.output.type).toBe(PointTypes.Texture);
    input(PointTypes.TextureBackBuffer).connectTo(block.target);
    expect(block.output.type).toBe(PointTypes.TextureBackBuffer);
  });

  test("_buildBlock, _frameGraphTask: building it connects its task, and adds that to the graph", async () => {
    const { graph, block } = await setUpGraph();
    block.build(Object.assign(new NodeRenderGraphBuildState(), { buildId: 1 }));
    expect(graph.frameGraph.tasks).toContain(block.task);
    expect(block.output.value).toBe(block.task.outputTexture);
  });

  test("_deserialize: a parsed graph has its settings", async () => {
    const { scene, graph, block } = await setUpGraph();
    const parsed = NodeRenderGraph.Parse(JSON.parse(JSON.stringify(graph.serialize([block]))), scene, {}, true);
    await parsed.frameGraph.whenReadyAsync();
    expect((parsed.getBlockByName("my bloom") as NodeRenderGraphMultiGaussianBloomBlock).task.intensity).toBe(3);
  });

  test("_dumpPropertiesCode, _codeVariableName: generated code sets them on the block's own variable", async () => {
    const code = (await setUpGraph()).graph.generateCode();
    const [, variable] = /(\w+) = new BABYLON.NodeRenderGraphMultiGaussianBloomBlock/.exec(code);
    expect(code).toMatch(new RegExp(`^${variable}\\.task\\.set\\(.*"intensity":3`, "m"));
  });
});
