// For passes that filter their input. A packed texture cannot be bound beside a filtering sampler.
#include<bloomCommon>
var sourceSampler: sampler;
var source: texture_2d<f32>;

fn filteredAt(image: texture_2d<f32>, uv: vec2f) -> vec3f {
  return textureSampleLevel(image, sourceSampler, uv, 0.0).rgb;
}

fn tap(uv: vec2f) -> vec3f {
  return filteredAt(source, abs(uv - 2.0 * floor(uv * 0.5 + 0.5)));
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
