import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import type { ClassDeclaration, Decorator, PropertyDeclaration } from 'typescript';
import { beforeAll, describe, expect, it } from '@jest/globals';
import { loadCompiler, ts } from '../../src/cli/source/compiler.js';
import { SourceEditor } from '../../src/cli/source/source-editor.js';
import { writeFiles } from '../../src/cli/source/write-files.js';
import { cleanUpAfterEach } from '../clean-up.js';
import { App, CHECKOUT, type Files } from './app.js';

const afterTest = cleanUpAfterEach();

beforeAll(() => loadCompiler([CHECKOUT]));

type Edit = (editor: SourceEditor, field: PropertyDeclaration, decorators: readonly Decorator[]) => void;

function edited(source: string, edit: Edit): string {
  const file = ts.createSourceFile('a.ts', source, ts.ScriptTarget.Latest, true);
  const field = (file.statements.find(ts.isClassDeclaration) as ClassDeclaration).members[0] as PropertyDeclaration;
  const editor = new SourceEditor(file);
  edit(editor, field, ts.getDecorators(field) ?? []);
  return editor.text();
}

describe('decorators', () => {
  it.each([
    ['class A { a = 1 }', 'class A { @First() @Last() a = 1 }'],
    ['class A { @B() readonly a = 1 }', 'class A { @First() @B() @Last() readonly a = 1 }'],
    [
      'class A {\r\n\t/** Doc */\r\n\t@B() // why\r\n\ta = 1\r\n}',
      'class A {\r\n\t/** Doc */\r\n\t@First()\r\n\t@B() // why\r\n\t@Last()\r\n\ta = 1\r\n}',
    ],
  ])('are added in the layout of %j', (source, expected) => {
    const add: Edit = (editor, field) => {
      editor.addDecorator(field, '@First()', 'first');
      editor.addDecorator(field, '@Last()', 'last');
    };
    expect(edited(source, add)).toBe(expected);
  });

  it.each([
    ['class A { @B() @C() a = 1 }', 'class A { a = 1 }'],
    ['class A {\r\n  @B() @C()\r\n  a = 1\r\n}', 'class A {\r\n  a = 1\r\n}'],
    ['class A {\n  @B() // why\n  @C()\n  a = 1\n}', 'class A {\n  // why\n  a = 1\n}'],
  ])('are removed from %j with their lines, and not with their comments', (source, expected) => {
    expect(edited(source, (editor, _field, all) => all.forEach((each) => editor.remove(each)))).toBe(expected);
  });

  it('cannot be replaced twice', () => {
    expect(() =>
      edited('class A { @B() a = 1 }', (editor, field, [decorator]) => {
        editor.replace(field, 'b = 2');
        editor.replace(decorator as Decorator, '@C()');
      }),
    ).toThrow('Two edits overlap');
  });
});

