// Which classes move together, and which of them must stay.
import { ts } from '../../source/compiler.js';
import { classesIn, type Dto, fieldsIn } from '../read/classes.js';
import { hasRules, marksOf } from '../read/inheritance.js';
import { mayBeAsync, validates } from '../read/marks.js';
import { isTestFile } from '../read/test-files.js';
import type { App } from '../usage/app.js';
import { classesHeldBy } from '../usage/nested.js';
import type { Usage } from '../usage/usage.js';

/** Why a class stays: a reason of its own, or another class that stays. */
export type StayReason = { readonly reason: string } | { readonly tiedTo: Dto };

/** The classes that have class-validator's rules, and those that a pipe strips although they have none. */
export function candidatesIn(app: App, usage: Usage): Set<Dto> {
  const onRoutes = [...usage.ofClass.keys()].filter((dto) => usage.isOnRoute(dto));
  return new Set([...app.classes.all.filter(hasRules), ...onRoutes.flatMap(classesIn)]);
}

/** For each class, those that must stay if it does. */
function tiesOf(app: App, usage: Usage, candidates: ReadonlySet<Dto>): Map<Dto, Dto[]> {
  const ties = new Map<Dto, Dto[]>([...candidates].map((dto) => [dto, []]));
  const hold = (from: Dto, to: Dto): void => {
    if (candidates.has(to)) ties.get(from)?.push(to);
  };
  const tie = (first: Dto, second: Dto): void => {
    hold(first, second);
    hold(second, first);
  };
  for (const dto of candidates) {
    for (const other of [...classesIn(dto.base), ...dto.givenToFactory]) tie(dto, other);
    for (const field of dto.fields.values()) {
      const marks = marksOf(dto, field.key);
      const isNested = marks.some(({ roles }) => roles.has('nested'));
      // The module refuses a class of ours in a field that class-validator has a rule for.
      if (marks.some(validates))
        for (const held of classesHeldBy(field, marks, app.classes)) (isNested ? tie : hold)(dto, held);
    }
  }
  // A pipe that cannot become the fallback stays or goes for all of its parameters.
  const byPipe = new Map<object, Dto>();
  for (const parameter of app.parameters) {
    const { mentioned, pipes } = parameter;
    const dto = mentioned.find((each) => candidates.has(each));
    if (!dto) continue;
    const subclasses = usage
      .chainsOf(parameter)
      .flat()
      .flatMap(({ subclass }) => subclass ?? []);
    for (const place of [...pipes.map(({ node }) => node), ...subclasses]) {
      tie(dto, byPipe.get(place) ?? dto);
      byPipe.set(place, dto);
    }
  }
  for (const { calls } of app.calledPipes) for (const { dto } of calls) tie(dto, calls[0]?.dto ?? dto);
  return ties;
}

/** Whether the class, or one that is nested in it, has a rule that may be async. */
function hasAsyncRule(root: Dto, app: App): boolean {
  const found = new Set([root]);
  for (const dto of found) {
    for (const field of fieldsIn(dto).filter(({ marks }) => marks.some(({ roles }) => roles.has('nested'))))
      for (const held of classesHeldBy(field, field.marks, app.classes)) found.add(held);
  }
  return [...found].flatMap(fieldsIn).some(({ marks }) => marks.some(mayBeAsync));
}

/** The reasons that lie in how the app is wired, and not in a class's fields. */
export function obstaclesIn(app: App, usage: Usage, candidates: ReadonlySet<Dto>): Map<Dto, string> {
  const obstacles = new Map<Dto, string>();
  const stop = (dto: Dto | undefined, reason: string): void => {
    if (dto && candidates.has(dto)) obstacles.set(dto, reason);
  };
  const hasPipes = [...usage.profiles.keys()].some(({ node }) => !isTestFile(node));
  const hasModule =
    app.roots.some(({ module }) => module) ||
    app.setUps.length > 0 ||
    app.globalPipes.some(({ site }) => !ts.isCallExpression(site));
  for (const parameter of app.parameters) {
    const { dto, source, mentioned } = parameter;
    const chains = usage.chainsOf(parameter);
    for (const { profile } of chains.flat()) {
      if (typeof profile !== 'string') continue;
      for (const each of mentioned) stop(each, `the pipe that checks it cannot be replaced: ${profile}`);
    }
    if (source !== 'json' && source !== 'text') continue;
    if (!hasPipes) stop(dto, 'no ValidationPipe was found, so what its rules mean today cannot be determined');
    else if (!hasModule)
      for (const each of mentioned)
        stop(each, 'no call of NestFactory was found, so there is no root module to set up');
    const sharing = app.parameters.find(
      (other) =>
        other.hasUnseenRules && other.pipes.some(({ node }) => parameter.pipes.some((each) => each.node === node)),
    );
    if (sharing) stop(dto, `its pipe also checks ${sharing.node.type?.getText()}, whose source is not in the project`);
  }
  for (const { profile, calls } of app.calledPipes) {
    if (typeof profile === 'string') stop(calls[0]?.dto, `the pipe that checks it cannot be replaced: ${profile}`);
  }
  for (const { classes, reason } of app.holds.toSorted(
    (a, b) => Number(Boolean(a.classes)) - Number(Boolean(b.classes)),
  ))
    for (const dto of classes ?? candidates) stop(dto, reason);
  for (const { name, reached } of app.directCalls.filter((call) => call.name === 'validateSync')) {
    for (const dto of (reached?.classes ?? [...candidates]).filter((each) => hasAsyncRule(each, app)))
      stop(dto, `${name}() skips its async rule, where ours would throw`);
  }
  for (const dto of candidates) {
    if (dto.problem) stop(dto, dto.problem);
    if (classesIn(dto).some(({ isOurs }) => isOurs)) stop(dto, 'it has decorators of both libraries');
    if (!app.selected.has(dto.node.getSourceFile())) stop(dto, 'it is outside the paths that were given');
  }
  return obstacles;
}

export function stayingClasses(
  app: App,
  usage: Usage,
  candidates: ReadonlySet<Dto>,
  obstacles: ReadonlyMap<Dto, string>,
): Map<Dto, StayReason> {
  const ties = tiesOf(app, usage, candidates);
  const stays = new Map<Dto, StayReason>([...obstacles].map(([dto, reason]) => [dto, { reason }]));
  for (const [dto, stay] of stays) {
    const tiedTo = 'tiedTo' in stay ? stay.tiedTo : dto;
    for (const other of ties.get(dto) ?? []) if (!stays.has(other)) stays.set(other, { tiedTo });
  }
  return stays;
}
