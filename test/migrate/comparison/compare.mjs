// Sends the same requests to an app before and after its migration, with class-validator and Nest's pipe as the judge.
import { isDeepStrictEqual } from 'node:util';
import { LISTED, PRINTED } from './listed.mjs';
import { valuesFor } from './values.mjs';

const MAX_DEPTH = 4;

function randomFrom(seed) {
  let state = seed;
  return (count) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
}

const valueAt = (root, path) => path.reduce((value, key) => value?.[key], root);

function withValue(root, [key, ...rest], value) {
  const copy = Array.isArray(root) ? [...root] : typeof root === 'object' ? { ...root } : {};
  copy[key] = rest.length > 0 ? withValue(copy[key], rest, value) : value;
  if (copy[key] === undefined) delete copy[key];
  return copy;
}

/** The paths at which two bound values differ. Classes do not count, nor does a key that holds `undefined`. */
function pathsThatDiffer(before, after, path) {
  const isContainer = (value) => typeof value === 'object' && value !== null && !(value instanceof Date);
  if (before instanceof Date && after instanceof Date)
    return Object.is(before.getTime(), after.getTime()) ? [] : [path];
  if (!isContainer(before) || !isContainer(after) || Array.isArray(before) !== Array.isArray(after)) {
    return isDeepStrictEqual(before, after) ? [] : [path];
  }
  return [...new Set([...Object.keys(before), ...Object.keys(after)])].flatMap((key) =>
    pathsThatDiffer(before[key], after[key], [...path, key]),
  );
}

function leavesOf(errors, path) {
  return errors.flatMap(({ property, value, constraints, children = [] }) => {
    const here = property === undefined ? path : [...path, property];
    return [...(constraints ? [{ path: here, value }] : []), ...leavesOf(children, here)];
  });
}

export class Comparison {
  /** For each `Class.field`: whether the old app took, and refused, some value that was there. */
  fields = new Map();
  /** How many differences each excuse covers. */
  excused = new Map();
  unexplained = new Map();
  /** The routes for which no request was found that both apps take. */
  unreached = [];
  #varied = new Set();
  #lastErrors = [];
  #obstacle = '';

  /** `app` has `findings`, `fields`, `coerces`, class-validator's `storage`, class-transformer's, and Nest's `ValidationPipe`. */
  constructor(app, seed) {
    this.app = app;
    this.random = randomFrom(seed);
    const { prototype } = app.ValidationPipe;
    const { validate } = prototype;
    const note = (errors, pipe) => {
      this.pipe = pipe;
      // Nest asks a second time, only to learn whether the class has any rules.
      if (errors.length > 0) this.#lastErrors = errors;
      return errors;
    };
    prototype.validate = async function noting(...args) {
      return note(await validate.apply(this, args), this);
    };
    this.close = () => void (prototype.validate = validate);
  }

