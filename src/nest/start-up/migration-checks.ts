// What a move from class-validator can leave behind: pipes and decorators that hide our rules, or that no longer run.
import { ParseArrayPipe } from '@nestjs/common';
import { type Class, lineageOf, nameOf } from '../../declaration/class.js';
import { classValidatorFields } from '../../declaration/foreign/foreign-rules.js';
import { isBound } from '../../declaration/model/value-model.js';
import type { Problems } from '../../declaration/problems.js';
import { modelIfReadable } from '../../declaration/read/read-class.js';
import { isDto } from '../../declaration/record/recorded.js';
import { findStorages, TABLES } from '../../libraries/class-transformer-storage.js';
import { ClassTransformer } from '../../libraries/class-transformer.js';
import { isClientData, type ParameterDeclaration } from '../parameters/parameter-declaration.js';
import { isValidationPipe } from '../parameters/pipe-kinds.js';
import { hasRules } from '../parameters/treatment.js';

export function globalPipeWarnings(pipes: readonly unknown[]): string[] {
  if (!pipes.some(isValidationPipe)) return [];
  return [
    "Nest's ValidationPipe is global too, and may strip or refuse DTOs whose rules it does not know. " +
      'Remove it, or pass it as ValidationModule.forRoot({ fallback }).',
  ];
}

function itemsOf(pipe: unknown): unknown {
  return pipe instanceof ParseArrayPipe
    ? (Reflect.get(pipe, 'options') as { items?: unknown } | undefined)?.items
    : undefined;
}

export class MigrationChecks {
  readonly #transformer = new ClassTransformer();

  /** Finds the DTOs of ours that only class-validator would be handed. `pipes` are all but the global ones. */
  checkHiddenDtos(declaration: ParameterDeclaration, pipes: readonly unknown[], problems: Problems): void {
    if (hasRules(declaration) || !isClientData(declaration) || declaration.hasSchema) return;
    const items = pipes.map(itemsOf);
    for (const name of items.filter(isDto).map(nameOf)) {
      problems.add(
        declaration.place,
        `ParseArrayPipe does not run the rules of ${name}. Replace it with @Valid(() => [${name}]).`,
      );
    }
    const owners = new Set([declaration.emitted, ...items]);
    for (const owner of owners) {
      if (typeof owner !== 'function' || isDto(owner)) continue;
      for (const key of classValidatorFields(owner as Class)) {
        const emitted: unknown = Reflect.getMetadata('design:type', owner.prototype as object, key);
        for (const type of [emitted, ...this.#transformer.typesOf(owner as Class, key)]) {
          owners.add(type);
          if (!isDto(type)) continue;
          problems.add(
            `${owner.name}.${key}`,
            `class-validator does not run the rules of ${nameOf(type)}. Import the decorators of ${owner.name} from 'nestjs-constraints' too.`,
          );
        }
      }
    }
  }

  pipeWarnings(declaration: ParameterDeclaration, pipes: readonly unknown[]): string[] {
    if (
      !hasRules(declaration) ||
      !isClientData(declaration) ||
      !isDto(declaration.emitted) ||
      !pipes.some(isValidationPipe)
    )
      return [];
    return [
      `${declaration.place}: Nest's ValidationPipe runs first, and may strip or refuse the fields of ${nameOf(declaration.emitted)}. ` +
        'Remove it from the parameter, the handler or the controller.',
    ];
  }

  /** Warnings and not errors, since the same decorators may shape a response. */
  transformerWarnings(classes: readonly Class[]): string[] {
    const storages = findStorages();
    const isDecorated = (target: Class): boolean =>
      lineageOf(target).some((link) =>
        storages.some((storage) => Object.values(TABLES).some((table) => storage[table].has(link))),
      );
    const models = classes.filter(isDecorated).flatMap((target) => modelIfReadable(target) ?? []);
    return models.flatMap(({ target, fields }) =>
      fields.filter(isBound).flatMap(({ key, wireName, convert }) => {
        const exposed = this.#transformer.exposedAs(target, key);
        const causes = [
          [
            !convert && this.#transformer.transformedIn(target, key),
            '@Transform does not run on a request. Use @Convert, @Trim or @Split',
          ],
          [
            exposed?.name !== wireName && exposed?.origin,
            `@Expose does not run on a request. Use @JsonProperty('${exposed?.name}')`,
          ],
          [
            this.#transformer.excludedIn(target, key),
            '@Exclude does not run on a request, so clients can set this field. Add @Unbound()',
          ],
        ] as [origin: Class | false | undefined, advice: string][];
        return causes.flatMap(([origin, advice]) =>
          origin
            ? `${nameOf(origin)}.${key}: class-transformer's ${advice}, or give it { toPlainOnly: true } if it is for responses.`
            : [],
        );
      }),
    );
  }
}
