// Nest's `ValidationPipe`, wherever the app sets it up.
import type { CallExpression, Expression, Node, ObjectLiteralExpression, SourceFile } from 'typescript';
import { ts } from '../../source/compiler.js';
import { LIBRARY } from '../../source/read/origins.js';
import { findAll, nodeIdOf, parentOf, unwrapped } from '../../source/read/syntax.js';
import type { Classes, Dto } from './classes.js';
import { functionOf, type Properties, propertiesOf, resolveValue, returnValueOf } from './constants.js';
import type { DirectCall } from './direct-calls.js';
import { buildsOnClassValidator, declarationOf, isExport } from './names.js';
import { type Profile, readProfile } from './profile.js';

export interface Pipe {
  /** The expression at the place where the pipe is used. */
  readonly node: Expression;
  readonly options: Properties;
  readonly optionsNode?: Expression | undefined;
  /** The pipe's options, or the reason why they cannot be determined. */
  readonly profile: Profile | string;
  /** The app's subclass, if that has a `transform` of its own. It stays, as a subclass of our pipe. */
  readonly subclass?: Dto;
  /** For `ParseArrayPipe`, the class of the elements. */
  readonly items?: Expression;
}

export interface GlobalPipe extends Pipe {
  /** The call of `useGlobalPipes`, the `APP_PIPE` provider, or the options whose `fallback` it is. */
  readonly site: CallExpression | ObjectLiteralExpression;
}

const NEST = '@nestjs/common';

export function superCallOf({ node }: Dto): CallExpression | undefined {
  return findAll(node, ts.isCallExpression).find(({ expression }) => expression.kind === ts.SyntaxKind.SuperKeyword);
}

export function isTestFile(node: Node): boolean {
  return /[.-](?:spec|test)\.[cm]?ts$/.test(node.getSourceFile().fileName);
}

export class Pipes {
  constructor(
    private readonly classes: Classes,
    private readonly calls: readonly DirectCall[],
  ) {}

  /** `undefined` for a pipe that does not run class-validator. */
  read(node: Expression): Pipe | undefined {
    const resolved = resolveValue(ts.isSpreadElement(node) ? node.expression : node);
    const [target, given] = ts.isNewExpression(resolved)
      ? [resolved.expression, resolved.arguments?.[0]]
      : [resolved, undefined];
    const withOptions = (optionsNode: Expression | undefined): Pipe => {
      const options = propertiesOf(optionsNode);
      return { node, optionsNode, options: options ?? new Map(), profile: readProfile(options) };
    };
    const unreadable = (reason: string): Pipe => ({ node, options: new Map(), profile: reason });
    if (isExport(target, NEST, 'ValidationPipe')) return withOptions(given);
    if (isExport(target, NEST, 'ParseArrayPipe')) {
      const items = propertiesOf(given)?.get('items');
      return items && this.classes.named(items) ? { ...withOptions(given), items } : undefined;
    }
    const own = this.classes.named(target);
    const parent = own && parentOf(own.node);
    if (own && parent && isExport(parent, NEST, 'ValidationPipe')) {
      const call = superCallOf(own);
      const pipe = withOptions(call ? call.arguments[0] : given);
      const methods = own.node.members.filter(ts.isMethodDeclaration).map(({ name }) => name.getText());
      const overridden = methods.find((name) =>
        /^(?:validate|toValidate|createExceptionFactory|flattenValidationErrors)$/.test(name),
      );
      if (overridden) return unreadable(`it overrides ${overridden}`);
      if (!methods.includes('transform')) return pipe;
      return call?.arguments.length === 1 && !given
        ? { ...pipe, subclass: own }
        : unreadable('it overrides transform, and does not give its options to super()');
    }
    if (own && this.calls.some((call) => ts.findAncestor(call.node, ts.isClassLike)?.name?.text === own.name)) {
      return unreadable('it calls class-validator in a way of its own');
    }
    const declaration = declarationOf(ts.isCallExpression(resolved) ? resolved.expression : target);
    const isForeign = declaration && buildsOnClassValidator(declaration);
    const isHidden =
      !own &&
      !ts.isNewExpression(resolved) &&
      findAll(declaration ?? resolved, ts.isIdentifier).some((name) => isExport(name, NEST, 'ValidationPipe'));
    const extendsAppPipe = own?.base?.kind === 'class' && own.base.node.name && this.read(own.base.node.name);
    return isForeign || isHidden || extendsAppPipe
      ? unreadable('its options are not spelled out in the source')
      : undefined;
  }

  /** The pipes that are made in these files, but are none of `found`. */
  othersIn(files: readonly SourceFile[], found: readonly Pipe[]): Pipe[] {
    const known = new Set(found.flatMap(({ node }) => [unwrapped(node), resolveValue(node)]).map(nodeIdOf));
    return files
      .filter((file) => !isTestFile(file) && /Pipe\b/.test(file.text))
      .flatMap((file) => [
        ...findAll(file, ts.isNewExpression),
        ...findAll(file, ts.isCallExpression).flatMap((call) => call.arguments.filter(ts.isIdentifier)),
      ])
      .filter((node) => /Pipe\b/.test(node.getText().split('(', 1)[0] ?? '') && !known.has(nodeIdOf(node)))
      .flatMap((node) => this.read(node) ?? []);
  }

  globalIn(files: readonly SourceFile[]): GlobalPipe[] {
    const at = (site: GlobalPipe['site'], node: Expression | undefined): GlobalPipe[] => {
      const pipe = node && this.read(node);
      return pipe ? [{ ...pipe, site }] : [];
    };
    return files.flatMap((file) => [
      ...findAll(file, ts.isCallExpression).flatMap((call) => {
        const method = ts.isPropertyAccessExpression(call.expression) ? call.expression.name.text : undefined;
        if (method === 'useGlobalPipes') return call.arguments.flatMap((each) => at(call, each));
        const options = isModuleSetUp(call) && call.arguments[0] ? unwrapped(call.arguments[0]) : undefined;
        return options && ts.isObjectLiteralExpression(options)
          ? at(options, propertiesOf(options)?.get('fallback'))
          : [];
      }),
      ...findAll(file, ts.isObjectLiteralExpression).flatMap((provider) => {
        const properties = provider.properties.some(({ name }) => name?.getText() === 'provide')
          ? propertiesOf(provider)
          : undefined;
        const token = properties?.get('provide');
        if (!properties || !token || !isExport(token, '@nestjs/core', 'APP_PIPE')) return [];
        const factory = properties.get('useFactory');
        return at(
          provider,
          properties.get('useValue') ??
            properties.get('useClass') ??
            (factory && (returnValueOf(functionOf(factory)) ?? factory)),
        );
      }),
    ]);
  }
}

/** Whether it is a call of `ValidationModule.forRoot` or `forRootAsync`. */
export function isModuleSetUp({ expression }: CallExpression): boolean {
  return ts.isPropertyAccessExpression(expression) && isExport(expression.expression, LIBRARY, 'ValidationModule');
}
