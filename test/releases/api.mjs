import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join, posix } from 'node:path';
import ts from 'typescript';
import { compareExport } from './compare-types.mjs';
import { broken, changed } from './review.mjs';

const OPTIONS = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.NodeNext, strict: true, types: [] };
const SYSTEMS = [
  { system: 'ESM', mode: ts.ModuleKind.ESNext, script: 'load.mjs', loader: 'await import' },
  { system: 'CommonJS', mode: ts.ModuleKind.CommonJS, script: 'load.cjs', loader: 'require' },
];

/** Each entry point and export of the release is still there in both module systems, and its type has only grown. */
export function checkApi({ folder, manifest }) {
  const entries = Object.entries(manifest.exports).flatMap(([path, target]) => {
    const specifier = posix.join(manifest.name, path);
    // A plain file, such as package.json, has no declarations, and `import` would need attributes for it.
    if (typeof target === 'string') return [{ specifier, ...SYSTEMS[1] }];
    const report = declarationsOfReport(join(folder, 'api', basename(target.import, '.js')));
    return SYSTEMS.map((system) => ({
      specifier,
      ...system,
      report,
      today: declarationsOf(specifier, system, folder),
    }));
  });
  const program = ts.createProgram(entries.flatMap(({ report, today }) => [report, today]).filter(Boolean), OPTIONS);
  const results = entries.map((entry) => checkEntry(entry, program, folder));
  const changes = results.flatMap((result) => result.changes ?? []);
  return [...results.flatMap((result) => result.breaks), ...bySubject(changes)];
}

function checkEntry(entry, program, folder) {
  const subject = `${entry.specifier} in ${entry.system}`;
  const { values, failure } = load(entry, folder);
  if (failure) return { breaks: [broken(subject, `does not load: ${failure}`)] };
  if (!entry.report) return { breaks: [] };
  if (!entry.today) return { breaks: [broken(subject, 'has no declarations')] };

  const checker = program.getTypeChecker();
  const today = exportsOf(entry.today, program);
  const breaks = [];
  const changes = [];
  for (const [name, before] of exportsOf(entry.report, program)) {
    const after = today.get(name);
    const isLost = (meaning) => before.flags & meaning && !((after?.flags ?? 0) & meaning);
    const isUnloaded = before.flags & ts.SymbolFlags.Value && !values.includes(name);
    if (isLost(ts.SymbolFlags.Value) || isLost(ts.SymbolFlags.Type) || isUnloaded) {
      breaks.push(broken(subject, `no longer exports ${name}`));
    } else {
      changes.push(...compareExport(checker, name, before, after));
    }
  }
  return { breaks, changes };
}

/** An API report is a declaration file in a code block. Without `export {}`, its private types would be exports. */
function declarationsOfReport(stem) {
  const [, declarations] = /^```ts\n(.*)^```$/ms.exec(readFileSync(`${stem}.api.md`, 'utf8'));
  writeFileSync(`${stem}.d.ts`, `${declarations}\nexport {};\n`);
  return `${stem}.d.ts`;
}

function declarationsOf(specifier, { mode }, folder) {
  const importer = join(folder, 'program.ts');
  const { resolvedModule } = ts.resolveModuleName(specifier, importer, OPTIONS, ts.sys, undefined, undefined, mode);
  return resolvedModule?.extension.startsWith('.d.') ? resolvedModule.resolvedFileName : undefined;
}

export function exportsOf(file, program) {
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(file));
  const declared = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  return new Map(checker.getExportsOfModule(module).map((symbol) => [symbol.name, declared(symbol)]));
}

function load({ specifier, script, loader }, folder) {
  const source = `
    try {
      const entry = ${loader}(${JSON.stringify(specifier)});
      console.log(JSON.stringify({ values: Object.keys(entry).filter((name) => entry[name] !== undefined) }));
    } catch (error) {
      console.log(JSON.stringify({ failure: String(error) }));
    }`;
  const file = join(folder, script);
  writeFileSync(file, source);
  return JSON.parse(execFileSync(process.execPath, [file], { encoding: 'utf8' }));
}

/** A type that many exports share is one finding, and needs one review. */
function bySubject(changes) {
  return [...new Set(changes.map(({ owner }) => owner))].map((owner) => {
    const lines = new Set(changes.filter((change) => change.owner === owner).map(({ text }) => text));
    return changed(`the type of ${owner}`, [...lines].sort((first, second) => (first < second ? -1 : 1)).join('\n'));
  });
}
