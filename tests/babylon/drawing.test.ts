// The private members by which stale shaders are replaced and emitters are drawn again, tried on Babylon itself.
import { VertexBuffer } from "@babylonjs/core/Buffers/buffer.js";
import { FreeCamera } from "@babylonjs/core/Cameras/freeCamera.js";
import { MaterialPluginBase } from "@babylonjs/core/Materials/materialPluginBase.js";
import { FragmentOutputBlock } from "@babylonjs/core/Materials/Node/Blocks/Fragment/fragmentOutputBlock.js";
import { InputBlock } from "@babylonjs/core/Materials/Node/Blocks/Input/inputBlock.js";
import { NodeMaterial } from "@babylonjs/core/Materials/Node/nodeMaterial.js";
import { RenderTargetTexture } from "@babylonjs/core/Materials/Textures/renderTargetTexture.js";
import { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import { ShaderMaterial } from "@babylonjs/core/Materials/shaderMaterial.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import "@babylonjs/core/Meshes/instancedMesh.js";
import { ParticleSystem } from "@babylonjs/core/Particles/particleSystem.js";
import "@babylonjs/core/Rendering/outlineRenderer.js";
import "@babylonjs/core/Shaders/color.fragment.js";
import "@babylonjs/core/Shaders/color.vertex.js";
import { SpriteManager } from "@babylonjs/core/Sprites/spriteManager.js";
import { WaterMaterial } from "@babylonjs/materials/water/waterMaterial.js";
import { jest } from "@jest/globals";
import * as staleShaders from "../../dist/babylon/linear/staleShaders.js";
import { staysInBounds } from "../../dist/babylon/secondDraw/bounds.js";
import * as drawOverrides from "../../dist/babylon/secondDraw/drawOverrides.js";
import * as groups from "../../dist/babylon/secondDraw/drawnGroup.js";
import { drawHook } from "../../dist/babylon/secondDraw/engineHooks.js";
import { hasRenderObservers, hasUnbindObservers, muteRenderObservers } from "../../dist/babylon/secondDraw/meshData.js";
import { TemporaryOverrides } from "../../dist/babylon/temporaryOverrides.js";
import { nullScene } from "../support/nullScene.js";
import { around } from "./around.js";

function setUp() {
  const made = nullScene();
  const { scene } = made;
  made.bloom.dispose();
  made.engine.getCaps().instancedArrays = true;
  const addBox = (name: string, z = 10, material: object = {}) => {
    const box = CreateBox(name, {}, scene);
    box.position.z = z;
    return Object.assign(box, { material: Object.assign(new StandardMaterial(name, scene), material) });
  };
  const draw = async () => (await scene.whenReadyAsync(), scene.render());
  return { ...made, addBox, draw };
}

describe("stale shaders", () => {
  test.each([false, true])(
    "_drawWrappers, _renderId, _wasPreviouslyReady, _shadersLoaded: one is replaced at once, in its pass (frozen: %s)",
    async (isFrozen) => {
      const { engine, scene, camera, addBox, draw } = setUp();
      // The second material's first shader comes from the engine's cache.
      addBox("first");
      await draw();
      const box = addBox("second");
      const [subMesh] = box.subMeshes;
      await draw();
      if (isFrozen) box.material.freeze();
      scene.render();
      const pass = (engine.currentRenderPassId = camera.renderPassId);
      const read = () => ({
        isStale: staleShaders.isStale(subMesh, pass, "linear"),
        drawsLinear: subMesh.effect.isReady() && subMesh.effect.defines.includes("IMAGEPROCESSINGPOSTPROCESS"),
      });
      // The public setter would have Babylon prepare the material again by itself.
      scene.imageProcessingConfiguration._applyByPostProcess = true;
      expect(read()).toEqual({ isStale: true, drawsLinear: false });
      expect(staleShaders.isStale(subMesh, engine.createRenderPassId("other"), "linear")).toBe(false);
      staleShaders.prepareAgain(subMesh, pass, "linear");
      expect(read()).toEqual({ isStale: false, drawsLinear: true });
    },
  );

  test("_forceRebindOnNextCall: a frozen material binds its uniforms again after it", async () => {
    const { scene, camera, addBox, draw } = setUp();
    const box = addBox("box");
    await draw();
    box.material.freeze();
    scene.render();
    // Babylon binds the whole material only when it asks for this.
    const bindings = jest.spyOn(box.material, "bindViewProjection");
    const bindsAgain = () => (bindings.mockClear(), box.subMeshes[0].render(false), bindings.mock.calls.length > 0);
    scene.getEngine().currentRenderPassId = camera.renderPassId;
    const mustRebind = () => scene.isCachedMaterialInvalid(box.material, box.subMeshes[0].effect, box.visibility);
    bindsAgain();
    expect([mustRebind(), bindsAgain()]).toEqual([false, false]);
    staleShaders.markStale(box.subMeshes[0], camera.renderPassId);
    jest.spyOn(box.material, "isReadyForSubMesh").mockReturnValue(true);
    expect([mustRebind(), bindsAgain()]).toEqual([false, true]);
  });

  test("_activeCamera: a pass's camera becomes the active one, without an event", () => {
    const { engine, scene, camera } = setUp();
    const other = new FreeCamera("other", Vector3.Zero(), scene);
    const onChange = jest.fn();
    scene.onActiveCameraChanged.add(onChange);
    const override = (overrides) => staleShaders.overridePass(overrides, scene, other.renderPassId);
    const read = () => [scene.activeCamera.name, engine.currentRenderPassId === other.renderPassId];
    expect(around(override, read)).toEqual([
      [camera.name, false],
      ["other", true],
      [camera.name, false],
    ]);
    expect(onChange).not.toHaveBeenCalled();
  });

  test("_instanceDataStorage: a frozen mesh is known, and asks its material only in the second draw", async () => {
    const { engine, scene, camera, addBox, draw } = setUp();
    const box = addBox("box");
    const [subMesh] = box.subMeshes;
    await draw();
    expect(staleShaders.isFrozen(subMesh)).toBe(false);
    await new Promise<void>((frozen) => scene.freezeActiveMeshes(false, frozen));
    expect(staleShaders.isFrozen(subMesh)).toBe(true);
    scene.render();
    engine.currentRenderPassId = camera.renderPassId;
    const asked = jest.spyOn(box.material, "isReadyForSubMesh");
    const asks = () => (asked.mockClear(), subMesh.render(false), asked.mock.calls.length > 0);
    expect(around((overrides) => drawOverrides.overrideMesh(overrides, subMesh, 0), asks)).toEqual([
      false,
      true,
      false,
    ]);
  });
});

describe("a rendering group", () => {
  const listed = ({ data, length }) => data.slice(0, length);

  test("_opaqueSubMeshes, _alphaTestSubMeshes, _transparentSubMeshes: it lists what it draws, by queue", async () => {
    const { scene, addBox, draw } = setUp();
    addBox("opaque");
    addBox("alphaTested", 10, { transparencyMode: StandardMaterial.MATERIAL_ALPHATEST });
    addBox("transparent", 10, { alpha: 0.5 });
    addBox("behind the camera", -10);
    await draw();
    const group = scene.renderingManager.getRenderingGroup(0);
    for (const queue of groups.MESH_QUEUES)
      expect(listed(groups.meshListOf(group, queue)).map((subMesh) => subMesh.getMesh().name)).toEqual([queue]);
  });

  test("_spriteManagers, _particleSystems, _empty: and its sprites and particles, and whether it has any", () => {
    const { scene } = setUp();
    const { renderingManager } = scene;
    const drawn = {} as groups.DrawnGroup;
    const isLast = () => (
      groups.setGroup(drawn, { scene, renderingManager, renderingGroupId: 0 } as never),
      drawn.isLast
    );
    const later = renderingManager.getRenderingGroup(1);
    expect(isLast()).toBe(true);
    const sprites = Object.assign(Object.create(SpriteManager.prototype), { renderingGroupId: 1 });
    const particles = Object.assign(new ParticleSystem("sparks", 1, scene), { renderingGroupId: 1 });
    renderingManager.dispatchSprites(sprites);
    renderingManager.dispatchParticles(particles);
    expect(listed(groups.spritesOf(later)).map((each) => each === sprites)).toEqual([true]);
    expect(listed(groups.particlesOf(later)).map((each) => each === particles)).toEqual([true]);
    expect(isLast()).toBe(false);
  });

  test("_transparentSortCompareFn: it has the app's order", () => {
    const { scene, camera, addBox } = setUp();
    const subMeshes = ["b", "c", "a"].map((name) => addBox(name).subMeshes[0]);
    scene.setRenderingOrder(0, null, null, (a, b) => a.getMesh().name.localeCompare(b.getMesh().name));
    groups.sortTransparent({ group: scene.renderingManager.getRenderingGroup(0), camera } as never, subMeshes);
    expect(subMeshes.map((subMesh) => subMesh.getMesh().name)).toEqual(["a", "b", "c"]);
  });

  test("_alphaIndex, _distanceToCamera: transparent meshes are sorted as Babylon then draws them", async () => {
    const { scene, camera, addBox, draw } = setUp();
    const boxes = [addBox("near", 5), addBox("far", 20), addBox("first", 3)];
    boxes[2].alphaIndex = 0;
    const drawn = [];
    for (const box of boxes) {
      box.visibility = 0.5;
      box.computeWorldMatrix(true);
      box.onBeforeDrawObservable.add(() => drawn.push(box.name));
    }
    const group = scene.renderingManager.getRenderingGroup(0);
    const subMeshes = boxes.map((box) => box.subMeshes[0]);
    groups.sortTransparent({ group, camera } as never, subMeshes);
    await draw();
    expect(drawn).toEqual(["first", "far", "near"]);
    expect(subMeshes.map((subMesh) => subMesh.getMesh().name)).toEqual(drawn);
  });

  test("_getInstancesRenderList, _id: a draw's instances are known, and some can be drawn alone", async () => {
    const { engine, scene, addBox, draw } = setUp();
    const box = addBox("source");
    const [seen, other, unseen] = ["seen", "other", "unseen"].map((name) => box.createInstance(name));
    unseen.position.z = -10;
    await draw();
    const meshes = [];
    const calls = jest.spyOn(engine, "drawElementsType");
    scene.onAfterRenderingGroupObservable.addOnce(() => {
      meshes.length = groups.meshesDrawnBy(box.subMeshes[0], meshes);
      drawOverrides.withInstances(box.subMeshes[0], [seen, other], false, () => box.subMeshes[0].render(false));
    });
    scene.render();
    expect(meshes.map(({ name }) => name)).toEqual(["source", "seen", "other"]);
    expect(calls.mock.calls.map(([, , , instances]) => instances)).toEqual([3, 2]);
  });

  test.each([false, true])(
    "_objectRenderer, _currentUseCameraPostProcess: its texture is known, and whether that takes the camera's chain (%s)",
    async (usesChain) => {
      const { scene, addBox, draw } = setUp();
      const texture = Object.assign(new RenderTargetTexture("texture", 8, scene), { renderList: [addBox("box")] });
      await draw();
      const seen = [];
      scene.onBeforeRenderingGroupObservable.add(({ renderingManager }) =>
        seen.push([groups.rendererOf(texture).renderingManager === renderingManager, groups.usesCameraChain(texture)]),
      );
      texture.render(usesChain);
      expect(seen).toEqual([[true, usesChain]]);
    },
  );
});

describe("the second draw", () => {
  test("_beforeRenderingMeshStage, _afterRenderingMeshStage: it has no outline", async () => {
    const { scene, addBox, draw } = setUp();
    const box = Object.assign(addBox("box"), { renderOutline: true });
    const outlines = jest.spyOn(scene.getOutlineRenderer(), "render").mockImplementation(() => {});
    await draw();
    const count = () => (outlines.mockClear(), box.subMeshes[0].render(false), outlines.mock.calls.length);
    expect(around((overrides) => drawOverrides.overridePlainDrawing(overrides, scene), count)).toEqual([2, 0, 2]);
  });

  test("_storeEffectOnSubMeshes: a material that keeps one shader gets another for the pass", async () => {
    const { engine, scene, addBox, draw } = setUp();
    const box = addBox("box");
    const material = new ShaderMaterial("shared", scene, "color", { attributes: ["position"] }, false);
    Object.assign(box, { material });
    await draw();
    const shared = material.getEffect();
    const overrides = new TemporaryOverrides();
    drawOverrides.overrideRenderPass(overrides, engine, engine.createRenderPassId("second"), material);
    material.options.defines.push("#define SECOND");
    material.isReadyForSubMesh(box, box.subMeshes[0]);
    expect(box.subMeshes[0].effect.defines).toContain("SECOND");
    overrides.restore();
    expect(material.getEffect() === shared).toBe(true);
  });

  test("_onEffectCreatedObservable: nobody hears of the shader that a material makes for the pass", async () => {
    const { engine, addBox, draw } = setUp();
    const box = addBox("box");
    await draw();
    const heard = jest.fn();
    box.material.onEffectCreatedObservable.add(heard);
    const isHeard = (isOurs: boolean) => {
      const overrides = new TemporaryOverrides();
      drawOverrides.overrideRenderPass(overrides, engine, engine.createRenderPassId(), isOurs ? box.material : null);
      box.material.isReadyForSubMesh(box, box.subMeshes[0]);
      overrides.restore();
      return heard.mock.calls.length > 0;
    };
    expect([true, false].map(isHeard)).toEqual([false, true]);
  });

  test("_supportGlowLayer, _glowModeEnabled: a node material's second colour is found, and is switched on", () => {
    const { scene, addBox } = setUp();
    const material = new NodeMaterial("node", scene);
    const output = new FragmentOutputBlock("output");
    material.addOutputNode(output);
    expect([addBox("box").material, material].map(drawOverrides.hasGlowMode)).toEqual([false, false]);
    Object.assign(new InputBlock("glow"), { value: Color3.Red() }).output.connectTo(output.additionalColor);
    const modes = [true, false].map(
      (isOn) => (drawOverrides.setGlowMode(material, isOn), material._useAdditionalColor),
    );
    expect(modes).toEqual([true, false]);
  });

  test("_lastDeltaTime: water does not take the stopped time for a new frame's", () => {
    const { engine, scene } = setUp();
    // Its constructor reads the global `name` of a browser.
    Object.assign(globalThis, { name: "" });
    const water = new WaterMaterial("water", scene);
    expect(water).toHaveProperty("_lastDeltaTime", 0);
    water["_lastDeltaTime"] = 16;
    const stop = (overrides) => drawOverrides.stopTime(overrides, engine, water);
    expect(around(stop, () => water["_lastDeltaTime"])).toEqual([16, 0, 16]);
  });

  test("_internalMeshDataInfo, _onBeforeRenderObservable, _onBeforeBindObservable, _onBeforeDrawObservable, _onAfterRenderObservable: a mesh's observers are known, and can be muted", async () => {
    const { addBox, draw } = setUp();
    for (const name of ["onBeforeRender", "onBeforeBind", "onBeforeDraw", "onAfterRender"]) {
      const box = addBox(name);
      await draw();
      const observer = jest.fn();
      expect(hasRenderObservers(box, box.material)).toBe(false);
      box[`${name}Observable`].add(observer);
      expect(hasRenderObservers(box, box.material)).toBe(true);
      const calls = () => (observer.mockClear(), box.subMeshes[0].render(false), observer.mock.calls.length);
      expect(around((overrides) => muteRenderObservers(overrides, box), calls)).toEqual([1, 0, 1]);
    }
  });

  test("_onBindObservable, _onUnBindObservable: a material's observers are known", () => {
    const box = setUp().addBox("box");
    const read = () => [hasRenderObservers(box, box.material), hasUnbindObservers(box.material)];
    expect(read()).toEqual([false, false]);
    box.material.onBindObservable.add(() => {});
    expect(read()).toEqual([true, false]);
    box.material.onUnBindObservable.add(() => {});
    expect(read()).toEqual([true, true]);
  });

  test("_codeInjectionPoints: a plugin that has code for vertices may take a mesh out of its bounds", () => {
    const { addBox } = setUp();
    const staysWith = (changedStage: string) => {
      const box = addBox("box");
      class Plugin extends MaterialPluginBase {
        getCustomCode(stage: string) {
          return stage === changedStage ? { CUSTOM_DEFINITIONS: "" } : null;
        }
      }
      new Plugin(box.material, changedStage, 200, {}, true, true);
      return staysInBounds(box, box.material);
    };
    expect(["fragment", "vertex"].map(staysWith)).toEqual([true, false]);
  });

  test("_userInstancedBuffersStorage, _invalidateInstanceVertexArrayObject: instances are lent a buffer", async () => {
    const { engine, addBox, draw } = setUp();
    const box = addBox("box");
    box.createInstance("twin");
    await draw();
    const [bound, forgotten] = [
      jest.spyOn(box.geometry, "_bind"),
      jest.spyOn(box, "_invalidateInstanceVertexArrayObject"),
    ];
    const buffer = new VertexBuffer(engine, new Float32Array(8), "extra", { stride: 4, instanced: true });
    const isBound = () => (
      box._bind(box.subMeshes[0], box.subMeshes[0].effect, 0),
      bound.mock.lastCall[2].extra === buffer
    );
    const seen = [];
    const lent = [buffer];
    for (let frame = 0; frame < 2; frame++) drawOverrides.withInstancedBuffers(box, lent, () => seen.push(isBound()));
    expect([...seen, isBound()]).toEqual([true, true, false]);
    expect(forgotten).toHaveBeenCalledTimes(1);
  });

  test("_features: particles keep a shader for each pass", async () => {
    const { engine, scene } = setUp();
    const system = new ParticleSystem("sparks", 1, scene);
    const made = jest.spyOn(engine, "createEffect");
    const makesShader = (pass: number) => {
      const overrides = new TemporaryOverrides();
      drawOverrides.overrideRenderPass(overrides, engine, pass, null);
      made.mockClear();
      system._getWrapper(system.blendMode);
      overrides.restore();
      return made.mock.calls.length > 0;
    };
    expect([7, 7, 8].map(makesShader)).toEqual([true, false, true]);
  });

  test("_currentEffect: each draw call is heard of with its shader, and can be left out", async () => {
    const { engine, scene, addBox, draw } = setUp();
    const boxes = [addBox("drawn"), addBox("left out", 10, { disableLighting: true, pointsCloud: true })];
    await draw();
    const calls = [jest.spyOn(engine, "drawElementsType"), jest.spyOn(engine, "drawArraysType")];
    const heard = [];
    const beforeDraw = (effect) => heard.push(boxes.find((box) => box.subMeshes[0].effect === effect)?.name) === 1;
    drawHook(engine, { beforeDraw, afterDraw() {} })(new TemporaryOverrides());
    scene.render();
    expect(heard).toEqual(["drawn", "left out"]);
    expect(calls.map(({ mock }) => mock.calls.length)).toEqual([1, 0]);
  });
});
