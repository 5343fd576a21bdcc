import type { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { join, tube, type Shape } from "./shapes.js";

/** Strokes, as runs of xy digits on a grid 4 wide and 6 high. No font: the signs are the same on every machine. */
const STROKES: Record<string, string> = {
  A: "0004264440 0242",
  B: "00063645443303 3342413000",
  C: "4130100105163645",
  E: "40000646 0333",
  F: "000646 0333",
  H: "0006 4046 0343",
  J: "0110304146",
  L: "060040",
  M: "0006234640",
  N: "00064046",
  O: "100105163645413010",
  P: "00063645443303",
  R: "00063645443303 2340",
  T: "0646 2026",
  Z: "06460040",
  " ": "",
  "1": "152620 1030",
  "2": "05163645440040",
  "3": "05163645443323 334241301001",
  "4": "30360242",
  "5": "460604344341301001",
  "6": "36160501103041423303",
  "8": "13040516364544331302011030414233",
  ".": "2021",
};

/**
 * Text bent from tube, centred on `centre`.
 * `right` and `up` are as long as a letter is high; `advance` leads to the next letter.
 */
export function neonText(
  text: string,
  centre: Vector3,
  right: Vector3,
  up: Vector3,
  advance: Vector3,
  radius: number,
): Shape {
  return join(
    [...text].flatMap((letter, index) => {
      const middle = centre.add(advance.scale(index - (text.length - 1) / 2));
      const pointAt = ([x, y]: string): Vector3 =>
        middle.add(right.scale((Number(x) - 2) / 6)).addInPlace(up.scale((Number(y) - 3) / 6));
      return STROKES[letter]
        .split(" ")
        .filter(Boolean)
        .map((stroke) => tube(stroke.match(/../g)!.map(pointAt), radius));
    }),
  );
}
