// What moves and what stays, and the decorators of each field that moves.
import { carriedTo } from '../code/carry.js';
import { Unportable } from '../code/unportable.js';
import { editOf, type FieldEdit } from '../port/class.js';
import { type FieldPort, portField } from '../port/field.js';
import { CAUTION } from '../port/value/field-context.js';
import { classesIn, type Dto, type Field, fieldsIn, shapesIn } from '../read/classes.js';
import { hasRules } from '../read/inheritance.js';
import type { UnknownKeys } from '../read/profile.js';
import type { App } from '../usage/app.js';
import { type ModuleSettings, moduleSettingsOf } from '../usage/module-settings.js';
import { stillTransformed } from '../usage/transformed.js';
import { Usage } from '../usage/usage.js';
import { candidatesIn, obstaclesIn, stayingClasses, type StayReason } from './ties.js';
import { treatmentsOf, unknownKeysFor } from './unknown-keys.js';

export interface Plan {
  readonly app: App;
  readonly usage: Usage;
  readonly settings: ModuleSettings;
  readonly moving: readonly Dto[];
  readonly stays: ReadonlyMap<Dto, StayReason>;
  /** A parameter that a pipe checks names a class that moves, so the module takes that pipe's place. */
  readonly replacesPipes: boolean;
  readonly ports: ReadonlyMap<Field, FieldPort>;
  readonly fieldEdits: ReadonlyMap<Field, FieldEdit>;
  readonly unknownKeys: ReadonlyMap<Dto, UnknownKeys>;
  /** The groups that some parameter must switch on. */
  readonly groups: ReadonlySet<string>;
  readonly stillTransformed: ReadonlySet<Dto>;
  willHaveRules(dto: Dto): boolean;
}

/** Plans anew whenever an attempt has shown that a field needs more caution, or that a class must stay. */
export class Planner {
  readonly usage: Usage;
  readonly #settings: ModuleSettings;
  readonly #candidates: Set<Dto>;
  readonly #stillTransformed: Set<Dto>;
  readonly #obstacles: Map<Dto, string>;
  readonly #caution = new Map<Field, number>();

  constructor(private readonly app: App) {
    this.usage = new Usage(app);
    this.#settings = moduleSettingsOf(app, this.usage);
    this.#candidates = candidatesIn(app, this.usage);
    this.#stillTransformed = stillTransformed(app, this.usage);
    // Each class in a mapped type of ours must have a decorator of ours.
    for (const shape of [...this.#candidates].flatMap(shapesIn)) {
      const sources = shape.kind === 'mapped' && shape.sources.flatMap(classesIn).some(hasRules) ? shape.sources : [];
      for (const source of sources) if (source.kind === 'class') this.#candidates.add(source);
    }
    this.#obstacles = obstaclesIn(app, this.usage, this.#candidates);
    for (const dto of this.#candidates) {
      const treatments = treatmentsOf(dto, this.usage);
      if (treatments.length > 1)
        this.keep(
          dto,
          `its pipes ${treatments.join(' and ')} unknown keys. Give each the same whitelist and forbidNonWhitelisted, a ParseArrayPipe too`,
        );
    }
  }

  keep(dto: Dto, reason: string): void {
    if (!this.#obstacles.has(dto)) this.#obstacles.set(dto, reason);
  }

  /** Returns false once there is nothing more careful to try. */
  raiseCaution(field: Field): boolean {
    const caution = this.#caution.get(field) ?? CAUTION.none;
    this.#caution.set(field, caution + 1);
    return caution < CAUTION.untyped;
  }

  #attempt<Result>(fields: readonly Field[], work: (field: Field) => Result): Map<Field, Result> {
    const results = new Map<Field, Result>();
    for (const field of fields) {
      try {
        results.set(field, work(field));
      } catch (error) {
        if (!(error instanceof Unportable)) throw error;
        this.keep(field.owner, `${field.key} cannot move: ${error.message}`);
      }
    }
    return results;
  }

  plan(): Plan {
    const { app, usage } = this;
    const [settings, candidates] = [this.#settings, [...this.#candidates]];
    const willHaveRules = (dto: Dto): boolean =>
      classesIn(dto).some((each) => each.isOurs || this.#candidates.has(each));
    const ports = this.#attempt(
      candidates.flatMap(({ fields }) => [...fields.values()]),
      (field) =>
        portField(field, usage.ofField.get(field) ?? [], {
          app,
          settings,
          willHaveRules,
          isStillTransformed: this.#stillTransformed.has(field.owner),
          caution: this.#caution.get(field) ?? CAUTION.none,
        }),
    );
    const fieldEdits = this.#attempt([...ports.keys()], (field) => {
      const edit = editOf(field, ports.get(field) as FieldPort, ports);
      carriedTo([...edit.added.flat(), ...(edit.initializer ?? [])], field.node.getSourceFile());
      return edit;
    });
    const stays = stayingClasses(app, usage, this.#candidates, this.#obstacles);
    const moving = candidates.filter((dto) => !stays.has(dto));
    const fieldsOf = (dto: Dto): Field[] => [...dto.fields.values()];
    const isBare = (dto: Dto): boolean =>
      (usage.isOnRoute(dto) ||
        moving.flatMap(shapesIn).some((shape) => shape.kind === 'mapped' && shape.sources.includes(dto))) &&
      !fieldsIn(dto).some((field) => fieldEdits.get(field)?.added.length);
    return {
      app,
      usage,
      settings,
      moving,
      stays,
      replacesPipes: [...usage.profiles.keys()].some(({ mentioned }) => mentioned.some((dto) => moving.includes(dto))),
      ports,
      fieldEdits,
      unknownKeys: unknownKeysFor(moving, usage, settings.unknownProperties, isBare),
      groups: new Set(moving.flatMap(fieldsOf).flatMap((field) => ports.get(field)?.groups ?? [])),
      stillTransformed: this.#stillTransformed,
      willHaveRules,
    };
  }
}