describe('imports', () => {
  const add: Edit = (editor, field) => editor.addDecorator(field, `@${editor.importName('Max', 'rules')}()`);

  it.each([
    ["import { Email, Min } from 'rules';", "import { Email, Max, Min } from 'rules';", 'Max'],
    ["import { Min, Email } from 'rules';", "import { Min, Email, Max } from 'rules';", 'Max'],
    ["import {\n  A, // a\n  Z,\n} from 'rules';", "import {\n  A, // a\n  Max,\n  Z,\n} from 'rules';", 'Max'],
    ["import {\n  A // a\n} from 'rules';", "import {\n  A, // a\n  Max\n} from 'rules';", 'Max'],
    ["import { Max as Most } from 'rules';", "import { Max as Most } from 'rules';", 'Most'],
    ["import * as r from 'rules';", "import * as r from 'rules';", 'r.Max'],
    ["import type { A } from 'rules';", "import type { A } from 'rules';\nimport { Max } from 'rules';", 'Max'],
    [
      'import a from "a"\nimport b from "./b"',
      'import a from "a"\nimport { Max } from "rules"\nimport b from "./b"',
      'Max',
    ],
    ["import { Max } from 'a';", "import { Max } from 'a';\nimport { Max as Max2 } from 'rules';", 'Max2'],
    ['// Licence\n\n/** Doc */', "// Licence\n\nimport { Max } from 'rules';\n\n/** Doc */", 'Max'],
  ])('grow from %j', (before, after, name) => {
    expect(edited(`${before}\nclass A { a = 1 }`, add)).toBe(`${after}\nclass A { @${name}() a = 1 }`);
  });

  it.each([
    ["import { B } from 'b';\n", ''],
    ["import { A1, B, Unused } from 'b';\n", "import { A1, Unused } from 'b';\n"],
    ["import { A1, B } from 'b';\n", "import { A1 } from 'b';\n"],
    ["import {\n  A1,\n  B,\n} from 'b';\n", "import {\n  A1,\n} from 'b';\n"],
    ["import A1, { B } from 'b';\n", "import A1 from 'b';\n"],
    ["import B, { A1 } from 'b';\n", "import { A1 } from 'b';\n"],
    ["import { B } from 'b';\nexport { B };\n", "import { B } from 'b';\nexport { B };\n"],
  ])('lose only the name whose last use is gone, from %j', (before, after) => {
    const source = `${before}class A { @B() a = 1 }`;
    expect(edited(source, (editor, _field, [b]) => editor.remove(b as Decorator))).toBe(`${after}class A { a = 1 }`);
  });

  it('can move a name to another module, and leave out one that is never used', () => {
    const move: Edit = (editor) => {
      editor.importName('Max', 'rules', true);
      editor.importName('Min', 'rules');
    };
    expect(edited("import { Max } from 'old';\n\nclass A { @Max() a = 1 }", move)).toBe(
      "import { Max } from 'rules';\n\nclass A { @Max() a = 1 }",
    );
  });
});

it.each([
  ["import 'a';", String.raw`'it\'s "x" \\"\n\u2028'`],
  ['import "a";', String.raw`"it's \"x\" \\\"\n\u2028"`],
])('writes any text as a literal in the quotes of %j', (head, literal) => {
  const set: Edit = (editor, field) => editor.insert(field.end, ` = ${editor.quote('it\'s "x" \\"\n\u2028')}`);
  expect(edited(`${head} class A { a }`, set)).toBe(`${head} class A { a = ${literal} }`);
});

describe('writing', () => {
  function appOf(files: Files): App {
    const app = new App(files);
    afterTest(() => app.remove());
    return app;
  }

  it.each([
    ['UTF-8', 'c3a9', 'c3a921'],
    ['UTF-8 with a mark', 'efbbbfc3a9', 'efbbbfc3a921'],
    ['UTF-16LE', 'fffee900', 'fffee9002100'],
    ['UTF-16BE', 'feff00e9', 'feff00e90021'],
  ])('keeps %s', (_name, before, after) => {
    const app = appOf({ 'a.ts': Buffer.from(before, 'hex') });
    writeFiles([{ path: app.path('a.ts'), before: 'é', after: 'é!' }]);
    expect(readFileSync(app.path('a.ts'), 'hex')).toBe(after);
  });

  it("keeps a file's mode and a link to it", () => {
    const app = appOf({ 'a.ts': 'a' });
    chmodSync(app.path('a.ts'), 0o750);
    symlinkSync('a.ts', app.path('link.ts'));
    writeFiles([{ path: app.path('link.ts'), before: 'a', after: 'b' }]);
    expect(app.read('a.ts')).toBe('b');
    expect(statSync(app.path('a.ts')).mode & 0o777).toBe(0o750);
    expect(lstatSync(app.path('link.ts')).isSymbolicLink()).toBe(true);
  });

  it.each([
    ['has changed since it was read', Buffer.from('other'), 'b'],
    ['is Latin-1, whose letters would be lost', Buffer.from('é', 'latin1'), '\uFFFD'],
  ])('changes no file if one %s', (_name, bytes, before) => {
    const app = appOf({ 'a.ts': 'a', 'b.ts': bytes });
    const changes = [
      { path: app.path('a.ts'), before: 'a', after: 'new' },
      { path: app.path('b.ts'), before, after: 'new' },
    ];
    expect(() => writeFiles(changes)).toThrow('No file was changed');
    expect([app.read('a.ts'), readFileSync(app.path('b.ts'))]).toEqual(['a', bytes]);
    expect(readdirSync(app.folder)).toEqual(['a.ts', 'b.ts', 'node_modules']);
  });
});
