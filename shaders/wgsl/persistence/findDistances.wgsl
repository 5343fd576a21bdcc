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

#ifndef PACKED
fn brightAt(uv: vec2f) -> vec4f {
  return textureSampleLevel(source, sourceSampler, (uv - 0.5) * uniforms.brightInView + 0.5, 0.0);
}

fn towardsLight(uv: vec2f) -> vec2f {
  let cells = uniforms.cells;
  let reach = vec2f(0.4, -0.4);
  let around = vec4f(
    brightAt(uv + reach.xx / cells).a, brightAt(uv + reach.xy / cells).a,
    brightAt(uv + reach.yx / cells).a, brightAt(uv + reach.yy / cells).a);
  return uv + vec2f(dot(around, reach.xxyy), dot(around, reach.xyxy)) / (max(dot(around, vec4f(1.0)), 1e-20) * cells);
}
#endif

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let cells = uniforms.cells;
  var strongest = 0.0;
  var atStrongest = input.vUV;
  var nearestSurface = uniforms.farthest;
  var farthestSurface = -uniforms.farthest;
  for (var i = 0; i < 9; i++) {
    var uv = clamp(input.vUV + vec2f(vec2i(i % 3, i / 3) - 1) / cells, 0.5 / cells, 1.0 - 0.5 / cells);
#ifdef PACKED
    let texel = nearestTexel(source, uv);
    let cell = unpacked(texel);
    uv += vec2f(dot(cell.light, cell.x), dot(cell.light, cell.y)) / (max(dot(cell.light, vec3f(1.0)), 1e-20) * cells);
#else
    let texel = brightAt(uv);
#endif
    let away = min(distanceAt(uv), uniforms.farthest);
    atStrongest = select(atStrongest, uv, texel.a > strongest);
    strongest = max(strongest, texel.a);
    nearestSurface = min(nearestSurface, away);
    farthestSurface = max(farthestSurface, away);
  }
#ifndef PACKED
  atStrongest = towardsLight(atStrongest);
#endif
  let away = select(nearestSurface, min(distanceAt(atStrongest), uniforms.farthest), strongest > 0.0);
  farthestSurface = max(farthestSurface, away);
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
