// Turns every tile back, and adds the rays to the glow.
#include<bloomRays>
uniform highp sampler2D secondSampler;
uniform vec4 weights; // the glow's; each line's

void main(void) {
  vec2 place = (vUV - 0.5) * view.xy;
  vec3 light = vec3(0.0);
  for (float line = 0.0; line < 16.0; line++) {
    if (line >= lines.z) break;
    vec2 direction = directionOf(line);
    vec2 uv = vec2(dot(place, direction), dot(place, vec2(-direction.y, direction.x))) / (tile.xy * tile.zw) + 0.5;
    light += tap(vec2((line + uv.x) / lines.z, uv.y));
  }
  gl_FragColor = encode(light * weights.a + decode(texture2D(secondSampler, vUV)) * weights.rgb);
}
