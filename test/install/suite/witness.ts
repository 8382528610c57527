// The app's own guard, interceptor and pipe, which note all that they are given.
import { NotBlank, NotNull, Size, Validated } from 'nestjs-constraints';

const nothing = () => () => undefined;

/** Our decorators, and stand-ins for the same code in an app that has none of them. */
export const RULES = { NotBlank, NotNull, Size, Validated };
export const NO_RULES = { NotBlank: nothing, NotNull: nothing, Size: nothing, Validated: nothing } as unknown as Rules;
export type Rules = typeof RULES;

/** Data as it is, and a transport's own object by its type alone. */
function shown(value: unknown) {
  if (value === undefined || typeof value === 'function') return typeof value;
  if (typeof value !== 'object' || value === null) return value;
  const isData = Object.values(value).every((each) => typeof each === 'string' || each === undefined);
  return isData && 'name' in value ? { ...value } : 'object';
}

export function withoutTags(value) {
  return typeof value?.name === 'string' ? { ...value, name: value.name.replaceAll(/<\/?b>/g, '') } : value;
}

export class Witness {
  private steps: unknown[][] = [];
  private change = (value, _metadata) => value;

  readonly guard = { canActivate: (context) => (this.noteContext('guard', context), true) };
  readonly interceptor = { intercept: (context, next) => (this.noteContext('interceptor', context), next.handle()) };
  readonly pipe = {
    transform: (value, metadata, ...others) => {
      this.note('pipe', [value, metadata.type, metadata.data, metadata.metatype?.name, ...others]);
      return this.change(value, metadata);
    },
  };

  note(step: string, args: ArrayLike<unknown>) {
    this.steps.push([step, ...Array.from(args, shown)]);
  }

  private noteContext(step: string, context) {
    const { name, length } = context.getHandler();
    this.note(step, [context.getType(), context.getClass().name, name, length, context.getArgs().length]);
  }

  /** Gives the reply, and the steps that led to it. Meanwhile the pipe returns what `change` does. */
  async watch(call: () => Promise<unknown>, change = (value, _metadata) => value) {
    [this.steps, this.change] = [[], change];
    const reply = await call();
    const { steps } = this;
    return {
      reply,
      steps,
      order: steps.map(([step]) => step),
      handled: steps.filter(([step]) => step === 'handler').map((step) => step.slice(1)),
    };
  }
}
