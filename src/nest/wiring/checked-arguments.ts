// A handler's arguments: first the app's pipes, as Nest would run them, and then our check of what they returned.
import type { PipeTransform } from '@nestjs/common';
import { after } from '../../declaration/eventually.js';
import { Problems } from '../../declaration/problems.js';
import { AppContext } from '../calls/app-context.js';
import { requestFor } from '../files/route-files.js';
import { argumentKind, argumentsOf, takesRawArguments } from '../metadata/handler-metadata.js';
import { hasRules, Parameter } from '../parameters/parameter.js';
import { repeatsModule } from '../parameters/pipe-kinds.js';
import { PipeTrace } from '../parameters/pipe-trace.js';
import { sentValue } from '../parameters/sent-value.js';
import { type HttpRequest, isForm } from '../request/request.js';
import { HandlerClass, type ReadParameter } from '../routes/routes.js';
import { Route } from '../routes/route.js';
import { GRAPHQL } from '../transports/graphql.js';
import { HTTP } from '../transports/http.js';
import type { FillArguments } from '../transports/transport.js';
import type { Handler, Slot } from './context-creators.js';

interface ReadSlot {
  readonly slot: Slot;
  readonly read: ReadParameter;
}

function readSlots({ slots, method, transport }: Handler, owner: HandlerClass): ReadSlot[] {
  const problems = new Problems();
  const read = slots.map((slot) => {
    const { index, type, data, metatype: emitted, pipes, schema } = slot;
    const argument = {
      index,
      kind: argumentKind(type),
      data,
      emitted,
      hasPipes: pipes.length > 0,
      hasSchema: schema !== undefined,
    };
    return { slot, read: owner.read(method, transport, argument, problems) as ReadParameter };
  });
  problems.throwIfAny();
  return read;
}

function routeOf(
  reads: readonly (ReadParameter | undefined)[],
  { transport }: Handler,
  owner: HandlerClass,
  context: AppContext,
): Route | undefined {
  // Of two decorators on one parameter, Nest keeps the value of the last.
  const byIndex = new Map(reads.flatMap((read) => (read?.parameter ? [[read.source.index, read.parameter]] : [])));
  const parameters = [...byIndex.values()].sort((first, second) => first.source.index - second.source.index);
  return parameters.length > 0
    ? new Route(
        transport,
        parameters,
        reads.flatMap((read) => read ?? []),
        context,
        owner.validators,
      )
    : undefined;
}

function rawArguments(handler: Handler, owner: HandlerClass, context: AppContext): FillArguments | null {
  const { method, transport } = handler;
  const problems = new Problems();
  const reads = argumentsOf(owner.target, method).map((argument) => owner.read(method, transport, argument, problems));
  problems.throwIfAny();
  const route = routeOf(reads, handler, owner, context);
  if (!route) return null;
  return (args, ...call) => {
    args.splice(0, args.length, ...call);
    return route.check(args, call);
  };
}

/** The slot with all the pipes that run on it, and with a value that Nest would miss or that its parser has misspelt. */
function withAllPipes(
  { slot, read }: ReadSlot,
  shared: readonly PipeTransform[],
  { options }: AppContext,
  route: Route | undefined,
): Slot {
  const { source, parameter } = read;
  const fallback = options.fallback && !hasRules(source) && !source.hasSchema ? [options.fallback] : [];
  const pipes = [...shared, ...fallback, ...slot.pipes];
  if (!parameter) return { ...slot, pipes };
  // A last pipe of ours would do just what the check is about to, but for one parameter at a time.
  while (repeatsModule(pipes.at(-1), options)) pipes.pop();
  const { extractValue } = slot;
  if (source.transport !== 'http' || (source.kind !== 'body' && source.kind !== 'query')) return { ...slot, pipes };
  return {
    ...slot,
    pipes,
    extractValue: (given, response, next) => {
      const request = requestFor(parameter, given as HttpRequest, route?.files, pipes.length > 0);
      return sentValue(parameter, extractValue(request, response, next), request);
    },
  };
}

/** `modulePipe` is the global pipe that the module registers, whose work the check does. */
export function checkedArguments(
  handler: Handler,
  owner: HandlerClass,
  context: AppContext,
  modulePipe: PipeTransform,
): FillArguments | null {
  const { method, transport, sharedPipes } = handler;
  if (transport === GRAPHQL && takesRawArguments(owner.target, method)) return rawArguments(handler, owner, context);

  const shared = sharedPipes.filter((pipe) => pipe !== modulePipe);
  const read = readSlots(handler, owner);
  const route = routeOf(
    read.map((each) => each.read),
    handler,
    owner,
    context,
  );
  const slots = read.map((each) => withAllPipes(each, shared, context, route));
  if (!route) return handler.fillerOf(slots);

  const pipedParameters = read.map(({ read: { parameter } }, index) =>
    slots[index]?.pipes.length ? parameter : undefined,
  );
  const withRemoval = (fill: FillArguments): FillArguments =>
    route.files?.removingLeftovers(fill, pipedParameters) ?? fill;
  if (!pipedParameters.some(Boolean)) {
    const fill = handler.fillerOf(slots) as FillArguments;
    return withRemoval((args, ...call) => {
      const pending = fill(args, ...call);
      return pending ? (pending as Promise<void>).then(() => route.check(args, call)) : route.check(args, call);
    });
  }

  return withRemoval((args, ...call) => {
    const isFormBody = transport === HTTP && isForm(call[0] as HttpRequest);
    const traces = new Map<Parameter, PipeTrace>();
    const traced = slots.map((slot, index) => {
      const parameter = pipedParameters[index];
      if (!parameter) return slot;
      const trace = new PipeTrace(parameter, isFormBody, context.engine.settings.maxDepth);
      traces.set(parameter, trace);
      const { extractValue, pipes } = slot;
      return {
        ...slot,
        extractValue: (...given: unknown[]) => (trace.sent = extractValue(...given)),
        pipes: pipes.map((pipe, place) => trace.watching(pipe, place < shared.length)),
      };
    });
    return after(handler.fillerOf(traced)?.(args, ...call), () => route.check(args, call, traces));
  });
}
