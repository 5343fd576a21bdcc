// For passes that filter their input. A packed texture cannot be bound beside a filtering sampler.
#include<bloomCommon>
var sourceSampler: sampler;
var source: texture_2d<f32>;

fn filteredAt(image: texture_2d<f32>, uv: vec2f) -> vec3f {
  return textureSampleLevel(image, sourceSampler, uv, 0.0).rgb;
}

fn tap(uv: vec2f) -> vec3f {
  return filteredAt(source, 1.0 - abs(1.0 - 2.0 * fract(uv * 0.5)));
}
