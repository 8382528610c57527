import { type Class, nameOf } from '../../declaration/class.js';
import type { Group } from '../../declaration/model/groups.js';
import { declaredOnParameter } from '../../declaration/record/declaring-classes.js';
import type { Declared } from '../../declaration/record/recorded.js';
import { validatedGroups } from '../decorators/validated.decorator.js';
import { type ParameterMetadata, parameterMetadataOf } from '../metadata/handler-metadata.js';
import { PARAMETER_KINDS } from '../metadata/parameter-kinds.js';
import type { Transport } from '../transports/transport.js';

export interface ParameterDeclaration extends ParameterMetadata {
  /** `Controller.method(parameter 1)`, for the programmer. */
  readonly place: string;
  readonly transport: Transport['name'];
  readonly declared: readonly Declared[];
  readonly groups: readonly Group[];
  /** It has a `@Validated` of its own. */
  readonly hasOwnValidated: boolean;
}

/** Whether it is the body, the query or the path, or one key of them. */
export function isClientData({ kind }: ParameterDeclaration): boolean {
  return PARAMETER_KINDS[kind].holds === 'data';
}

/** Whether it has `@UploadedFile()` or `@UploadedFiles()`. Other transports use the same numbers for other decorators. */
export function isUploaded({ kind, transport }: ParameterDeclaration): boolean {
  return transport === 'http' && PARAMETER_KINDS[kind].holds === 'files';
}

export function placeOf(target: Class, method: string | symbol, index: number): string {
  return `${nameOf(target)}.${String(method)}(parameter ${index + 1})`;
}

/** An override has its parents' constraints plus its own, as long as the parameter is still the same one. */
function declaredOn(target: Class, method: string, { index, kind, data }: ParameterMetadata): Declared[] {
  return declaredOnParameter(target, method, index, (owner) => {
    const inherited = parameterMetadataOf(owner, method).find((metadata) => metadata.index === index);
    return !inherited || (inherited.kind === kind && inherited.data === data);
  });
}

export function parameterDeclaration(
  target: Class,
  method: string,
  transport: Transport,
  metadata: ParameterMetadata,
): ParameterDeclaration {
  return {
    place: placeOf(target, method, metadata.index),
    transport: transport.name,
    ...metadata,
    ...validatedGroups(target, method, metadata.index),
    declared: declaredOn(target, method, metadata),
  };
}
