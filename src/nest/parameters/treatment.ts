// Which of a handler's parameters we bind and check, and which we leave to the app.
import type { Class } from '../../declaration/class.js';
import { classValidatorFields, erasedClassProblem } from '../../declaration/foreign/foreign-rules.js';
import { lostRulesProblem, mayHaveLostRules } from '../../declaration/foreign/nest-mapped-types.js';
import { demand } from '../../declaration/problems.js';
import { isDto } from '../../declaration/record/recorded.js';
import { emittedHint } from '../../types/emitted-type.js';
import { isUploadClass } from '../../types/file/upload.js';
import { PARAMETER_KINDS } from '../metadata/parameter-kinds.js';
import { classHoldsFiles } from './holds-files.js';
import { isClientData, isUploaded, type ParameterDeclaration } from './parameter-declaration.js';

/** Whether the parameter or its class has our decorators. One without any is the `fallback`'s. */
export function hasRules(declaration: ParameterDeclaration): boolean {
  if (declaration.declared.length > 0 || declaration.hasOwnValidated) return true;
  if (isUploadClass(declaration.emitted)) return isClientData(declaration) || isUploaded(declaration);
  if (isUploaded(declaration)) return isDto(declaration.emitted) && classHoldsFiles(declaration.emitted);
  const isInHeaders = declaration.transport === 'http' && PARAMETER_KINDS[declaration.kind].holds === 'headers';
  return (isClientData(declaration) || isInHeaders) && !declaration.hasSchema && isDto(declaration.emitted);
}

/**
 * `'validated'` is bound and has rules, and `'type only'` is bound to its type. The other two are left as they are,
 * but nothing else seems to check an `'unchecked'` one, so start-up warns of it.
 */
export type Treatment = 'validated' | 'type only' | 'unchecked' | 'ignored';

/**
 * What to do with a parameter. `hasAppPipe` says that a pipe of the app's may be checking it.
 * It throws a `DeclarationError` where the programmer must have believed that there were rules.
 */
export function treatmentOf(declaration: ParameterDeclaration, hasAppPipe: boolean, hasFallback: boolean): Treatment {
  if (hasRules(declaration)) return 'validated';
  if (!isClientData(declaration) || declaration.hasSchema) return 'ignored';
  const hint = emittedHint(declaration.emitted);
  const lost = hint?.kind === 'class' ? lostRulesProblem(declaration.emitted as Class) : undefined;
  demand(!lost, lost ?? '');
  const erased = declaration.hasPipes ? undefined : erasedClassProblem(declaration.emitted);
  demand(!erased, erased ?? '');
  const target = declaration.emitted as Class;
  // The fallback would find no rule on it either.
  if (hint?.kind === 'class' && !hasAppPipe && mayHaveLostRules(target) && classValidatorFields(target).length === 0)
    return 'unchecked';
  // A pipe does not receive the type of a list's elements either.
  if (hasFallback) return hint?.kind === 'list' && !hasAppPipe ? 'unchecked' : 'ignored';
  const isPlain = hint !== undefined && hint.kind !== 'class' && hint.kind !== 'list';
  // GraphQL has checked the types itself, but a list, a union or a class without rules may hide a DTO that has some.
  if (declaration.transport === 'graphql') return isPlain || hasAppPipe ? 'ignored' : 'unchecked';
  if (isPlain) return 'type only';
  if (hasAppPipe) return 'ignored';
  demand(
    hint?.kind !== 'list' || declaration.kind !== 'body',
    'nothing describes the elements of this list. Add @Valid(() => [ItemDto]), with the right type.',
  );
  return 'unchecked';
}

export function needsBinding(treatment: Treatment | undefined): boolean {
  return treatment === 'validated' || treatment === 'type only';
}
