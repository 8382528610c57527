// Which of Nest's pipes are still needed once a plan is carried out.
import type { HandlerParameter } from '../read/parameters.js';
import type { Pipe } from '../read/pipes.js';
import type { Plan } from './plan.js';

export function parametersUnder(pipe: Pipe, { app, usage }: Plan): HandlerParameter[] {
  return app.parameters.filter((parameter) =>
    usage
      .chainsOf(parameter)
      .flat()
      .some(({ node }) => node === pipe.node),
  );
}

/** Whether a class that the pipe checks keeps class-validator's rules. */
export function isStillNeeded(pipe: Pipe, plan: Plan): boolean {
  return parametersUnder(pipe, plan).some(({ dto, hasUnseenRules }) => hasUnseenRules || (dto && plan.stays.has(dto)));
}

export function needsFallback(plan: Plan): boolean {
  return plan.app.globalPipes.some((pipe) => isStillNeeded(pipe, plan));
}
