// Blends the bright pass with what lingers of the last frame. The GLSL twin explains each step.
#include<bloomCommon>
#include<bloomPacking>
#include<persistenceMotion>
var source: texture_2d<f32>;
var last: texture_2d<f32>;
#ifndef PACKED
var lastSampler: sampler;
#endif
var distances: texture_2d<f32>;
var lastDistances: texture_2d<f32>;

const LEAST_LIGHT = 6e-8;

fn shareOfLast(lastLight: vec3f, light: vec3f, belongs: bool) -> vec3f {
  return select(min(light / max(lastLight, vec3f(1e-20)), vec3f(1.0)), vec3f(1.0), belongs);
}

fn inCell(place: vec3f) -> vec3f {
  return clamp(place, vec3f(-0.5), vec3f(0.5));
}

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let kept = uniforms.kept;
  let uv = (input.vUV - 0.5) / uniforms.brightInView + 0.5;
  let now = nearestTexel(source, input.vUV);
  let here = nearestTexel(distances, uv);
  let lastUV = lastPlaceOf(uv, here.x).xy;
  let inLast = (lastUV - 0.5) * uniforms.brightInView + 0.5;
  if (!(kept > 0.0 && max(abs(inLast.x - 0.5), abs(inLast.y - 0.5)) < 0.5)) {
    fragmentOutputs.color = now;
  } else {
    let belongs = hasComeTo(uv, lastUV, distanceNow(uv, nearestTexel(lastDistances, lastUV).x), here.z);
#ifdef PACKED
    let cell = unpacked(now);
    var light = cell.light * (1.0 - kept);
    var momentX = light * cell.x;
    var momentY = light * cell.y;
    let middle = lastUV * uniforms.cells;
    for (var i = 0; i < 4; i++) {
      let tap = floor(middle - 0.5) + 0.5 + vec2f(vec2i(i % 2, i / 2));
      let old = unpacked(nearestTexel(last, tap / uniforms.cells));
      var x = clamp(old.x, vec3f(-0.49), vec3f(0.49));
      var y = clamp(old.y, vec3f(-0.49), vec3f(0.49));
      let halfWidth = 0.5 - abs(x);
      let halfHeight = 0.5 - abs(y);
      x += tap.x - middle.x;
      y += tap.y - middle.y;
      let left = inCell(x - halfWidth);
      let right = inCell(x + halfWidth);
      let bottom = inCell(y - halfHeight);
      let top = inCell(y + halfHeight);
      var part = max(old.light - LEAST_LIGHT, vec3f(0.0)) * kept * shareOfLast(old.light, cell.light, belongs);
      part *= (right - left) * (top - bottom) / (4.0 * halfWidth * halfHeight);
      light += part;
      momentX += part * 0.5 * (left + right);
      momentY += part * 0.5 * (bottom + top);
    }
    fragmentOutputs.color = pack(clean(light), momentX, momentY);
#else
    let old = max(textureSampleLevel(last, lastSampler, inLast, 0.0).rgb - LEAST_LIGHT, vec3f(0.0));
    fragmentOutputs.color = encode(clean(mix(now.rgb, old * shareOfLast(old, now.rgb, belongs), kept)));
#endif
  }
}
