// One stage of a Stockham FFT along one axis, of any radix. A texel is two complex numbers: red + i green, and blue.
#include<bloomCommon>
var source: texture_2d<f32>;
uniform targetSize: vec2f;
uniform axis: vec2f;
uniform filled: vec2f;
uniform wanted: vec2f;
uniform radix: f32;
uniform done: f32;
uniform stride: f32;
uniform quarterStep: f32;

fn rootOfUnity(k: f32, period: f32) -> vec2f {
  let quarters = floor(4.0 * k / period + 0.5);
  let x = (4.0 * k - quarters * period) * uniforms.quarterStep;
  let xx = x * x;
  let sine = x + x * xx * (-0.16666667 + xx * (0.008333333 + xx * (-0.0001984127 + xx * 0.0000027557)));
  let cosine = 1.0 + xx * (-0.5 + xx * (0.041666668 + xx * (-0.0013888889 + xx * 0.00002457)));
  let real = abs(quarters - 2.0) - 1.0;
  let imaginary = (2.0 - quarters) * (1.0 - abs(real)) * sign(uniforms.quarterStep);
  return vec2f(cosine * real - sine * imaginary, sine * real + cosine * imaginary);
}

@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  let texel = floor(input.vUV * uniforms.targetSize);
  var sum = vec4f(0.0);
  if (texel.x < uniforms.wanted.x && texel.y < uniforms.wanted.y) {
    let index = dot(texel, uniforms.axis);
    let period = uniforms.done * uniforms.radix;
    let group = floor((index + 0.5) / period);
    let k = index - group * period;
    let first = group * uniforms.done + k - uniforms.done * floor((k + 0.5) / uniforms.done);
    let root = rootOfUnity(k, period);
    let turn = vec4f(-1.0, 1.0, -1.0, 1.0) * root.y;
    let count = min(uniforms.radix, ceil((dot(uniforms.filled, uniforms.axis) - first - 0.5) / uniforms.stride));
    var at = vec2i(texel * uniforms.axis.yx + uniforms.axis * (first + (count - 1.0) * uniforms.stride));
    let back = vec2i(uniforms.axis * uniforms.stride);
    for (var left = count; left > 0.0; left -= 1.0) {
      var term = textureLoad(source, at, 0);
#ifdef FIRST_STAGE
      term.a *= term.a / HALF_MAX;
#endif
      sum = sum * root.x + sum.yxwz * turn + term;
      at -= back;
    }
  }
#ifdef LAST_STAGE
  sum = encode(max(sum.rgb, vec3f(0.0)));
#endif
  fragmentOutputs.color = sum;
}
