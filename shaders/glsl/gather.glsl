// A Gaussian along one axis of a packed texture. It weighs each light by where it really is.
#include<bloomCommon>
#include<bloomPacking>
uniform vec4 source; // size; the axis
uniform vec4 kernel; // exp2's factor for a squared distance; taps; texels along the axis

void main(void) {
  vec2 at = vUV * source.xy;
  float centre = dot(at, source.zw);
  float first = floor(centre - 0.5 * kernel.y + 0.51);
  bool horizontal = source.z > 0.0;
  vec3 light = vec3(0.0);
  vec3 momentY = vec3(0.0);
  float total = 0.0;
  float index = first;
  do {
    float wrapped = mod(index + 0.5, 2.0 * kernel.z);
    float side = wrapped < kernel.z ? 1.0 : -1.0;
    vec4 texel = texelFetch(textureSampler, ivec2(mix(at, vec2(kernel.z - abs(kernel.z - wrapped)), source.zw)), 0);
    vec3 upper = floor(texel.rgb * (1.0 / 64.0));
    vec3 amount = floor(texel.rgb * (1.0 / 4096.0));
    vec3 y = texel.rgb - upper * 64.0 - 31.0;
    vec3 offset = horizontal ? upper - amount * 64.0 - 31.0 : y;
    // The fourth lane is the texel's own centre, by which the kernel is normalised.
    vec4 away = vec4(offset * (side / 62.0), 0.0) + (index + 0.5 - centre);
    vec4 weight = exp2(away * away * kernel.x);
    vec3 part = amount * texel.a * weight.rgb;
    light += part;
    momentY += part * y;
    total += weight.a;
  } while (++index < first + kernel.y);
  float normaliser = 1.0 / (4095.0 * total);
  light *= normaliser;
  gl_FragColor = horizontal ? pack(light, vec3(0.0), momentY * (normaliser / 62.0)) : encode(light);
}
