// Compiles an app with its own TypeScript, and notes what the comparison needs to know of its source.
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative } from 'node:path';

function find(ts, root, test) {
  const found = test(root) ? [root] : [];
  ts.forEachChild(root, (child) => void found.push(...find(ts, child, test)));
  return found;
}

/** For each class, by name: its fields, each with the names of the classes that declare it. */
function fieldsOf(ts, checker, files) {
  const classes = new Map();
  for (const node of files.flatMap((file) => find(ts, file, ts.isClassDeclaration)).filter(({ name }) => name)) {
    const fields = classes.get(node.name.text) ?? new Map();
    for (const { name, declarations = [] } of checker.getTypeAtLocation(node).getProperties()) {
      const owners = declarations.filter(ts.isPropertyDeclaration).map(({ parent }) => parent.name?.text);
      if (owners.length > 0) fields.set(name, owners);
    }
    classes.set(node.name.text, fields);
  }
  return classes;
}

/** The global pipe and the module's options, each as a module of its own, so that neither `main.ts` nor the root module has to run. */
function setUpIn(ts, file, options) {
  const imports = file.statements.filter(ts.isImportDeclaration).map((each) => each.getText());
  return find(ts, file, ts.isCallExpression).flatMap((call) => {
    const [, kind] = /(useGlobalPipes|ValidationModule\.forRoot)$/.exec(call.expression.getText()) ?? [];
    if (!kind || file.fileName.endsWith('spec.ts')) return [];
    const source = [...imports, `export const given = [${call.arguments.map((each) => each.getText()).join()}];`];
    const { outputText } = ts.transpileModule(source.join('\n'), { compilerOptions: options });
    return [{ kind: kind === 'useGlobalPipes' ? 'pipes' : 'options', outputText }];
  });
}

/** Emits `root` into `outDir`, as ESM unless `module` names another kind. */
export function compile({ tsconfig, root, outDir, module }) {
  const ts = createRequire(tsconfig)('typescript');
  const config = ts.getParsedCommandLineOfConfigFile(tsconfig, undefined, ts.sys);
  const emitted = { module: module ? ts.ModuleKind[module] : ts.ModuleKind.ESNext, target: config.options.target };
  const plain = { noEmit: false, declaration: false, incremental: false, sourceMap: false, rootDir: root, outDir };
  const program = ts.createProgram(config.fileNames, { ...config.options, ...(module && emitted), ...plain });
  const isOwn = (file) => !file.isDeclarationFile && !file.fileName.includes('/node_modules/');
  const files = program.getSourceFiles().filter(isOwn);
  const errors = files
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
    .map(({ file, code, messageText }) => ({
      place: `${relative(root, file.fileName)} TS${code}`,
      message: ts.flattenDiagnosticMessageText(messageText, ' '),
    }));

  program.emit();
  const outputOf = ({ fileName }) => join(outDir, relative(root, fileName)).replace(/\.ts$/, '.js');
  const setUp = {};
  for (const file of files) {
    for (const { kind, outputText } of setUpIn(ts, file, { ...emitted, esModuleInterop: true })) {
      const path = outputOf(file).replace(/\.js$/, `.${kind}.js`);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, outputText);
      setUp[kind] ??= path;
    }
  }
  return {
    errors,
    setUp,
    fields: fieldsOf(ts, program.getTypeChecker(), files),
    controllers: files.filter(({ text }) => /^@Controller\(/m.test(text)).map(outputOf),
    dtos: files
      .filter(
        ({ text, fileName }) =>
          /from '(?:class-validator|nestjs-constraints)/.test(text) &&
          /class /.test(text) &&
          !fileName.endsWith('spec.ts'),
      )
      .map(outputOf),
  };
}
