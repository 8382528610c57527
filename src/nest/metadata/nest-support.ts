import { Body, createParamDecorator, Get, Headers, Param, Query } from '@nestjs/common';
import { HTTP } from '../transports/http.js';
import { parameterMetadataOf, transportOf } from './handler-metadata.js';

export function unsupportedNestError(reason: string): Error {
  return new Error(
    `nestjs-constraints does not fit this version of Nest: ${reason}, so requests would pass unchecked. ` +
      'Use Nest 10, 11 or 12, or update nestjs-constraints.',
  );
}

/** Decorates a probe with Nest's own decorators, and throws unless we read back what they declared. */
export function checkNestIsSupported(): void {
  class Probe {
    handle(): void {}
  }
  const decorators = [Body(), Query('name'), Param(), Headers(), createParamDecorator(() => undefined)()];
  decorators.forEach((decorate, index) => decorate(Probe.prototype, 'handle', index));
  Get()(Probe.prototype, 'handle', Object.getOwnPropertyDescriptor(Probe.prototype, 'handle') as PropertyDescriptor);
  const seen = parameterMetadataOf(Probe, 'handle').map(
    ({ kind, data }) => `${kind}${typeof data === 'string' ? data : ''}`,
  );
  const fits = seen.join() === 'body,queryname,param,headers,custom' && transportOf(Probe, 'handle') === HTTP;
  if (!fits) throw unsupportedNestError('its route metadata has changed');
}
