// Meters the histogram, and moves the exposure towards what suits that. The GLSL twin explains each step.
#include<bloomCommon>
#include<bloomStops>
#include<autoExposureBins>
var source: texture_2d<f32>;
var last: texture_2d<f32>;
uniform hasLast: f32;
uniform sceneStops: f32;
uniform shares: vec2f;
uniform limits: vec2f;
uniform progress: vec2f;

const GREY_STOPS = -2.473931;

fn binsAt(x: i32) -> vec4f {
  return textureLoad(source, vec2i(x, 0), 0);
}

fn metered(total: f32) -> vec3f {
  let window = (uniforms.shares + vec2f(-1e-5, 1e-5)) * total;
  var below = 0.0;
  var weight = 0.0;
  var found = vec3f(0.0, 2.0 * f32(SIDE), 0.0);
  for (var bin = 0; bin < 2 * SIDE; bin++) {
    let bins = binsAt(bin / 2);
    let sums = select(bins.yw, bins.xz, bin % 2 == 0);
    let counted = min(below + sums.x, window.y) - max(below, window.x);
    below += sums.x;
    if (counted > 0.0) {
      let place = f32(bin) + sums.y / sums.x;
      weight += counted;
      found = vec3f(found.x + counted * place, min(found.y, place), place);
    }
  }
  return vec3f(found.x / weight, found.yz) / BINS_PER_STOP + LOWEST_STOP + uniforms.sceneStops;
}

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let texel = i32(input.vUV.x * 4.0);
  let before = uniforms.hasLast * textureLoad(last, vec2i(0), 0);
  var total = 0.0;
  for (var x = 0; x < SIDE; x++) {
    total += dot(binsAt(x).xy, vec2f(1.0));
  }
  if (total == 0.0) {
    fragmentOutputs.color = select(vec4f(0.0), before, texel == 0);
  } else {
    let light = metered(total);
    let goal = clamp(GREY_STOPS - light.x, uniforms.limits.x, uniforms.limits.y);
    var ev = select(goal, bloomStopsIn(before), before.a > 0.0);
    ev += (goal - ev) * select(uniforms.progress.y, uniforms.progress.x, goal < ev);
    fragmentOutputs.color = bloomTexelOfStops(vec4f(ev, light)[texel]);
  }
}
