// For each cell: how far away its lingering light is. The GLSL twin explains each step.
#include<bloomDepth>
#include<persistenceMotion>
var source: texture_2d<f32>;
#ifndef PACKED
var sourceSampler: sampler;
#endif
var lastDistances: texture_2d<f32>;
uniform farthest: f32;

fn lastAt(uv: vec2f) -> vec2f {
  return nearestTexel(lastDistances, uv).xy;
}

fn brightAt(uv: vec2f) -> vec4f {
#ifdef PACKED
  return nearestTexel(source, uv);
#else
  return textureSampleLevel(source, sourceSampler, (uv - 0.5) * uniforms.brightInView + 0.5, 0.0);
#endif
}

fn towardsLight(uv: vec2f) -> vec2f {
  let cells = uniforms.cells;
#ifdef PACKED
  let cell = unpacked(brightAt(uv));
  return uv + vec2f(dot(cell.light, cell.x), dot(cell.light, cell.y)) / (max(dot(cell.light, vec3f(1.0)), 1e-20) * cells);
#else
  let reach = vec2f(0.4, -0.4);
  let around = vec4f(
    brightAt(uv + reach.xx / cells).a, brightAt(uv + reach.xy / cells).a,
    brightAt(uv + reach.yx / cells).a, brightAt(uv + reach.yy / cells).a);
  return uv + vec2f(dot(around, reach.xxyy), dot(around, reach.xyxy)) / (max(dot(around, vec4f(1.0)), 1e-20) * cells);
#endif
}

fn brighterOf(best: vec3f, uv: vec2f) -> vec3f {
  let light = brightAt(uv).a;
  return select(best, vec3f(uv, light), light > best.z);
}

fn brightestInRow(best: vec3f, low: vec2f, high: vec2f, y: f32) -> vec3f {
  return brighterOf(brighterOf(brighterOf(best, vec2f(fragmentInputs.vUV.x, y)), vec2f(low.x, y)), vec2f(high.x, y));
}

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let cells = uniforms.cells;
  let low = max(input.vUV - 1.0 / cells, 0.5 / cells);
  let high = min(input.vUV + 1.0 / cells, 1.0 - 0.5 / cells);
  var best = brightestInRow(vec3f(input.vUV, 0.0), low, high, input.vUV.y);
  best = brightestInRow(brightestInRow(best, low, high, low.y), low, high, high.y);
  let strongest = best.z;
  let ofBest = min(distanceAt(towardsLight(best.xy)), uniforms.farthest);
  let corners = vec4f(distanceAt(low), distanceAt(high), distanceAt(vec2f(low.x, high.y)), distanceAt(vec2f(high.x, low.y)));
  let away = select(min(-largest(-corners.xyz), min(corners.w, ofBest)), ofBest, strongest > 0.0);
  let farthestSurface = min(max(largest(corners.xyz), max(corners.w, ofBest)), uniforms.farthest);
  var found = vec2f(away, strongest);
  if (uniforms.kept > 0.0) {
    let lastUV = lastPlaceOf(input.vUV, distanceNow(input.vUV, lastAt(lastPlaceOf(input.vUV, away).xy).x)).xy;
    let stored = lastAt(lastUV);
    let last = vec2f(min(distanceNow(input.vUV, stored.x), uniforms.farthest), stored.y * uniforms.kept);
    if (last.y > 4.0 * strongest + 1e-6 && hasComeTo(input.vUV, lastUV, last.x, farthestSurface)) {
      found = last;
    }
  }
  fragmentOutputs.color = vec4f(found, farthestSurface, 0.0);
}
