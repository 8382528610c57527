// Stand-ins for those of Nest's decorators that affect a handler's arguments. Nest itself is never loaded.
import type { Node } from 'typescript';
import { type Class, lineageOf } from '../../../declaration/class.js';
import { ownRecord } from '../../../declaration/record/recorded.js';
import { type InputLocation, inputLocationOf } from '../../source/read/nest-parameters.js';
import type { PackageExport } from '../../source/read/origins.js';
import { takingUnknowns } from '../evaluate/built-ins.js';
import type { Evaluator } from '../evaluate/evaluator.js';
import { isOpaque, isPlainData, Unknown } from '../evaluate/unknown.js';
import { markOptional } from './declared-optional.js';

/** A parameter that Nest fills from what a client sent. */
export interface Argument {
  readonly location: InputLocation;
  /** The decorator names one key of the body, query, path or headers, as in `@Query('page')`. */
  readonly isNamed: boolean;
  /** The parameter has its own pipe or schema, which may check it or give it a default. */
  readonly isPiped: boolean;
}

const ARGUMENT = Symbol('argument');
const PIPES = Symbol('pipes');
const FIELD = Symbol('field');

/** What GraphQL's schema already checks about a field. */
export interface GraphQlField {
  readonly isRequired: boolean;
  readonly isEnum: boolean;
}

export function graphQlFieldOf(target: Class, key: string): GraphQlField | undefined {
  for (const link of lineageOf(target)) {
    const own = Reflect.getOwnMetadata(FIELD, link.prototype as object, key) as GraphQlField | undefined;
    if (own) return own;
    const { sources, members } = ownRecord(link) ?? {};
    const [mapped] = (sources ?? []).flatMap((each) => graphQlFieldOf(each, key) ?? []);
    const isPartial = members?.get(key)?.declared.some(({ partial }) => partial);
    if (mapped) return { ...mapped, isRequired: mapped.isRequired && !isPartial };
  }
  return undefined;
}

export function argumentOf(target: Class, method: string, index: number): Argument | undefined {
  return Reflect.getOwnMetadata(ARGUMENT, target.prototype as object, `${method} ${index}`) as Argument | undefined;
}

/** Whether the handler or its class has `@UsePipes`. */
export function usesPipes(target: Class, method: string): boolean {
  return Reflect.hasMetadata(PIPES, target) || Reflect.hasMetadata(PIPES, target.prototype as object, method);
}

function factory(decorate: (args: unknown[], target: object, key: string, place: unknown) => unknown): unknown {
  return takingUnknowns((...args: unknown[]) =>
    takingUnknowns((target: object, key: string, place: unknown) => decorate(args, target, key, place)),
  );
}

function argumentDecorator(location: InputLocation): unknown {
  return factory((args, target, method, index) => {
    const isNamed = typeof args[0] === 'string';
    const isPiped = args.slice(isNamed ? 1 : 0).some((each) => !isPlainData(each) || Object.keys(each).length > 0);
    const argument: Argument = { location, isNamed, isPiped };
    Reflect.defineMetadata(ARGUMENT, argument, target, `${method} ${String(index)}`);
  });
}

function fieldDecorator(): unknown {
  return factory((args, target, key) => {
    const [type, options = {}] = typeof args[0] === 'function' ? args : [undefined, ...args];
    const nullable = isPlainData(options) ? options.nullable : true;
    const field: GraphQlField = {
      isRequired: !nullable || nullable === 'items',
      isEnum: typeof type === 'function' && [type()].flat(Infinity).every(isPlainData),
    };
    Reflect.defineMetadata(FIELD, field, target, key);
    if (!field.isRequired) markOptional(target, key);
  });
}

/** For a name that `@nestjs/swagger` declares. `undefined` unless it can document a field as optional. */
export function swaggerDecorator(name: string): unknown {
  if (name !== 'ApiProperty' && name !== 'ApiPropertyOptional') return undefined;
  return factory(([options], target, key) => {
    if (name === 'ApiPropertyOptional' || (isPlainData(options) && options.required === false))
      markOptional(target, key);
  });
}

/** `undefined` for an export that changes nothing here. */
export function nestDecorator({ module, name }: PackageExport, node: Node, evaluator: Evaluator): unknown {
  const location = inputLocationOf(module, name);
  if (location) return argumentDecorator(location);
  if (name === 'Field' && module === '@nestjs/graphql') return fieldDecorator();
  if (name === 'UsePipes') return factory((_pipes, target, key) => Reflect.defineMetadata(PIPES, true, target, key));
  if (name !== 'applyDecorators') return undefined;
  return factory((decorators, ...place) =>
    decorators.map((each) => evaluator.call(each, place, node)).some(isOpaque) ? new Unknown(node) : undefined,
  );
}