  #fieldsOf(type) {
    const { storage, transformer, fields } = this.app;
    const entries = storage.getTargetValidationMetadatas(type, '', false, false);
    return [...(fields.get(type.name) ?? [])].map(([key, owners]) => {
      const rules = entries
        .filter(({ propertyName }) => propertyName === key)
        .map((entry) => ({
          ...entry,
          name: storage.getTargetValidatorConstraints(entry.constraintCls)[0]?.name ?? entry.type,
        }));
      const emitted = Reflect.getMetadata('design:type', type.prototype, key);
      const typed = transformer.findTypeMetadata(type, key);
      const target = typed?.typeFunction?.({ object: {}, newObject: {} }) ?? emitted;
      const isNested = fields.has(target?.name);
      const variants =
        typed?.options?.discriminator?.subTypes.map(({ name }) => ({ [typed.options.discriminator.property]: name })) ??
        [];
      return {
        key: transformer.findExposeMetadata(type, key)?.options.name ?? key,
        property: key,
        owners: [type.name, ...owners],
        rules,
        isConverted: Boolean(typed) || transformer.findTransformMetadatas(type, key, 0).length > 0,
        isList: emitted === Array,
        isString: emitted === String && !rules.some(({ name }) => name === 'isEnum' || name === 'isIn'),
        nested: isNested ? target : undefined,
        shapes: isNested
          ? [...variants, {}].flatMap((shape) => (emitted === Array ? [[shape], shape] : [shape, [shape]]))
          : [],
      };
    });
  }

  #known = new Map();

  fieldsOf(type) {
    if (!this.#known.has(type)) this.#known.set(type, this.#fieldsOf(type));
    return this.#known.get(type);
  }

  /** The fields along a path that starts with a parameter's position, each with the path to it on the wire. */
  #along(route, [position, ...keys]) {
    let [type, path] = [route.parameters[position].type, [position]];
    return keys.flatMap((key) => {
      const field = type && this.fieldsOf(type).find((each) => each.key === key || each.property === key);
      path = [...path, field?.key ?? key];
      if (field) type = field.nested;
      return field ? [{ field, path }] : [];
    });
  }

  #valuesOf(route, position, field) {
    const isText = route.parameters[position].part !== 'body';
    return [...field.shapes, ...valuesFor(field.rules, isText, this.app.values)];
  }

  #request({ parameters }, input) {
    return parameters.reduce(
      (request, { part, name }, position) =>
        input[position] === undefined ? request : withValue(request, name ? [part, name] : [part], input[position]),
      {},
    );
  }

  /** What the old app says, with the paths that it found fault with. It stops at the first parameter that fails. */
  async #judge(route, input) {
    this.#lastErrors = [];
    const reply = await route.send(this.#request(route, input));
    const name = this.#lastErrors[0]?.target?.constructor ?? undefined;
    const faults = route.parameters.flatMap(({ type, isList }, position) => {
      const isIt = name
        ? name === type
        : this.app.fields.has(type?.name) &&
          this.#lastErrors.some(
            ({ property }) =>
              !property ||
              this.fieldsOf(type).some((each) => each.property === property) ||
              Object.hasOwn(Object(input[position]), property),
          );
      return isIt || (isList && this.#lastErrors.length > 0)
        ? leavesOf(this.#lastErrors, isList ? [position, '0'] : [position])
        : [];
    });
    return { ...reply, faults };
  }

  /** Changes what either app finds fault with, but for `pinned`, until both take the request. */
  async #repaired(route, start, pinned = []) {
    const tried = new Map();
    for (let input = start, faults = [], hasChanged = true; hasChanged;) {
      const before = await this.#judge(route, input);
      const after = before.error ? undefined : await route.twin.send(this.#request(route, input));
      if (after && !after.error) return input;
      // Code that throws names no field, so the last changes are the suspects.
      if (after || before.faults.length > 0) faults = after ? this.#differences(route, before, after) : before.faults;
      this.#obstacle = faults.map(({ path }) => path.join('.')).join() || String((after ?? before).error);
      hasChanged = false;
      for (const fault of faults) {
        const { field, path } = this.#along(route, fault.path).at(-1) ?? {};
        if (!field || path.join() === pinned.join()) continue;
        const values = this.#valuesOf(route, path[0], field);
        const next = tried.get(path.join()) ?? 0;
        if (next === values.length) continue;
        tried.set(path.join(), next + 1);
        [input, hasChanged] = [withValue(input, path, values[next]), true];
      }
    }
    return undefined;
  }

  #differences(route, before, after) {
    if (before.error && after.error) {
      const [old, now] = [before, after].map(({ error }) => error.getStatus?.());
      return old === undefined || old === now
        ? []
        : [{ kind: 'status', path: before.faults[0]?.path ?? [0], before: old, after: now ?? String(after.error) }];
    }
    if (after.error) {
      const part = { body: 'body', query: 'query', path: 'params' };
      const violations = after.error.violations ?? [{ segments: [], code: String(after.error) }];
      return violations.map(({ segments, code, in: location }) => {
        const candidates = route.parameters.filter((each) => each.part === (part[location] ?? each.part));
        const parameter =
          candidates.find(({ name }) => name === segments[0]) ?? candidates.find(({ name }) => !name) ?? candidates[0];
        return {
          kind: 'refused',
          code,
          wasOtherClass: before.args[parameter.index]?.constructor !== parameter.type,
          path: [route.parameters.indexOf(parameter), ...segments.slice(parameter.name ? 1 : 0).map(String)],
        };
      });
    }
    if (before.error) {
      if (!before.error.getStatus || before.faults.length === 0)
        return [{ kind: 'accepted', path: [0], hasThrown: !before.error.getStatus }];
      return before.faults.map(({ path, value }) => ({
        kind: 'accepted',
        path,
        before: value,
        after: valueAt(after.args[route.parameters[path[0]].index], path.slice(1)),
      }));
    }
    return route.parameters.flatMap(({ index }, position) =>
      pathsThatDiffer(before.args[index], after.args[index], []).map((path) => ({
        kind: 'value',
        path: [position, ...path],
        before: valueAt(before.args[index], path),
        after: valueAt(after.args[index], path),
      })),
    );
  }

  #excuseFor(route, input, difference) {
    const isRechecked = ({ code, class: owner, field }) =>
      code === 'rechecked' && `${owner}.${field}`.startsWith(`${route.name}(`);
    if (difference.wasOtherClass && this.app.findings.some(isRechecked)) return 'printed: rechecked';
    const steps = this.#along(route, difference.path);
    for (const [depth, { field, path }] of steps.entries()) {
      const isInside = depth < steps.length - 1;
      const finding = this.app.findings.find(
        (each) =>
          each.field === field.property &&
          field.owners.includes(each.class) &&
          PRINTED[each.code]?.({ ...difference, sent: valueAt(input, path), isInside }),
      );
      if (finding) return `printed: ${finding.code}`;
    }
    const last = steps.at(-1);
    const isElement =
      last !== undefined && difference.path.length > last.path.length && Array.isArray(valueAt(input, last.path));
    const sent = valueAt(
      input,
      isElement ? [...last.path, difference.path[last.path.length]] : (last?.path ?? difference.path),
    );
    const facts = {
      ...difference,
      sent,
      isElement,
      rules: last?.field.rules ?? [],
      isConverted: last?.field.isConverted,
      isList: last?.field.isList,
      isString: last?.field.isString,
      coerces: this.app.coerces,
      isFromText: route.parameters[difference.path[0]].part !== 'body',
    };
    const row = Object.keys(LISTED).find((name) => LISTED[name](facts));
    if (row) return `listed: ${row}`;
    const place = last ? `${last.field.owners.at(-1)}.${last.field.property}` : route.name;
    this.unexplained.set(`${place} ${difference.kind} ${JSON.stringify(sent)?.slice(0, 60)}`, {
      route: route.name,
      ...difference,
    });
    return undefined;
  }

  /** Gives whether the old app took the request, and whether the new one did the same. */
  async #compare(route, input) {
    const before = await this.#judge(route, input);
    const differences = this.#differences(route, before, await route.twin.send(this.#request(route, input)));
    for (const difference of differences) {
      const excuse = this.#excuseFor(route, input, difference);
      if (excuse) this.excused.set(excuse, (this.excused.get(excuse) ?? 0) + 1);
    }
    return { isTaken: !before.error, isSame: differences.length === 0 };
  }

  /** Tries each field of one object with each of its values, and then seeded mixtures of them. */
  async #vary(route, base, path, type) {
    await this.#judge(route, base);
    const key = [
      type.name,
      route.parameters[path[0]].part,
      JSON.stringify([this.pipe?.validatorOptions, this.pipe?.transformOptions]),
    ].join();
    if (this.#varied.has(key) || path.length > MAX_DEPTH * 2) return;
    this.#varied.add(key);
    await this.#compare(route, withValue(base, [...path, 'undeclared'], 'abc'));
    const choices = [];
    for (const field of this.fieldsOf(type)) {
      const at = [...path, field.key];
      const name = `${field.owners.at(-1)}.${field.property}`;
      const seen = this.fields.get(name) ?? { isTaken: false, isRefused: false };
      this.fields.set(name, seen);
      const values = { good: [], bad: [] };
      for (const value of this.#valuesOf(route, path[0], field)) {
        const { isTaken, isSame } = await this.#compare(route, withValue(base, at, value));
        if (value !== undefined && value !== null) seen[isTaken ? 'isTaken' : 'isRefused'] = true;
        if (isSame) values[isTaken ? 'good' : 'bad'].push(value);
      }
      for (const shape of field.shapes.slice(0, 1)) {
        const repaired = await this.#repaired(route, withValue(base, at, shape), at);
        if (!repaired) continue;
        seen.isTaken = true;
        values.good.push(valueAt(repaired, at));
        await this.#compare(route, repaired);
        await this.#vary(route, repaired, Array.isArray(shape) ? [...at, '0'] : at, field.nested);
      }
      choices.push({ at, ...values });
    }
    for (let round = 0; round < this.app.mixtures && choices.length > 1; round++) {
      const spoiled = round % 2 === 0 ? choices[this.random(choices.length)] : undefined;
      const mixed = choices.reduce((input, choice) => {
        const values = choice === spoiled ? choice.bad : choice.good;
        const isChanged = values.length > 0 && (choice === spoiled || this.random(2) === 0);
        return isChanged ? withValue(input, choice.at, values[this.random(values.length)]) : input;
      }, base);
      await this.#compare(route, mixed);
    }
  }

  async run(oldRoutes, newRoutes) {
    for (const [name, old] of oldRoutes) {
      const route = { ...old, name, twin: newRoutes.get(name) };
      const isDto = ({ type }) => this.app.fields.has(type?.name);
      if (!route.parameters.some(isDto)) continue;
      const start = route.parameters.map((each) => (each.isList ? [{}] : isDto(each) ? {} : undefined));
      const base = await this.#repaired(
        route,
        start.map((value, position) => (isDto(route.parameters[position]) && this.app.starts?.[name]) || value),
      );
      if (!base) this.unreached.push(`${name}: ${this.#obstacle}`);
      await this.#compare(route, base ?? start);
      for (const [position, { type, isList }] of base ? route.parameters.entries() : []) {
        if (isDto({ type })) await this.#vary(route, base, isList ? [position, '0'] : [position], type);
      }
    }
  }
}
