// A route's interceptors as start-up sees them. Each call is checked against those that Nest then really runs.
import type { ApplicationConfig, ModulesContainer } from '@nestjs/core';
import type { Class } from '../../declaration/class.js';
import { methodOf } from '../../declaration/record/declaring-classes.js';
import type { NestModule } from '../metadata/container.js';
import { serializerStandIn } from './serializer-proof.js';

const INTERCEPTORS = '__interceptors__';

type Wrapper = NonNullable<ReturnType<NestModule['injectables']['get']>>;

export interface DeclaredInterceptor {
  readonly instance: object;
  /** If false, the interceptor is made for each request, and `instance` has its class but no options of its own. */
  readonly isMade: boolean;
}

function provided(wrapper: Wrapper | undefined, declared: unknown): DeclaredInterceptor {
  const instance: unknown = wrapper?.isDependencyTreeStatic() && !wrapper.isTransient && wrapper.instance;
  if (instance) return { instance, isMade: true };
  return { instance: serializerStandIn((declared as Class | null)?.prototype ?? null, {}), isMade: false };
}

/** The route's interceptors, outermost first. */
export function declaredInterceptors(
  controller: Class,
  method: string,
  modules: ModulesContainer,
  config: ApplicationConfig,
): DeclaredInterceptor[] {
  const module = [...modules.values()].find(({ controllers }) => controllers.has(controller));
  const own = [controller, methodOf(controller, method) ?? {}].flatMap(
    (holder) => (Reflect.getMetadata(INTERCEPTORS, holder) as object[] | undefined) ?? [],
  );
  return [
    ...config.getGlobalInterceptors().map((instance) => ({ instance, isMade: true })),
    ...config.getGlobalRequestInterceptors().map((wrapper) => provided(wrapper, wrapper.metatype)),
    ...own.map((each) =>
      typeof each === 'function' ? provided(module?.injectables.get(each), each) : { instance: each, isMade: true },
    ),
  ];
}
