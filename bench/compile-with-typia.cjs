// node compile-with-typia.cjs <file>: writes its JavaScript beside it.
const ts = require('typescript');
const { default: transform } = require('typia/lib/transform');

const options = { strict: true, skipLibCheck: true, target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.NodeNext };
const program = ts.createProgram([process.argv[2]], options);
const addDiagnostic = ({ messageText }) => {
  throw new Error(ts.flattenDiagnosticMessageText(messageText, '\n'));
};
program.emit(undefined, undefined, undefined, false, { before: [transform(program, {}, { addDiagnostic })] });
