// For passes that filter their input.
#include<bloomCommon>
uniform highp sampler2D source;

vec3 filteredAt(highp sampler2D image, vec2 uv) {
  return decode(texture2D(image, uv));
}

// Mirrors by arithmetic, because WebGL1 can only mirror textures whose size is a power of two.
vec3 tap(vec2 uv) {
  return filteredAt(source, 1.0 - abs(1.0 - 2.0 * fract(uv * 0.5)));
}
