// Holds the compiler's errors for `mistakes.ts` to the words that name each fix.
import { readFileSync } from 'node:fs';
import ts from 'typescript';

const FILE = 'test/compiler-errors/mistakes.ts';

const { options } = ts.getParsedCommandLineOfConfigFile('tsconfig.types.json', {}, ts.sys);
const program = ts.createProgram([FILE], options);
const source = program.getSourceFile(FILE);
const errors = program.getSemanticDiagnostics(source).map(({ start, messageText }) => ({
  line: source.getLineAndCharacterOfPosition(start).line,
  text: ts.flattenDiagnosticMessageText(messageText, '\n'),
}));

const expected = readFileSync(FILE, 'utf8')
  .split('\n')
  .flatMap((text, line) => (text.startsWith('  // ') ? { line: line + 1, words: text.slice('  // '.length) } : []));
const problems = expected.flatMap(({ line, words }) => {
  const texts = errors.filter((error) => error.line === line).map(({ text }) => text);
  return texts.some((text) => text.includes(words))
    ? []
    : `${FILE}:${line + 1}: no error says "${words}".\n${texts.join('\n')}`;
});
console.log(problems.join('\n\n') || `The compiler names the fix for ${expected.length} mistakes.`);
if (problems.length > 0 || expected.length === 0) process.exitCode = 1;
