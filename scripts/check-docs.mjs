// Compiles and runs every example in the docs against the built package, and checks links and the index of exports.
// A block marked `ts fragment` is not a whole module, and is left out.
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import ts from 'typescript';

const FOLDER = '.build/docs';
const ENTRIES = ['index', 'locales', 'sql'].map((entry) => `dist/esm/${entry}.d.ts`);
const pages = ['README.md', ...readdirSync('docs').map((page) => join('docs', page))];
const textOf = (page) => readFileSync(page, 'utf8');
const problems = [];

function anchorsOf(page) {
  const headings = textOf(page).match(/^#+ .*/gm) ?? [];
  return headings.map((heading) =>
    heading
      .replace(/^#+ /, '')
      .toLowerCase()
      .replaceAll(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

for (const page of pages) {
  for (const [, link] of textOf(page).matchAll(/\]\((?!https?:)([\w./#-]+)\)/g)) {
    const [file, anchor] = link.split('#');
    const target = file ? join(dirname(page), file) : page;
    if (!existsSync(target) || (anchor && !anchorsOf(target).includes(anchor)))
      problems.push(`${page}: the link to ${link} is broken`);
  }
}

rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER, { recursive: true });
const examples = pages.flatMap((page) =>
  [...textOf(page).matchAll(/^```ts\n(.*?)^```$/gms)].map(([, source], index) => {
    const file = join(FOLDER, `${basename(page, '.md')}-${index + 1}.ts`);
    writeFileSync(file, source);
    return { file, prints: [...source.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line) };
  }),
);

const program = ts.createProgram([...examples.map(({ file }) => file), ...ENTRIES], {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  types: ['node', 'multer'],
  strict: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  skipLibCheck: true,
});
const host = { getCanonicalFileName: String, getCurrentDirectory: () => process.cwd(), getNewLine: () => '\n' };
problems.push(...ts.getPreEmitDiagnostics(program).map((diagnostic) => ts.formatDiagnostic(diagnostic, host)));
program.emit();

for (const { file, prints } of examples) {
  try {
    const { stdout } = await promisify(execFile)(process.execPath, [file.replace(/ts$/, 'js')], { timeout: 60_000 });
    if (prints.length > 0 && stdout.trimEnd() !== prints.join('\n')) problems.push(`${file} printed:\n${stdout}`);
  } catch (error) {
    problems.push(`${file} failed:\n${error.stderr}`);
  }
}

const checker = program.getTypeChecker();
const exported = ENTRIES.flatMap((entry) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry))),
);
const index = textOf('docs/api.md');
for (const symbol of exported) {
  if (!index.includes(`\`${symbol.name}\``)) problems.push(`docs/api.md lacks the export ${symbol.name}`);
  const declared = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  if (declared.getDocumentationComment(checker).length === 0)
    problems.push(`The export ${symbol.name} has no doc comment`);
}

console.log(problems.join('\n') || `${examples.length} examples ran, and ${exported.length} exports are documented.`);
process.exitCode = problems.length > 0 ? 1 : 0;
