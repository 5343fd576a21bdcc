// For passes that filter their input.
#include<bloomCommon>
uniform highp sampler2D source;

// Mirrors by arithmetic, because WebGL1 can only mirror textures whose size is a power of two.
vec3 tap(vec2 uv) {
  return decode(texture2D(source, 1.0 - abs(1.0 - mod(uv, 2.0))));
}
