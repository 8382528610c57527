// Nest's `ValidationPipe`, wherever the app sets it up.
import type { CallExpression, Expression, Node, ObjectLiteralExpression, SourceFile } from 'typescript';
import { ts } from '../../source/compiler.js';
import { LIBRARY } from '../../source/read/origins.js';
import { findAll, parentOf, unwrapped } from '../../source/read/syntax.js';
import type { Classes, Dto } from './classes.js';
import { functionOf, type Properties, propertiesOf, resolveValue, returnValueOf } from './constants.js';
import { buildsOnClassValidator, checkerOf, declarationOf, isExport } from './names.js';
import { type Profile, readProfile } from './profile.js';
import { isInside, nameOf } from './references.js';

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

/** A member of Nest's pipe, other than `transform`, that a subclass declares or uses. */
function inheritedMemberIn({ node }: Dto, parent: Expression): string | undefined {
  const inherited = checkerOf(parent).getTypeAtLocation(parent).getProperties();
  const used = findAll(node, ts.isPropertyAccessExpression).filter(({ expression }) =>
    /^(?:this|super)$/.test(expression.getText()),
  );
  return [...node.members, ...used]
    .map(nameOf)
    .find((name) => name !== 'transform' && inherited.some((each) => each.name === name));
}

/** Whether a `ParseArrayPipe` with these options is known to have no class for its items. */
export function listsScalars(given: Expression | undefined): boolean {
  const options = propertiesOf(given);
  return options !== undefined && /^(?:String|Number|Boolean)$/.test(options.get('items')?.getText() ?? 'String');
}

/** Equal for pipes that answer a bad request alike. */
export function errorOptionsOf({ options }: Pipe): string {
  return ['exceptionFactory', 'errorHttpStatusCode', 'disableErrorMessages']
    .map((name) => options.get(name)?.getText())
    .join();
}

export class Pipes {
  constructor(
    private readonly classes: Classes,
    /** The app's direct calls of class-validator. */
    private readonly calls: readonly Node[],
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
      if (items && this.classes.named(items)) return { ...withOptions(given), items };
      return listsScalars(given) ? undefined : unreadable('its items are not a class that the source names');
    }
    const own = this.classes.named(target);
    const parent = own && parentOf(own.node);
    if (own && parent && isExport(parent, NEST, 'ValidationPipe')) {
      const call = superCallOf(own);
      const pipe = withOptions(call ? call.arguments[0] : given);
      const methods = own.node.members.map(nameOf);
      const overridden = inheritedMemberIn(own, parent);
      if (overridden) return unreadable(`it overrides or uses ${overridden}`);
      if (!methods.includes('transform')) return pipe;
      return call?.arguments.length === 1 && !given
        ? { ...pipe, subclass: own }
        : unreadable('it overrides transform, and does not pass its options to super()');
    }
    if (own && this.calls.some((call) => isInside(call, own.node))) {
      return unreadable('it calls class-validator in a way of its own');
    }
    const declaration = declarationOf(ts.isCallExpression(resolved) ? resolved.expression : target);
    const isForeign = declaration && buildsOnClassValidator(declaration);
    const isHidden =
      !own &&
      !ts.isNewExpression(resolved) &&
      findAll(declaration ?? resolved, ts.isIdentifier).some((name) => isExport(name, NEST, 'ValidationPipe'));
    const extendsPipe = parent && (this.read(unwrapped(parent)) ?? isExport(parent, NEST, 'ParseArrayPipe'));
    return isForeign || isHidden || extendsPipe
      ? unreadable('its options are not spelled out in the source')
      : undefined;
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
