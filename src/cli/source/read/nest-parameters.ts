// Nest's decorators that fill a handler's parameter from what a client sent.

export type InputLocation = 'body' | 'query' | 'path' | 'header' | 'cookie' | 'graphql' | 'message';

const LOCATIONS: Readonly<Record<string, Readonly<Record<string, InputLocation>>>> = {
  '@nestjs/common': { Body: 'body', Query: 'query', Param: 'path', Headers: 'header', Cookies: 'cookie' },
  '@nestjs/microservices': { Payload: 'message' },
  '@nestjs/websockets': { MessageBody: 'message' },
  '@nestjs/graphql': { Args: 'graphql' },
};

/** The packages that export such a decorator. */
export const NEST_MODULES: readonly string[] = Object.keys(LOCATIONS);

/** Where a parameter with this decorator gets its value. `undefined` for any other export. */
export function inputLocationOf(module: string, name: string): InputLocation | undefined {
  return LOCATIONS[module]?.[name];
}
