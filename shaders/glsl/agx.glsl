// AgX, as Filament and three.js approximate Blender's. math/toneCurves.ts has the same curve.
// Materials are given this code too, so its names start with "bloom".

// To Rec. 2020 and some way towards white, which is what lets a bright colour reach white. The others lead back.
const mat3 BLOOM_AGX_IN = mat3(0.544812, 0.140419, 0.088817, 0.373797, 0.754108, 0.17886, 0.081381, 0.105397, 0.732315);
const mat3 BLOOM_AGX_OUT = mat3(1.127101, -0.14133, -0.14133, -0.110607, 1.157824, -0.110607, -0.016494, -0.016494, 1.251936);
const mat3 BLOOM_FROM_REC2020 = mat3(1.6605, -0.1246, -0.0182, -0.5876, 1.1329, -0.1006, -0.0728, -0.0083, 1.1187);
// The curve spans from 10 stops below a grey of 0.18 to 6.5 above it.
const float BLOOM_AGX_LOWEST_STOP = -12.473931;
const float BLOOM_AGX_STOPS = 16.5;

vec3 bloomAgxSigmoid(vec3 x) {
  return (((((15.5 * x - 40.14) * x + 31.96) * x - 6.868) * x + 0.4298) * x + 0.1191) * x - 0.00232;
}

// From exposed light to the display's linear light.
vec3 bloomAgx(vec3 light) {
  vec3 stops = log2(max(BLOOM_AGX_IN * light, 1e-10)) - BLOOM_AGX_LOWEST_STOP;
  vec3 encoded = BLOOM_AGX_OUT * bloomAgxSigmoid(clamp(stops / BLOOM_AGX_STOPS, 0.0, 1.0));
  return clamp(BLOOM_FROM_REC2020 * pow(max(encoded, 0.0), vec3(2.2)), 0.0, 1.0);
}
