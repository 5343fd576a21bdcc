// Blurs the ghosts by the aperture's shape. The GLSL file explains it.
#include<ghostsHaloLayout>
uniform sourceSize: vec2f;
uniform targetSize: vec2f;
uniform shapeTaps: array<vec4f, 96>;
uniform tapCount: f32;
uniform arcFocus: vec2f;

fn scaledBessel(x: f32) -> f32 {
  return 0.5 * (1.0 + exp(-2.0 * x)) * pow(1.0 + 0.25 * x * x, -0.25) * (1.0 + 0.24273 * x * x) /
    (1.0 + 0.43023 * x * x);
}

fn arcLight(angle: f32) -> vec3f {
  let direction = vec2f(cos(angle), sin(angle));
  var light = vec3f(0.0);
  for (var node = 0.0; node < NODES_ACROSS * NODES_DOWN; node += 1.0) {
    let pull = nodePlace(node) * uniforms.arcFocus;
    let focus = length(pull);
    let nodeLight = filteredAt(source, vec2f(node + 0.5, uniforms.sourceSize.y - 0.5) / uniforms.sourceSize);
    light += nodeLight * (exp(-dot(pull, direction) - focus) / scaledBessel(focus));
  }
  return light / 16.0;
}

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let texel = input.vUV * uniforms.targetSize;
  var light = vec3f(0.0);
  if (texel.y < uniforms.targetSize.y - 1.0) {
    let uv = (texel + 0.5 * (uniforms.sourceSize - uniforms.targetSize)) / uniforms.sourceSize;
    for (var i = 0; i < 96; i++) {
      if (f32(i) >= uniforms.tapCount) { break; }
      let shapeTap = uniforms.shapeTaps[i];
      light += filteredAt(source, uv + shapeTap.xy) * shapeTap.z;
    }
  } else if (texel.x < ANGLE_STEPS + 1.0 && uniforms.arcFocus.x > 0.0) {
    light = arcLight((floor(texel.x) / ANGLE_STEPS - 0.5) * 6.2831853);
  }
  fragmentOutputs.color = encode(light);
}
