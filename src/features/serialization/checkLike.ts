import { wrongValue } from "../../settings/errors.js";
import { isRecord } from "../../settings/validate.js";

/**
 * Babylon copies whatever a file holds into its objects, and fails only later, in a frame. So this throws unless a
 * stored value has the shape of `sample`. What the sample lacks is not checked, and Babylon skips a null.
 */
export function checkLike(name: string, value: unknown, sample: unknown): void {
  if (value === null || value === undefined || sample === undefined) return;
  if (Array.isArray(sample)) {
    const isList = Array.isArray(value) && (sample.length === 0 || value.every(Number.isFinite));
    if (!isList || value.length < sample.length)
      throw wrongValue(name, value, sample.length > 0 ? `a list of ${sample.length} numbers` : "a list");
  } else if (isRecord(sample)) {
    if (!isRecord(value)) throw wrongValue(name, value, "an object");
    for (const [key, part] of Object.entries(sample)) checkLike(`${name}.${key}`, value[key], part);
  } else {
    // Only `tags` is null in a sample, and it holds text.
    const type = typeof (sample ?? "");
    if (typeof value !== type) throw wrongValue(name, value, `a ${type}`);
  }
}
