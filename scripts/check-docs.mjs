// Compiles, runs and `check`s every example in the docs against the built package, and checks links and the index of exports.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { formatDiagnostics } from './diagnostics.mjs';
import { compileExamples, pagesIn, runExamples, writeExamples } from './examples.mjs';

const ENTRIES = ['index', 'locales', 'sql', 'class-validator'].map((entry) => `dist/esm/${entry}.d.ts`);
const pages = [...pagesIn('.'), 'CHANGELOG.md', 'CONTRIBUTING.md', 'SECURITY.md'];
const textOf = (page) => readFileSync(page, 'utf8');
const shipped = ['README.md', ...JSON.parse(textOf('package.json')).files];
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
    else if (!shipped.some((name) => target === name || target.startsWith(`${name}/`)))
      problems.push(`${page}: the link to ${link} leads out of the installed package`);
  }
}

const examples = writeExamples(pages, '.build/docs');
const program = compileExamples([...examples.map(({ file }) => file), ...ENTRIES]);
problems.push(...formatDiagnostics(ts.getPreEmitDiagnostics(program)));
for (const { file, crash, printed } of await runExamples(examples)) {
  problems.push(crash ? `${file} failed:\n${crash}` : `${file} printed:\n${printed}`);
}

const tsconfig = { extends: '../../tsconfig.json', compilerOptions: { paths: {} }, include: ['.'] };
writeFileSync('.build/docs/tsconfig.json', JSON.stringify(tsconfig));
const checked = spawnSync(process.execPath, ['dist/cli.js', 'check', '-p', '.build/docs'], { encoding: 'utf8' });
if (checked.status !== 0) problems.push(checked.stdout + checked.stderr);

const checker = program.getTypeChecker();
const exported = ENTRIES.flatMap((entry) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry))),
);
const index = textOf('docs/reference/api.md');
for (const symbol of exported) {
  if (!index.includes(`\`${symbol.name}\``)) problems.push(`docs/reference/api.md lacks the export ${symbol.name}`);
  const declared = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  if (declared.getDocumentationComment(checker).length === 0)
    problems.push(`The export ${symbol.name} has no doc comment`);
}

console.log(problems.join('\n') || `${examples.length} examples ran, and ${exported.length} exports are documented.`);
process.exitCode = problems.length > 0 ? 1 : 0;
