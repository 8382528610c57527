import type { Symbol as TsSymbol } from 'typescript';
import { ts } from '../../source/compiler.js';
import { moduleOf } from '../../source/imports.js';
import { CORE_ENTRY, isLibrary, LIBRARY, specifiersIn } from '../../source/read/origins.js';
import type { FieldNode } from '../../source/read/syntax.js';
import { isTypeOnly, resolveAlias, valueNamed } from '../../source/read/types.js';
import type { SourceEditor } from '../../source/source-editor.js';
import type { StandIns } from '../stand-in/stand-ins.js';
import type { Fix } from './fix.js';
import { ourDecoratorsOn } from './our-decorators.js';
import { FOR_MESSAGES, type NameWriter } from './spelling.js';

/** The entry that the file imports from, or else the one that the app does. `/core` is for code without Nest. */
function entryFor({ file }: SourceEditor, { exports }: StandIns): string {
  const own = specifiersIn(file).find(({ text }) => text === LIBRARY || text === CORE_ENTRY);
  return own?.text ?? ([...exports.values()].some(({ module }) => module === LIBRARY) ? LIBRARY : CORE_ENTRY);
}

function writerFor(node: FieldNode, editor: SourceEditor, standIns: StandIns, imported: Set<string>): NameWriter {
  const { checker, exports } = standIns;
  return {
    libraryName(name) {
      const inScope = valueNamed(name, node, checker);
      const known = inScope && !isTypeOnly(inScope) ? exports.get(resolveAlias(inScope, checker)) : undefined;
      return known?.name === name && isLibrary(known.module)
        ? name
        : editor.importName(name, entryFor(editor, standIns));
    },
    appName(symbol: TsSymbol) {
      const specifier = isTypeOnly(symbol) ? symbol.declarations?.find(ts.isImportSpecifier) : undefined;
      const declaration = specifier && ts.findAncestor(specifier, ts.isImportDeclaration);
      if (!specifier || !declaration) return symbol.name;
      imported.add(symbol.name);
      return editor.importName(
        (specifier.propertyName ?? specifier.name).text,
        moduleOf(declaration),
        true,
        symbol.name,
      );
    },
    quote: (text) => editor.quote(text),
  };
}

/** Returns what it did, a phrase for each edit. */
export function applyFixes(node: FieldNode, fixes: readonly Fix[], editor: SourceEditor, standIns: StandIns): string[] {
  const done: string[] = [];
  const imported = new Set<string>();
  const writer = writerFor(node, editor, standIns, imported);
  const ours = ourDecoratorsOn(node, standIns);
  const valid = ours.findLast(({ name }) => name === 'Valid');
  const type = fixes.find((fix) => fix.type)?.type;
  let added = (['presence', 'rule', 'type'] as const).flatMap((role) => fixes.filter((fix) => fix.role === role));
  if (valid && type) {
    const [old] = valid.call.arguments;
    if (old) editor.replace(old, type.write(writer));
    else editor.insert(valid.call.arguments.pos, type.write(writer));
    const before = valid.decorator.getText().replaceAll(/\s+/g, ' ');
    done.push(`replaced ${before} with @Valid(${type.write(FOR_MESSAGES)})`);
    added = added.filter((fix) => !fix.type);
  } else if (valid?.call.arguments.length === 0) {
    // A bare `@Valid()` only says that the field is bound, and so does any rule.
    const replacement = added.findLast(({ role }) => role !== 'presence' || ours[0] === valid);
    if (replacement) {
      editor.replace(valid.decorator, `@${replacement.decorator.write(writer)}`);
      done.push(`replaced @Valid() with @${replacement.decorator.write(FOR_MESSAGES)}`);
    }
    added = added.filter((fix) => fix !== replacement);
  }
  for (const { decorator, role } of added) {
    const before = role === 'presence' ? ours[0]?.decorator : role === 'rule' ? valid?.decorator : undefined;
    editor.addDecorator(node, `@${decorator.write(writer)}`, before ?? 'last');
    done.push(`added @${decorator.write(FOR_MESSAGES)}`);
  }
  return [...done, ...[...imported].map((name) => `imported ${name} without 'type'`)];
}
