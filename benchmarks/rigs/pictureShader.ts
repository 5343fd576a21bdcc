// Every engine draws the picture with this triangle and these shaders, so all blooms get the same values.
export const TRIANGLE = [-1, -1, 0, 3, -1, 0, -1, 3, 0];

/** Each engine declares the `position` attribute in its own way. */
export const VERTEX_GLSL = `
varying vec2 pictureUv;
void main() {
  pictureUv = position.xy * 0.5 + 0.5;
  gl_Position = vec4(position.xy, 0.5, 1.0);
}`;

export const FRAGMENT_GLSL = `
varying vec2 pictureUv;
uniform highp sampler2D picture;
void main() {
  gl_FragColor = texture2D(picture, pictureUv);
}`;

export const VERTEX_WGSL = `
attribute position: vec3f;
varying pictureUv: vec2f;
@vertex
fn main(input: VertexInputs) -> FragmentInputs {
  vertexOutputs.pictureUv = vertexInputs.position.xy * 0.5 + 0.5;
  vertexOutputs.position = vec4f(vertexInputs.position.xy, 0.5, 1.0);
}`;

export const FRAGMENT_WGSL = `
varying pictureUv: vec2f;
var pictureSampler: sampler;
var picture: texture_2d<f32>;
@fragment
fn main(input: FragmentInputs) -> FragmentOutputs {
  fragmentOutputs.color = textureSample(picture, pictureSampler, fragmentInputs.pictureUv);
}`;
