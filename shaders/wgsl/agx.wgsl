// AgX. The GLSL twin explains it.
const bloomAgxIn = mat3x3f(0.544812, 0.140419, 0.088817, 0.373797, 0.754108, 0.17886, 0.081381, 0.105397, 0.732315);
const bloomAgxOut = mat3x3f(1.127101, -0.14133, -0.14133, -0.110607, 1.157824, -0.110607, -0.016494, -0.016494, 1.251936);
const bloomFromRec2020 = mat3x3f(1.6605, -0.1246, -0.0182, -0.5876, 1.1329, -0.1006, -0.0728, -0.0083, 1.1187);
const bloomAgxLowestStop = -12.473931;
const bloomAgxStops = 16.5;

fn bloomAgxSigmoid(x: vec3f) -> vec3f {
  return (((((15.5 * x - 40.14) * x + 31.96) * x - 6.868) * x + 0.4298) * x + 0.1191) * x - 0.00232;
}

fn bloomAgx(light: vec3f) -> vec3f {
  let stops = log2(max(bloomAgxIn * light, vec3f(1e-10))) - bloomAgxLowestStop;
  let encoded = bloomAgxOut * bloomAgxSigmoid(clamp(stops / bloomAgxStops, vec3f(0.0), vec3f(1.0)));
  return clamp(bloomFromRec2020 * pow(max(encoded, vec3f(0.0)), vec3f(2.2)), vec3f(0.0), vec3f(1.0));
}
