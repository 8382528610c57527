// Holds each folder of src/ to what it may import. Data flows one way, and only nest/ knows Nest.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import ts from 'typescript';

const NEST = ['@nestjs/common', '@nestjs/core', 'rxjs', 'node:buffer', 'node:http', 'node:module'];

const MAY_IMPORT = {
  declaration: ['reflect-metadata'],
  binding: ['declaration'],
  messages: ['declaration', 'negotiator'],
  constraints: ['declaration', 'binding', 'date-fns', 'ibantools', 'validator'],
  engine: ['declaration', 'binding', 'messages'],
  export: ['declaration', 'binding', 'messages', 'engine'],
  nest: ['declaration', 'binding', 'messages', 'engine', 'export', ...NEST],
  'core.ts': ['declaration', 'messages', 'constraints', 'engine', 'export'],
  'index.ts': ['core.js', 'nest'],
  'locales.ts': ['messages'],
  'sql.ts': ['export'],
};

/** A folder or file directly under src/, or a package. */
function areaOf(specifier, file) {
  if (specifier.startsWith('.')) return relative('src', join('src', dirname(file), specifier)).split(sep)[0];
  return specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
}

function problemsOf(file) {
  const [area] = file.split(sep);
  if (!MAY_IMPORT[area]) return [`src/${file}: ${area} is not one of the known folders and entries`];
  const source = readFileSync(join('src', file), 'utf8');
  const problems = ts
    .preProcessFile(source, true, true)
    .importedFiles.filter(({ fileName }) => ![area, ...MAY_IMPORT[area]].includes(areaOf(fileName, file)))
    .map(({ fileName }) => `src/${file}: ${area} may not import ${fileName}`);
  const isEntry = area === file;
  if (isEntry && !ts.createSourceFile(file, source, ts.ScriptTarget.Latest).statements.every(ts.isExportDeclaration)) {
    problems.push(`src/${file}: an entry holds nothing but exports`);
  }
  return problems;
}

const files = readdirSync('src', { recursive: true }).filter(
  (file) => /\.c?ts$/.test(file) && !/\.(?:spec|test-d)\.ts$/.test(file),
);
const problems = files.flatMap(problemsOf);
console.log(problems.join('\n') || `${files.length} files keep to their folders' boundaries.`);
process.exitCode = problems.length > 0 ? 1 : 0;
