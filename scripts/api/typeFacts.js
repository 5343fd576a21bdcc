// The package's declarations as short sentences. Each says one thing that a program may rely on, so whatever is removed
// or narrowed takes a sentence away, and whatever is added or widened leaves them all.
import { createRequire } from "node:module";

const ts = createRequire(import.meta.url)("typescript");

/** Types that many members use. They go by their names, and are spelled out once: as passed in, or as received. */
const PASSED_TYPES = ["BloomOptions", "StoredOptions", "BloomEffect", "Stages", "ViewState"];
const RECEIVED_TYPES = ["BloomSettings", "BloomVolume", "Planner", "EffectFrame"];
/** An effect only hands these on. Those of settings also grow with each new setting. */
const OPAQUE_TYPES =
  /^(SettingSpecs?|(Boolean|Choice|Color|Number)Spec|Shader|Target|CombineStep|Resource|Input|History|OwnTexture)$/;
/** Those that are exported under another name. */
const KNOWN_AS = { OutsideEffect: "BloomEffect" };
/** The names for either host, whose members are listed under the classes. */
const EITHER_HOST = ["Bloom", "BloomControls"];

/** The docs say that these classes of Babylon's are taken. Our types ask only for the members that we read. */
const CLASS_BY_MEMBERS = { "b,g,r": "a Color3", "x,y": "a Vector2", "getInternalTexture,url": "a Texture" };

/** The options that only some calls take. "BloomOptions" stands for the others. */
const NOT_EVERYWHERE = ["samples", "preserveColors"];

const NULLISH = ts.TypeFlags.Null | ts.TypeFlags.Undefined;

const unionMembers = (type) => (type.isUnion() ? type.types : [type]);
const isForeign = (declaration) => /node_modules\/(?!babylonjs-multi)/.test(declaration.getSourceFile().fileName);
/** What a mapped type makes up has no declaration. */
const isOurs = (symbol) => !symbol?.declarations?.length || !symbol.declarations.every(isForeign);

function isHidden({ name, valueDeclaration }) {
  const flags = valueDeclaration ? ts.getCombinedModifierFlags(valueDeclaration) : 0;
  return name.startsWith("#") || name === "prototype" || flags & ts.ModifierFlags.NonPublicAccessibilityModifier;
}

function isWritable(symbol) {
  if (symbol.flags & ts.SymbolFlags.Method) return false;
  if (symbol.flags & ts.SymbolFlags.Accessor) return Boolean(symbol.flags & ts.SymbolFlags.SetAccessor);
  if (symbol.flags & ts.SymbolFlags.Transient) return !(ts.getCheckFlags(symbol) & ts.CheckFlags.Readonly);
  return !(ts.getCombinedModifierFlags(symbol.valueDeclaration) & ts.ModifierFlags.Readonly);
}

