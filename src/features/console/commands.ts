import { shares } from "../../math/weights.js";
import { unknownName, wrongValue } from "../../settings/errors.js";
import { ANY_NUMBER, valueFromText, type TextSpec } from "../../settings/fromText.js";
import { GAUSSIAN_SETTINGS, SHORTHANDS } from "../../settings/gaussians.js";
import { optionNames, specOf } from "../../settings/registry.js";
import type { BloomOptions, BloomSettings } from "../../settings/types.js";
import { allowedValues, checkNumber } from "../../settings/validate.js";
import { withPoints } from "./decimalCommas.js";

interface Tunable {
  readonly settings: BloomSettings;
  set(options: BloomOptions): void;
}

interface Command {
  readonly help: string;
  /** Makes the change that the text asks for, unless it is empty. Returns the value that there is then. */
  run(bloom: Tunable, text: string): unknown;
}

const readTyped = (name: string, spec: TextSpec, text: string): unknown =>
  valueFromText(name, spec, withPoints(spec, text));

function settingCommand(name: string, help = allowedValues(specOf(name)!)): Command {
  return {
    help,
    run(bloom, text) {
      if (text) bloom.set({ [name]: readTyped(name, specOf(name)!, text) });
      return bloom.settings[name as keyof BloomSettings];
    },
  };
}

const rounded = (value: number): number => Number(value.toPrecision(12));

function setWeights(bloom: Tunable, weights: readonly number[]): void {
  bloom.set({ gaussians: bloom.settings.gaussians.map((gaussian, i) => ({ ...gaussian, weight: weights[i] ?? 0 })) });
}

/** The medium Gaussian makes up the difference, so the small and the large share can be set in turn. */
function shareCommand(name: "weightSmall" | "weightLarge"): Command {
  const { index } = SHORTHANDS[name];
  const medium = SHORTHANDS.weightMedium.index;
  return {
    help: "a share of the glow, from 0 to 1. The medium Gaussian takes the rest",
    run(bloom, text) {
      if (text) {
        const wanted = checkNumber(name, readTyped(name, ANY_NUMBER, text), 0, 1);
        const room = 1 - wanted;
        const others = shares(bloom.settings.gaussians);
        others[index] = others[medium] = 0;
        const taken = others.reduce((sum, share) => sum + share);
        const weights = others.map((share) => (taken > room ? (share * room) / taken : share));
        weights[index] = wanted;
        weights[medium] = Math.max(room - taken, 0);
        setWeights(bloom, weights.map(rounded));
      }
      return rounded(shares(bloom.settings.gaussians)[index]);
    },
  };
}

const method: Command = {
  help: "1 for the medium Gaussian alone, 3 for three",
  run(bloom, text) {
    if (text) {
      const value = readTyped("method", ANY_NUMBER, text);
      const three = bloom.settings.gaussians.slice(0, 3);
      const weighted = three.every(({ weight }) => weight > 0) ? three : GAUSSIAN_SETTINGS.gaussians.default;
      if (/^(1|one)$/i.test(`${value}`)) setWeights(bloom, [0, 1]);
      else if (/^(3|three)$/i.test(`${value}`))
        setWeights(
          bloom,
          weighted.map(({ weight }) => weight as number),
        );
      else throw wrongValue("method", value, "1 or 3");
    }
    return bloom.settings.gaussians.filter(({ weight }) => weight > 0).length;
  },
};

/** Runs one line of the console and returns its answer. A wrong line throws, and changes nothing. */
export function runCommand(bloom: Tunable, line: string): string {
  if (typeof line !== "string") throw wrongValue("a command", line, 'text such as "kernelSize 32"');
  const [, word, rest] = /^([^\s=]*)[\s=]*([^]*)$/.exec(line.trim())!;
  const commands: Record<string, Command> = {
    ...Object.fromEntries(optionNames().map((name) => [name, settingCommand(name)])),
    strength: settingCommand("intensity", "the same as intensity"),
    size: settingCommand("kernelSize", "the same as kernelSize"),
    method,
    weightSmall: shareCommand("weightSmall"),
    weightLarge: shareCommand("weightLarge"),
    help: {
      help: "a command, or none for all",
      run: () => (rest ? [nameOf(rest)] : names).map((name) => `${name}: ${commands[name].help}.`).join("\n"),
    },
  };
  const names = Object.keys(commands);
  const nameOf = (typed: string): string => {
    const name = names.find((known) => known.toLowerCase() === typed.toLowerCase());
    if (!name) throw unknownName("command", typed, names);
    return name;
  };
  const name = nameOf(word || "help");
  const value = commands[name].run(bloom, rest);
  return name === "help" ? (value as string) : `${name} = ${JSON.stringify(value) ?? "a texture"}`;
}
