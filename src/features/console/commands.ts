import { shares } from "../../math/weights.js";
import { unknownName, wrongValue } from "../../settings/errors.js";
import { GAUSSIAN_SETTINGS, SHORTHANDS } from "../../settings/gaussians.js";
import { optionNames, specOf } from "../../settings/registry.js";
import type { BloomOptions, BloomSettings, Gaussian } from "../../settings/types.js";
import { allowedValues, checkNumber, entryShape } from "../../settings/validate.js";

interface Tunable {
  readonly settings: BloomSettings;
  set(options: BloomOptions): void;
}

interface Command {
  readonly help: string;
  read(settings: BloomSettings): unknown;
  change(value: unknown, settings: BloomSettings): BloomOptions;
}

function settingCommand(name: string, help?: string): Command {
  const spec = specOf(name)!;
  return {
    help: help ?? (spec.type === "list" ? `a JSON list of ${entryShape(spec)}.` : `${allowedValues(spec)}.`),
    read: (settings) => settings[name as keyof BloomSettings],
    change: (value) => ({ [name]: value }),
  };
}

function withWeights(gaussians: Gaussian[], weights: readonly number[]): BloomOptions {
  return { gaussians: gaussians.map((gaussian, i) => ({ ...gaussian, weight: weights[i] ?? 0 })) };
}

/** The medium Gaussian makes up the difference, so the small and the large share can be set in turn. */
function shareCommand(name: "weightSmall" | "weightLarge"): Command {
  const { index } = SHORTHANDS[name];
  const medium = SHORTHANDS.weightMedium.index;
  return {
    help: "a share of the glow, from 0 to 1. The medium Gaussian takes the rest.",
    read: ({ gaussians }) => Number(shares(gaussians)[index].toPrecision(12)),
    change: (value, { gaussians }) => {
      const room = 1 - checkNumber(name, value, 0, 1);
      const others = shares(gaussians).map((share, i) => (i === index || i === medium ? 0 : share));
      const taken = others.reduce((sum, share) => sum + share);
      const weights = others.map((share) => (taken > room ? (share * room) / taken : share));
      weights[index] = value as number;
      weights[medium] = Math.max(room - taken, 0);
      return withWeights(
        gaussians,
        weights.map((weight) => Number(weight.toPrecision(12))),
      );
    },
  };
}

const method: Command = {
  help: "1 for the medium Gaussian alone, 3 for three.",
  read: ({ gaussians }) => gaussians.filter(({ weight }) => weight > 0).length,
  change: (value, settings) => {
    if (value === 1 || value === "one") return withWeights(settings.gaussians, [0, 1]);
    if (value !== 3 && value !== "three") throw wrongValue("method", value, "1 or 3");
    const three = settings.gaussians.slice(0, 3);
    const weighted = three.every(({ weight }) => weight > 0) ? three : GAUSSIAN_SETTINGS.gaussians.default;
    const weights = weighted.map(({ weight }) => weight as number);
    return withWeights(settings.gaussians, weights);
  },
};

function allCommands(): Record<string, Command> {
  return {
    ...Object.fromEntries(optionNames().map((name) => [name, settingCommand(name)])),
    strength: settingCommand("intensity", "the same as intensity."),
    size: settingCommand("kernelSize", "the same as kernelSize."),
    method,
    weightSmall: shareCommand("weightSmall"),
    weightLarge: shareCommand("weightLarge"),
  };
}

function parseValue(text: string): unknown {
  const numbers = text
    .split(/\s*,\s*|\s+/)
    .map((word) => (/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(word) ? Number(word) : NaN));
  if (!numbers.includes(NaN) && (numbers.length === 1 || numbers.length === 3))
    return numbers.length === 1 ? numbers[0] : numbers;
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** Runs one line of the console and returns its answer. A wrong line throws, and changes nothing. */
export function runCommand(bloom: Tunable, line: string): string {
  if (typeof line !== "string") throw wrongValue("a command", line, 'text such as "kernelSize 32"');
  const [, word, rest] = /^([^\s=]*)[\s=]*([^]*)$/.exec(line.trim())!;
  const commands = allCommands();
  const names = Object.keys(commands);
  const nameOf = (typed: string): string => {
    const name = names.find((known) => known.toLowerCase() === typed.toLowerCase());
    if (!name) throw unknownName("command", typed, [...names, "help"]);
    return name;
  };
  if (word === "" || word.toLowerCase() === "help")
    return (rest ? [nameOf(rest)] : names).map((name) => `${name}: ${commands[name].help}`).join("\n");

  const name = nameOf(word);
  if (rest) bloom.set(commands[name].change(parseValue(rest), bloom.settings));
  return `${name} = ${JSON.stringify(commands[name].read(bloom.settings)) ?? "a texture"}`;
}
