// Rewrites tsc's output. Its comments stay, and so do the names of variables, functions and classes.
import { posix } from "node:path";
import { isOptional } from "../optionalEffects.js";
import { isMemberName, isShorthand, isText, namesUniform, nodesIn, ts } from "./syntax.js";

/** The module whose texts are shaders. */
export const SHADER_MODULE = "generated/allShaders";

/** The two that are used often enough to be cheaper by a name of their own, and the module that gives them one. */
const ALIASED = /^Math\.(max|min)$/;
const ALIAS_MODULE = "generated/aliases.js";

/** By how common they are in minified code. A pair of common letters costs gzip no more than one rare letter. */
const LETTERS = [..."etirsnaolchdfumpgbvxywkjqz"];
const CAPITALS = LETTERS.map((letter) => letter.toUpperCase());
const PAIRS = LETTERS.flatMap((first, i) => LETTERS.map((second, j) => [first + second, i + j]))
  .sort(([, a], [, b]) => a - b)
  .map(([pair]) => pair);

/**
 * The names that are used most get the shortest. None becomes a name that the code has already.
 * @param neighbours The members that each has to differ from. Without an entry, that is all of them.
 */
function shortNames(files, { members, neighbours, shaderNames }) {
  const uses = new Map();
  for (const file of files) {
    // Only the main entry's size is held to a limit.
    const worth = isOptional(file.fileName) ? 0 : 1;
    for (const node of nodesIn(file))
      if (isMemberName(node) || isText(node)) uses.set(node.text, (uses.get(node.text) ?? 0) + worth);
  }
  const pairUp = (names, candidates, rivals) => {
    const free = candidates.filter((name) => !uses.has(name));
    const short = new Map();
    for (const name of names.toSorted((a, b) => uses.get(b) - uses.get(a))) {
      const taken = new Set([...(rivals?.get(name) ?? names)].map((other) => short.get(other)));
      short.set(name, free.find((candidate) => !taken.has(candidate)) ?? name);
    }
    return short;
  };
  // In a shader, single letters are locals, and `_a` or `_1a` is a function or a constant.
  const inShaders = [...CAPITALS, ...PAIRS].map((name) => `_${name}`);
  return new Map([
    ...pairUp(members, [...LETTERS, ...CAPITALS, ...PAIRS], neighbours),
    ...pairUp(shaderNames, inShaders),
  ]);
}

/** The `const NAME = 1` at the top level of a module, by name. */
function ownNumbers(file) {
  const constants = file.statements
    .filter((statement) => ts.isVariableStatement(statement) && statement.declarationList.flags & ts.NodeFlags.Const)
    .flatMap(({ declarationList }) => declarationList.declarations)
    .filter(({ name, initializer }) => ts.isIdentifier(name) && ts.isNumericLiteral(initializer));
  return new Map(constants.map(({ name, initializer }) => [name.text, initializer.getText()]));
}

/** Its own and those that it imports, but for a name that it declares twice, where one hides the other. */
function numbersIn(file, files) {
  const numbers = ownNumbers(file);
  for (const { moduleSpecifier, importClause } of file.statements.filter(ts.isImportDeclaration)) {
    const from = files.get(posix.join(file.fileName, "..", moduleSpecifier.text));
    for (const { name, propertyName = name } of (from && importClause?.namedBindings?.elements) ?? [])
      numbers.set(name.text, ownNumbers(from).get(propertyName.text));
  }
  const declared = new Set();
  for (const node of nodesIn(file)) {
    if (!declaresVariable(node)) continue;
    if (declared.has(node.text)) numbers.delete(node.text);
    declared.add(node.text);
  }
  return numbers;
}

const declaresVariable = (node) =>
  ts.isIdentifier(node) && node.parent.name === node && (ts.isBindingElement(node.parent) || !isMemberName(node));

const readsVariable = (node) =>
  ts.isIdentifier(node) && node.parent.name !== node && node.parent.propertyName !== node && node.parent.label !== node;

/** Whether a statement may need the function of this name while its module loads. */
function mayNeed(name, node) {
  if (ts.isFunctionLike(node)) return false;
  if (ts.isCallOrNewExpression(node) || (ts.isIdentifier(node) && node.text === name)) return true;
  return !!ts.forEachChild(node, (child) => mayNeed(name, child));
}

/** Such as a cast, once its types are gone. A minifier drops the calls of one that is declared with `function`. */
function isIdentity({ parameters, body }) {
  const result = ts.isBlock(body) ? body.statements[0]?.getText() : `return ${body.getText()};`;
  return parameters.length === 1 && result === `return ${parameters[0].getText()};`;
}

