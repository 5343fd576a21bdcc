// A Gaussian of `source`, plus up to two coarser levels, enlarged. The GLSL file explains it.
#include<bloomFiltered>
uniform axis: vec2f;
uniform falloff: vec2f;
uniform taps: vec2f;
uniform lit: vec2f;
uniform sourceGrid: vec4f;
uniform sourceWeight: vec3f;
var wider: texture_2d<f32>;
uniform widerGrid: vec4f;
uniform widerStep: vec2f;
uniform widerWeight: vec3f;
var widest: texture_2d<f32>;
uniform widestGrid: vec4f;
uniform widestStep: vec2f;
uniform widestWeight: vec3f;

fn pairAt(first: f32, middle: f32, rate: f32, limit: f32) -> vec3f {
  let away = first + vec2f(0.0, 1.0);
  let whole = exp2(away * away * rate);
  let weights = whole * step(abs(away + middle), vec2f(limit));
  let weight = weights.x + weights.y + 1e-20;
  return vec3f(first + weights.y / weight, weight, whole.x + whole.y);
}

fn enlarged(level: texture_2d<f32>, place: vec2f, grid: vec4f, perTexel: vec2f) -> vec3f {
  let uv = place * grid.zw + 0.5;
  let t = fract(uv * grid.xy - 0.5);
  let s = 1.0 - t;
  let lowInner = 4.0 + t * t * (3.0 * t - 6.0);
  var lowWeight = s * s * s + lowInner;
  let low = abs(uv + (lowInner / lowWeight - 1.0 - t) * perTexel);
  let high = 1.0 - abs(1.0 - uv - (t * t * t / (6.0 - lowWeight) + s) * perTexel);
  lowWeight /= 6.0;
  let below = mix(filteredAt(level, vec2f(high.x, low.y)), filteredAt(level, low), lowWeight.x);
  let above = mix(filteredAt(level, high), filteredAt(level, vec2f(low.x, high.y)), lowWeight.x);
  return mix(above, below, lowWeight.y);
}

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let place = input.vUV - 0.5;
  var light = vec3f(0.0);
  if (uniforms.taps.x > 0.0) {
    let uv = place * uniforms.sourceGrid.zw + 0.5;
    let size = uniforms.axis.x * uniforms.sourceGrid.xy + uniforms.axis.y * uniforms.sourceGrid.yx;
    let centre = (uniforms.axis.x * uv + uniforms.axis.y * uv.yx) * size;
    let first = floor(centre + 0.51) - uniforms.taps + 0.5 - centre;
    let middle = centre - 0.5 * size;
    let along = uniforms.axis / size.x;
    var total = 0.0;
    for (var j = 0.0; j < uniforms.taps.y; j += 1.0) {
      let row = pairAt(first.y + 2.0 * j, middle.y, uniforms.falloff.y, uniforms.lit.y);
      let start = uv + uniforms.axis.yx * (row.x / size.y);
      for (var i = 0.0; i < uniforms.taps.x; i += 1.0) {
        let column = pairAt(first.x + 2.0 * i, middle.x, uniforms.falloff.x, uniforms.lit.x);
        light += tap(start + along * column.x) * (row.y * column.y);
        total += row.z * column.z;
      }
    }
    light *= uniforms.sourceWeight / total;
  }
  if (uniforms.widerGrid.x > 0.0) {
    light += enlarged(wider, place, uniforms.widerGrid, uniforms.widerStep) * uniforms.widerWeight;
  }
  if (uniforms.widestGrid.x > 0.0) {
    light += enlarged(widest, place, uniforms.widestGrid, uniforms.widestStep) * uniforms.widestWeight;
  }
  fragmentOutputs.color = encode(light);
}
