// A pipe sees one parameter and never the request, so each handler gets one more argument, which carries the call's
// context to a wrapper round the handler. Both live on the class; only the pipes' instances belong to an app.
import {
  type ArgumentMetadata,
  type ExecutionContext,
  Inject,
  Injectable,
  Optional,
  type PipeTransform,
} from '@nestjs/common';
import type { Class } from '../../declaration/class.js';
import type { Route } from '../request/route.js';
import type { Wiring } from './nest-internals.js';

export const ROUTES: symbol = Symbol.for('nestjs-constraints.routes');
const ROUTE = Symbol.for('nestjs-constraints.route');

/** A function, because a global pipe that copies or cleans objects leaves a function alone. */
interface Carrier {
  (): ExecutionContext;
  [ROUTE]: Route | undefined;
}

/** What the wiring asks of an app. An app without the module has none, and its handlers run as they were written. */
export interface AppRoutes {
  readonly fallback: PipeTransform<unknown, unknown> | undefined;
  routeOf(target: Class, method: string): Route;
  isWired(metadata: ArgumentMetadata): boolean;
}

export function isCarrier(value: unknown): value is Carrier {
  return typeof value === 'function' && ROUTE in value;
}

@Injectable()
export class RoutePipe implements PipeTransform<unknown, unknown> {
  constructor(@Optional() @Inject(ROUTES) private readonly routes?: AppRoutes) {}

  transform(carrier: unknown, { data }: ArgumentMetadata): unknown {
    if (!this.routes) return carrier;
    if (!isCarrier(carrier)) {
      throw new Error(
        `A pipe replaced the argument that nestjs-constraints adds to ${data}(), so the request cannot be checked. ` +
          "Let that pipe return values of the type 'custom' as they are.",
      );
    }
    carrier[ROUTE] ??= this.routes.routeOf(carrier().getClass(), data as string);
    return carrier;
  }
}

@Injectable()
export class FallbackPipe implements PipeTransform<unknown, unknown> {
  constructor(@Optional() @Inject(ROUTES) private readonly routes?: AppRoutes) {}

  transform(value: unknown, metadata: ArgumentMetadata): unknown {
    const fallback = this.routes?.fallback;
    return fallback ? fallback.transform(value, metadata) : value;
  }
}

export const WIRING: Omit<Wiring, 'foreign'> = {
  lastPipe: RoutePipe,
  firstPipe: FallbackPipe,
  extract(_data, context) {
    const carrier = (() => context) as Carrier;
    carrier[ROUTE] = undefined;
    return carrier;
  },
  wrap: (handler) =>
    function (...args) {
      const carrier = args.at(-1);
      // Without one it is a plain call, as from a unit test or from another method.
      if (!isCarrier(carrier)) return handler.apply(this, args);
      args.pop();
      const route = carrier[ROUTE];
      return route ? route.handle(args, carrier(), () => handler.apply(this, args)) : handler.apply(this, args);
    },
};