/**
 * Edits that declare an identity with `function`, and a class with `const`. Within a named class the name takes up a
 * letter, so its methods' variables get other letters than those of functions, and gzip finds less that is alike.
 */
function toOtherForm(statement) {
  const exported = statement.modifiers?.map((modifier) => `${modifier.getText()} `).join("") ?? "";
  const [start, end] = [statement.getStart(), statement.end];
  if (ts.isClassDeclaration(statement) && !exported.includes("default")) {
    const { name, members } = statement;
    // Its static members may need its name before the constant has a value.
    if (members.some((member) => /^static\b/.test(member.getText()))) return [];
    return [
      [start, name.end, `${exported}const ${name.text} = class`],
      [end, end, ";"],
    ];
  }
  const [{ name, initializer } = {}, more] = statement.declarationList?.declarations ?? [];
  if (more || !initializer || !ts.isArrowFunction(initializer) || initializer.modifiers || !isIdentity(initializer))
    return [];
  return [[start, end, `${exported}function ${name.text}(value) { return value; }`]];
}

/** Edits that make `const name = () => {};` of each top-level function that nothing can tell from that. */
function toArrows({ statements, text }) {
  const needsOwnScope = (node) => node.kind === ts.SyntaxKind.ThisKeyword || node.text === "arguments";
  return statements.flatMap((statement, i) => {
    if (!ts.isFunctionDeclaration(statement) || isIdentity(statement) || nodesIn(statement).some(needsOwnScope))
      return [];
    const { name, body, end } = statement;
    const start = statement.getStart();
    const [, exported] = /^(export |)function $/.exec(text.slice(start, name?.getStart())) ?? [];
    if (exported === undefined || statements.slice(0, i).some((before) => mayNeed(name.text, before))) return [];
    return [
      [start, name.end, `${exported}const ${name.text} = `],
      [body.pos, body.pos, " =>"],
      [end, end, ";"],
    ];
  });
}

/** Edits that call `Math.max` and `Math.min` by their aliases. */
function toAliases(file) {
  const calls = nodesIn(file).filter((node) => ts.isPropertyAccessExpression(node) && ALIASED.test(node.getText()));
  if (calls.length === 0) return [];
  const from = posix.relative(posix.dirname(file.fileName), ALIAS_MODULE).replace(/^\w/, "./$&");
  return [
    ...calls.map((node) => [node.getStart(), node.end, `Math_${node.name.text}`]),
    [file.end, file.end, `\nimport { Math_max, Math_min } from "${from}";\n`],
  ];
}

/** Each edit is a start, an end, and what replaces the text between them. */
const edited = (whole, edits) =>
  edits
    .sort(([a], [b]) => b - a)
    .reduce((text, [start, end, put]) => text.slice(0, start) + put + text.slice(end), whole);

/**
 * Shortens names, writes each named number where it is used, and declares things in the form that minifies best.
 * @param modules The text of each module, by its path.
 */
export function rewriteModules(modules, names) {
  const { shaderNames } = names;
  const parse = (path, text) => ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
  const files = new Map(Object.entries(modules).map(([path, text]) => [path, parse(path, text)]));
  const short = shortNames([...files.values()], names);
  const inShader = (word) => (shaderNames.includes(word) ? short.get(word) : word);

  const rewritten = [...files].map(([path, file]) => {
    const numbers = numbersIn(file, files);
    const replacement = (node) => {
      const { text } = node;
      if (isMemberName(node) && short.has(text)) return short.get(text) + (isShorthand(node) ? `: ${text}` : "");
      if (readsVariable(node) && numbers.get(text)) {
        const number = numbers.get(text);
        return `/* ${text} */ ${ts.isPropertyAccessExpression(node.parent) ? `(${number})` : number}`;
      }
      if (ts.isStringLiteral(node) && (namesUniform(node) || path === `${SHADER_MODULE}.js`))
        return JSON.stringify(text.replace(/\w+/g, inShader));
    };
    const edits = nodesIn(file).flatMap((node) => {
      const replaced = replacement(node);
      return replaced ? [[node.getStart(), node.end, replaced]] : [];
    });
    const forms = [toArrows, toAliases].flatMap((editsOf) => editsOf(file));
    return [path, edited(file.text, [...edits, ...forms, ...file.statements.flatMap(toOtherForm)])];
  });
  return {
    ...Object.fromEntries(rewritten),
    [ALIAS_MODULE]: "export const { max: Math_max, min: Math_min } = Math;\n",
  };
}