/** @param entries Each entry point's name, and the path of its declarations in `program`. */
export function typeFacts(program, entries) {
  const checker = program.getTypeChecker();
  const facts = new Set();
  const spelledOut = new Set();
  const exportsOf = (path) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)));
  const resolve = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const options = checker.getDeclaredTypeOfSymbol(
    resolve(exportsOf(entries["."]).find(({ name }) => name === "BloomSettingsInput")),
  );

  /** By its shape, since TypeScript forgets the alias in `Readonly<BloomOptions>`. */
  function isOptions(type) {
    const countKeys = (each) => each.getProperties().filter(({ name }) => !NOT_EVERYWHERE.includes(name)).length;
    const hasAllKeys = countKeys(type) === countKeys(options);
    return hasAllKeys && checker.isTypeAssignableTo(type, options) && checker.isTypeAssignableTo(options, type);
  }

  function spellOutOnce(name, type) {
    if (spelledOut.has(name)) return name;
    spelledOut.add(name);
    spellOut(name, type, !RECEIVED_TYPES.includes(name));
    return name;
  }

  /** The name that stands for a type, or undefined if it has to be spelled out. */
  function nameOf(type) {
    const declared = (type.aliasSymbol ?? type.symbol)?.name;
    const name = Object.hasOwn(KNOWN_AS, declared) ? KNOWN_AS[declared] : declared;
    if (type.getProperty("gaussians") && /^(Values|BloomState)$/.test(name)) return "BloomState";
    if (isOptions(type)) return spellOutOnce("BloomOptions", options);
    if (EITHER_HOST.includes(name) || OPAQUE_TYPES.test(name)) return name;
    if (PASSED_TYPES.includes(name) || RECEIVED_TYPES.includes(name)) return spellOutOnce(name, type);
    if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return checker.typeToString(type);
    if (checker.isArrayType(type) || checker.isTupleType(type)) return undefined;
    const members = type
      .getProperties()
      .map((property) => property.name)
      .sort()
      .join();
    if (Object.hasOwn(CLASS_BY_MEMBERS, members)) return CLASS_BY_MEMBERS[members];
    const isDeclared = type.symbol?.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface);
    const isClass = type.symbol?.flags & ts.SymbolFlags.Class;
    return isDeclared && (isClass || !isOurs(type.symbol)) ? type.symbol.name : undefined;
  }

  /** `isInput`: the program passes the value in. Otherwise it receives it. */
  function describe(path, type, isInput) {
    const verb = isInput ? "takes" : "gives";
    const members = unionMembers(type);
    if (!isInput && !members.some(({ flags }) => flags & NULLISH)) facts.add(`${path} always has a value`);
    for (const member of members) {
      if (!isInput && member.flags & NULLISH) continue;
      const name = nameOf(member);
      if (name) facts.add(`${path} ${verb} ${name}`);
      else spellOut(path, member, isInput);
      if (name === "BloomOptions" && isInput && member.getProperty("samples")) {
        facts.add(`${path} needs only {}`);
        describeProperty(`${path}.samples`, member.getProperty("samples"), true);
      }
      if (name === "Promise") describe(`await ${path}`, checker.getAwaitedType(member), isInput);
    }
  }

  function spellOut(path, type, isInput) {
    if (checker.isArrayType(type) || checker.isTupleType(type)) {
      const isReadonly = type.target.readonly || type.symbol?.name === "ReadonlyArray";
      if (isReadonly === isInput) facts.add(`${path} ${isInput ? "takes a readonly" : "gives a mutable"} array`);
      const items = checker.getTypeArguments(type);
      return items.forEach((item, i) => describe(`${path}[${checker.isTupleType(type) ? i : ""}]`, item, isInput));
    }
    for (const signature of type.getCallSignatures()) describeCall(path, signature, isInput);
    const properties = type.getProperties().filter((property) => isOurs(property) && !isHidden(property));
    if (isInput && properties.length > 0) {
      const required = properties.filter(({ flags }) => !(flags & ts.SymbolFlags.Optional)).map(({ name }) => name);
      facts.add(`${path} needs only {${required.sort().join(", ")}}`);
    }
    for (const property of properties) describeProperty(`${path}.${property.name}`, property, isInput);
  }

  function describeProperty(path, property, isInput) {
    const type = checker.getTypeOfSymbol(property);
    describe(path, type, isInput);
    // The docs only read what a call returns.
    if (isInput || path.includes("()") || !isWritable(property)) return;
    const setter = property.declarations?.find(ts.isSetAccessorDeclaration);
    describe(path, setter ? checker.getTypeAtLocation(setter.parameters[0]) : type, true);
  }

  function describeCall(path, signature, isInput, withResult = true) {
    const { parameters } = signature;
    for (let count = 0; count <= parameters.length; count++) {
      const rest = parameters.slice(count);
      const canOmitRest = rest.every(({ valueDeclaration }) => checker.isOptionalParameter(valueDeclaration));
      if (canOmitRest) facts.add(`${path}() is called with ${count} arguments`);
    }
    parameters.forEach((parameter, i) => describe(`${path}(${i})`, checker.getTypeOfSymbol(parameter), !isInput));
    if (withResult) describe(`${path}()`, signature.getReturnType(), isInput);
  }

  function describeExport(name, symbol) {
    if (symbol.flags & ts.SymbolFlags.Class) {
      const [statics, instance] = [checker.getTypeOfSymbol(symbol), checker.getDeclaredTypeOfSymbol(symbol)];
      const [base] = checker.getBaseTypes(instance);
      if (base) facts.add(`${name} extends ${base.symbol.name}`);
      for (const signature of statics.getConstructSignatures()) describeCall(`new ${name}`, signature, false, false);
      spellOut(`typeof ${name}`, statics, false);
      spellOut(name, instance, false);
    } else if (symbol.flags & ts.SymbolFlags.Value) {
      describe(name, checker.getTypeOfSymbol(symbol), false);
    } else {
      const type = checker.getDeclaredTypeOfSymbol(symbol);
      if (type.isUnion() || !nameOf(type)) describe(name, type, true);
    }
  }

  for (const [entry, path] of Object.entries(entries)) {
    for (const exported of exportsOf(path)) {
      const symbol = resolve(exported);
      facts.add(`"${entry}" exports the ${symbol.flags & ts.SymbolFlags.Value ? "value" : "type"} ${exported.name}`);
      describeExport(exported.name, symbol);
    }
  }
  return [...facts];
}
