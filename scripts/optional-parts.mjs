// The engine names the code for every feature, so a bundler would keep all of it for the smallest DTO. The build turns
// that round: a part is called through a table, and is entered there by the initialiser of each export that needs it.
// Node runs every initialiser. A bundler drops those of unused exports, and with them the parts that nothing else enters.
import { relative } from 'node:path';

const READ = 'declaration/read';
const EMIT = 'engine/compile/emit';
const TASKS = ['engine/engine#performTasks'];

/**
 * Each part is `module#function`, and is called only for a class that uses the feature. `neededBy` is the name of an
 * export, or a pattern for the modules of constraints and mapped types whose exports all need it.
 * `test/weight/features.mjs` has a case for each.
 */
const FEATURES = [
  {
    neededBy: ['eitherOf'],
    parts: [`${READ}/value/read-value#readEither`, `${EMIT}/emit-either#emitEither`, `${EMIT}/emit-type#fitsNoBranch`],
  },
  { neededBy: ['tupleOf'], parts: [`${READ}/value/read-value#asList`, `${EMIT}/emit-value#emitTuple`] },
  {
    neededBy: ['eitherOf', 'tupleOf', 'constrained'],
    parts: [`${READ}/value/reference-hint#composedHint`, `${READ}/value/declared-type#joinAll`],
  },
  { neededBy: ['constrained'], parts: [`${READ}/value/read-value#ownConstraints`] },
  {
    neededBy: ['recordOf', 'Keys', 'defineConstraint'],
    parts: [`${EMIT}/emit-value#emitRecord`, `${EMIT}/emit-type#emitGatherEntries`],
  },
  {
    neededBy: ['unionOf'],
    parts: [
      `${READ}/value/reference-hint#unionHint`,
      `${READ}/read-class#checkOwnerTag`,
      'engine/declaration-checker#checkTag',
      `${EMIT}/emit-object#emitUnion`,
      `${EMIT}/emit-fields#emitTag`,
    ],
  },
  {
    neededBy: ['Convert'],
    parts: [
      `${READ}/value/conversions#readConversion`,
      `${READ}/value/conversions#uncheckedResultWarning`,
      `${EMIT}/emit-input#emitConvert`,
    ],
  },
  { neededBy: ['Valid'], parts: [`${READ}/value/declared-type#joinedType`, `${READ}/value/declared-type#redeclared`] },
  {
    neededBy: ['GroupSequence'],
    parts: ['engine/compile/stages#planSequence', 'engine/compile/stages#emitStages', ...TASKS],
  },
  { neededBy: ['PartialType'], parts: ['engine/declaration-checker#checkPartialModels'] },
  {
    neededBy: [/\bprepareObject\b/],
    parts: [
      `${READ}/read-class#readObjectRule`,
      'engine/declaration-checker#checkAlternatives',
      `${EMIT}/emit-object-rule#emitObjectRule`,
      ...TASKS,
    ],
  },
  { neededBy: [/\bask\b|\bonFieldOrClass\b/], parts: ['engine/deferred/user-rule-task#userRuleTask', ...TASKS] },
  { neededBy: [/\breader\b/], parts: [`${READ}/value/parsers#withOneParser`] },
];

const TABLE = '\0optional-parts';

/** The ESM and the CommonJS build may both be in one bundle, and a class of one be checked by the other. */
const tableModule = (folder, version) => `
import { DeclarationError } from ${JSON.stringify(`${folder}/declaration/declaration-error.js`)};
const own = {};
const shared = () => (globalThis[Symbol.for('nestjs-constraints.parts.${version}')] ??= {});
export function entering(parts, value) {
  Object.assign(shared(), Object.assign(own, parts));
  return value;
}
export function partNamed(name) {
  const part = own[name] ?? shared()[name];
  if (part) return part;
  throw new DeclarationError('This bundle lacks ' + name + ', as a class is from another version of nestjs-constraints. Bundle one version.');
}`;

const split = (part) => part.split('#');
const declarationOf = (statement) => statement.declaration ?? statement;

/** The edits that make a module's parts be called through the table. Each stays exported under another name. */
function partEdits(module, statements) {
  const names = new Set(
    FEATURES.flatMap(({ parts }) => parts.map(split)).flatMap(([home, name]) => (home === module ? name : [])),
  );
  return [...names].flatMap((name) => {
    const statement = statements.find((each) => declarationOf(each).id?.name === name);
    if (!statement) throw new Error(`${module} has no function ${name}.`);
    const { id } = declarationOf(statement);
    const stub = `${statement.declaration ? 'export ' : ''}function ${name}(...args) { return partNamed('${name}')(...args); }`;
    return { start: statement.start, end: id.end, text: `${stub}\nexport function ${name}Part` };
  });
}

function partsNeededBy(name, module, code) {
  const mayMatch = /^(?:constraints|declaration\/mapped)\//.test(module);
  const isNeeded = (need) => (typeof need === 'string' ? need === name : mayMatch && need.test(code));
  return [...new Set(FEATURES.flatMap(({ neededBy, parts }) => (neededBy.some(isNeeded) ? parts : [])))];
}

/** A rollup plugin for the modules in `folder`. */
export function optionalParts(folder, version) {
  const matched = new Set();
  return {
    name: 'optional-parts',
    resolveId: (source) => (source === TABLE ? TABLE : null),
    load: (id) => (id === TABLE ? tableModule(folder, version) : null),
    transform(code, id) {
      if (id === TABLE) return null;
      const module = relative(folder, id).replaceAll('\\', '/').replace(/\.js$/, '');
      const statements = this.parse(code).body;
      const edits = partEdits(module, statements);
      const imported = new Set();
      for (const { declaration } of statements.filter((each) => each.declaration)) {
        const { id: { name } = {}, init = declaration } = declaration.declarations?.[0] ?? declaration;
        const parts = declaration.type === 'ClassDeclaration' ? [] : partsNeededBy(name, module, code);
        if (parts.length === 0) continue;
        for (const part of parts) imported.add(part);
        matched.add(name);
        const table = parts.map(split).map(([, part]) => `${part}: ${part}Part`);
        const value = `entering({ ${table.join(', ')} }, ${code.slice(init.start, init.end)})`;
        edits.push({ start: declaration.start, end: declaration.end, text: `const ${name} = ${value};` });
      }
      if (edits.length === 0) return null;
      const imports = [...imported]
        .map(split)
        .map(([home, name]) => `import { ${name}Part } from ${JSON.stringify(`${folder}/${home}.js`)};`);
      const edited = edits
        .sort((first, second) => second.start - first.start)
        .reduce((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), code);
      return [`import { entering, partNamed } from ${JSON.stringify(TABLE)};`, ...imports, edited].join('\n');
    },
    buildEnd(error) {
      const missing = FEATURES.flatMap(({ neededBy }) => neededBy).find(
        (need) => typeof need === 'string' && !matched.has(need),
      );
      if (!error && missing) throw new Error(`Nothing exports ${missing}.`);
    },
  };
}
