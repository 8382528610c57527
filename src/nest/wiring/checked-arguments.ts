// A handler's arguments: first the app's pipes, as Nest would run them, and then our check of what they returned.
import type { PipeTransform } from '@nestjs/common';
import { after } from '../../declaration/eventually.js';
import { Problems } from '../../declaration/problems.js';
import { AppContext } from '../calls/app-context.js';
import { requestFor } from '../files/route-files.js';
import { parameterMetadataOf, takesRawArguments } from '../metadata/handler-metadata.js';
import { PARAMETER_KINDS, parameterKindOf } from '../metadata/parameter-kinds.js';
import { BoundParameter } from '../parameters/bound-parameter.js';
import { duplicatesModulePipe } from '../parameters/pipe-kinds.js';
import { PipeTrace } from '../parameters/pipe-trace.js';
import { inputForPipes } from '../parameters/piped-input.js';
import { sentValue } from '../parameters/sent-value.js';
import { hasRules } from '../parameters/treatment.js';
import { type HttpRequest, isForm } from '../request/request.js';
import { HandlerClass, type ParameterPlan } from '../routes/routes.js';
import { Route } from '../routes/route.js';
import { GRAPHQL } from '../transports/graphql.js';
import { HTTP } from '../transports/http.js';
import type { ArgumentFiller } from '../transports/transport.js';
import type { NestHandler, ParameterSlot } from './context-creators.js';

interface PlannedSlot {
  readonly slot: ParameterSlot;
  readonly plan: ParameterPlan;
}

function planSlots({ slots, method, transport }: NestHandler, owner: HandlerClass): PlannedSlot[] {
  const problems = new Problems();
  const planned = slots.map((slot) => {
    const { index, type, data, metatype: emitted, pipes, schema } = slot;
    const metadata = {
      index,
      kind: parameterKindOf(type),
      data,
      emitted,
      hasPipes: pipes.length > 0,
      hasSchema: schema !== undefined,
    };
    return { slot, plan: owner.plan(method, transport, metadata, problems) as ParameterPlan };
  });
  problems.throwIfAny();
  return planned;
}

function routeOf(
  plans: readonly (ParameterPlan | undefined)[],
  { transport, scope }: NestHandler,
  owner: HandlerClass,
  context: AppContext,
): Route | undefined {
  // Of two decorators on one parameter, Nest keeps the value of the last.
  const byIndex = new Map(plans.flatMap((plan) => (plan?.parameter ? [[plan.declaration.index, plan.parameter]] : [])));
  const parameters = [...byIndex.values()].sort((first, second) => first.declaration.index - second.declaration.index);
  return parameters.length > 0
    ? new Route(
        transport,
        parameters,
        plans.flatMap((plan) => plan ?? []),
        context,
        owner,
        scope,
      )
    : undefined;
}

function rawArguments(handler: NestHandler, owner: HandlerClass, context: AppContext): ArgumentFiller | null {
  const { method, transport } = handler;
  const problems = new Problems();
  const plans = parameterMetadataOf(owner.target, method).map((metadata) =>
    owner.plan(method, transport, metadata, problems),
  );
  problems.throwIfAny();
  const route = routeOf(plans, handler, owner, context);
  if (!route) return null;
  return (args, ...call) => {
    args.splice(0, args.length, ...call);
    return route.check(args, call);
  };
}

/** The slot with all the pipes that run on it, and with a value that Nest would miss or that its parser has misspelt. */
function withAllPipes(
  { slot, plan }: PlannedSlot,
  shared: readonly PipeTransform[],
  { options }: AppContext,
  route: Route | undefined,
): ParameterSlot {
  const { declaration, parameter } = plan;
  const fallback = options.fallback && !hasRules(declaration) && !declaration.hasSchema ? [options.fallback] : [];
  const pipes = [...shared, ...fallback, ...slot.pipes];
  if (!parameter) return { ...slot, pipes };
  // A last pipe of ours would do just what the check is about to do, only one parameter at a time.
  while (duplicatesModulePipe(pipes.at(-1), options)) pipes.pop();
  const { extractValue } = slot;
  const hasPipes = pipes.length > 0;
  if (declaration.transport !== 'http' || !PARAMETER_KINDS[declaration.kind].hasNestedKeys) {
    if (!hasPipes) return { ...slot, pipes };
    return { ...slot, pipes, extractValue: (...call) => inputForPipes(extractValue(...call), parameter, false) };
  }
  return {
    ...slot,
    pipes,
    extractValue: (given, response, next) => {
      const request = requestFor(parameter, given as HttpRequest, route?.files, hasPipes);
      const sent = sentValue(parameter, extractValue(request, response, next), request);
      return hasPipes ? inputForPipes(sent, parameter, parameter.isBody && isForm(request)) : sent;
    },
  };
}

/** `modulePipe` is the global pipe that the module registers, whose work the check does. */
export function checkedArguments(
  handler: NestHandler,
  owner: HandlerClass,
  context: AppContext,
  modulePipe: PipeTransform,
): ArgumentFiller | null {
  const { method, transport, sharedPipes } = handler;
  if (transport === GRAPHQL && takesRawArguments(owner.target, method)) return rawArguments(handler, owner, context);

  const shared = sharedPipes.filter((pipe) => pipe !== modulePipe);
  const planned = planSlots(handler, owner);
  const route = routeOf(
    planned.map((each) => each.plan),
    handler,
    owner,
    context,
  );
  const slots = planned.map((each) => withAllPipes(each, shared, context, route));
  if (!route) return handler.nestFillerFor(slots);

  const pipedParameters = planned.map(({ plan: { parameter } }, index) =>
    slots[index]?.pipes.length ? parameter : undefined,
  );
  const withFileCleanUp = (fill: ArgumentFiller): ArgumentFiller =>
    route.files?.removingLeftovers(fill, pipedParameters) ?? fill;
  if (!pipedParameters.some(Boolean)) {
    const fill = handler.nestFillerFor(slots) as ArgumentFiller;
    return withFileCleanUp((args, ...call) => {
      const pending = fill(args, ...call);
      return pending ? (pending as Promise<void>).then(() => route.check(args, call)) : route.check(args, call);
    });
  }

  return withFileCleanUp((args, ...call) => {
    const isFormBody = transport === HTTP && isForm(call[0] as HttpRequest);
    const traces = new Map<BoundParameter, PipeTrace>();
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
    return after(handler.nestFillerFor(traced)?.(args, ...call), () => route.check(args, call, traces));
  });
}
