// An effect that the package knows nothing of: near things leave a fading trail. This one file is all of it.
// It reads depth and its own last frame, and uses every stage but `onGlow`, which echoEffect.ts shows.
import type { Matrix } from "@babylonjs/core/Maths/math.vector.js";
import { registerEffect } from "../../dist/effects/registry.js";
import { extent } from "../../dist/plan/grid.js";
import { defineShader } from "../../dist/plan/shader.js";
import type { Target } from "../../dist/plan/types.js";
import type { EffectFrame, ViewState } from "../../dist/render/renderEffect.js";
import { choice, number, settingsIn } from "../../dist/settings/specs.js";

const settings = settingsIn("Trails", {
  /** What the trail does: it shows, it glows, or the glow itself lingers. Distance shows the depth instead. */
  trail: choice({ default: "off", options: ["off", "shows", "glows", "lingers", "distance"] }),
  /** The seconds in which a trail loses half of its light. */
  trailHalfLife: number({ default: 0.1, min: 0.001, max: 10, slider: [0.01, 1, 0.01] }),
  /** Things farther away than this leave no trail. */
  trailRange: number({ default: 15, min: 0, max: 1e6, slider: [0, 100, 1] }),
});

type TrailSettings = typeof settings;
declare module "../../dist/settings/types.js" {
  interface SettingSpecs extends TrailSettings {}
}

const KEEP_NEAR = defineShader<"sceneTexture" | "depthTexture" | "last", "fade" | "range">({
  name: "trailKeepNear",
  source: {
    glsl: `#include<bloomScene>
      #include<bloomDepth>
      uniform highp sampler2D last;
      uniform float fade;
      uniform float range;
      void main(void) {
        vec3 near = distanceAt(vUV) < range ? sceneLightAt(vUV) : vec3(0.0);
        gl_FragColor = encode(max(near, texture2D(last, vUV).rgb * fade));
      }`,
    wgsl: `#include<bloomScene>
      #include<bloomDepth>
      var last: texture_2d<f32>;
      uniform fade: f32;
      uniform range: f32;
      @fragment
      fn main(input: FragmentInputs) -> FragmentOutputs {
        let near = select(vec3f(0.0), sceneLightAt(input.vUV), distanceAt(input.vUV) < uniforms.range);
        fragmentOutputs.color = encode(max(near, nearestTexel(last, input.vUV).rgb * uniforms.fade));
      }`,
  },
});

/** It keeps whole texels, since those of the bright pass may be packed. */
const KEEP_BRIGHT = defineShader<"source" | "last", "keepsLast">({
  name: "trailKeepBright",
  source: {
    glsl: `#include<bloomCommon>
      uniform highp sampler2D source;
      uniform highp sampler2D last;
      uniform float keepsLast;
      void main(void) {
        gl_FragColor = keepsLast > 0.0 ? texture2D(last, vUV) : texture2D(source, vUV);
      }`,
    wgsl: `#include<bloomCommon>
      var source: texture_2d<f32>;
      var last: texture_2d<f32>;
      uniform keepsLast: f32;
      @fragment
      fn main(input: FragmentInputs) -> FragmentOutputs {
        let texel = select(nearestTexel(source, input.vUV), nearestTexel(last, input.vUV), uniforms.keepsLast > 0.0);
        fragmentOutputs.color = texel;
      }`,
  },
});

const SHOW_TRAIL = defineShader<"trail">({
  name: "showTrail",
  source: {
    glsl: `uniform highp sampler2D trail;
      PixelLight showTrail(PixelLight light, vec2 uv) {
        return PixelLight(max(light.scene, texture2D(trail, uv).rgb), light.glow);
      }`,
    wgsl: `var trail: texture_2d<f32>;
      fn showTrail(light: PixelLight, uv: vec2f) -> PixelLight {
        return PixelLight(max(light.scene, nearestTexel(trail, uv).rgb), light.glow);
      }`,
  },
});

/** Red is the distance, and green the camera's height, both as shares of the range. */
const SHOW_DISTANCE = defineShader<"depthTexture", "range" | "cameraToWorld">({
  name: "showDistance",
  source: {
    glsl: `#include<bloomDepth>
      uniform float range;
      uniform mat4 cameraToWorld;
      vec4 showDistance(vec4 pixel, vec2 uv) {
        return vec4(min(distanceAt(uv) / range, 1.0), cameraToWorld[3].y / range, 0.0, 1.0);
      }`,
    wgsl: `#include<bloomDepth>
      uniform range: f32;
      uniform cameraToWorld: mat4x4f;
      fn showDistance(pixel: vec4f, uv: vec2f) -> vec4f {
        return vec4f(min(distanceAt(uv) / uniforms.range, 1.0), uniforms.cameraToWorld[3].y / uniforms.range, 0.0, 1.0);
      }`,
  },
});

/** Those that have not been disposed. */
export const trailViews = new Set<TrailView>();

class TrailView implements ViewState {
  /** How long the effect has been drawn in this view. */
  age = 0;
  /** The test sets it. */
  isCut = false;

  constructor() {
    trailViews.add(this);
  }

  beginFrame(frame: EffectFrame): void {
    this.age += frame.deltaTime;
    if (this.isCut) frame.forgetHistory();
    this.isCut = false;
  }

  dispose(): void {
    if (!trailViews.delete(this)) throw new Error("A view's state was disposed of twice.");
  }
}

type Frame = EffectFrame<TrailView>;

const fade = (frame: Frame): number =>
  frame.hasHistory("trail") ? 0.5 ** (frame.deltaTime / frame.settings.trailHalfLife) : 0;
const range = (frame: Frame): number => frame.settings.trailRange;
const cameraToWorld = (frame: Frame): Matrix => frame.camera.getWorldMatrix();

registerEffect({
  name: "trail",
  settings,
  shaders: [KEEP_NEAR, KEEP_BRIGHT],
  isOn: (state) => state.trail !== "off",
  readsDepth: (state) => state.trail !== "lingers",
  createViewState: () => new TrailView(),
  plan(planner) {
    const { add, step, view, scene, history } = planner;
    const mode = planner.settings.trail;
    let trail: Target;
    return {
      beforeThreshold() {
        if (mode !== "shows" && mode !== "glows") return;
        trail = add({
          label: "trail",
          shader: KEEP_NEAR,
          inputs: { sceneTexture: scene, depthTexture: planner.depth, last: history("trail") },
          uniforms: { fade, range },
          size: view,
          fetchesPerTexel: 3,
          keepAs: "trail",
        });
        if (mode === "glows") return trail;
      },
      replaceBright(target, spread) {
        if (mode !== "lingers" || spread > 0) return target;
        return add({
          label: "lingering light",
          shader: KEEP_BRIGHT,
          inputs: { source: target, last: history("bright") },
          uniforms: { keepsLast: (frame) => Number(frame.hasHistory("bright") && frame.viewState.age < 1) },
          size: extent(target),
          margin: target.margin,
          format: target.format,
          fetchesPerTexel: 2,
          keepAs: "bright",
        });
      },
      beforeToneMapping() {
        if (mode === "shows") return step({ shader: SHOW_TRAIL, inputs: { trail }, uniforms: {} });
      },
      afterToneMapping() {
        if (mode !== "distance") return;
        const inputs = { depthTexture: planner.depth };
        return step({ shader: SHOW_DISTANCE, inputs, uniforms: { range, cameraToWorld } });
      },
    };
  },
});
