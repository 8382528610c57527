import {
  Body,
  Controller,
  createParamDecorator,
  Get,
  Headers,
  HostParam,
  Next,
  Param,
  Query,
  Redirect,
  Render,
  Res,
  Sse,
  UploadedFile,
  UploadedFiles,
  UsePipes,
} from '@nestjs/common';
import type { Class } from '../../declaration/class.js';
import { HTTP } from '../transports/http.js';
import { isController, parameterMetadataOf, pipesOf, replyBypassOf, transportOf } from './handler-metadata.js';

export function unsupportedNestError(reason: string): Error {
  return new Error(
    `nestjs-constraints does not fit this version of Nest: ${reason}, so requests would pass unchecked. ` +
      'Use Nest 10, 11 or 12, or update nestjs-constraints.',
  );
}

/** A controller with the one handler `handle`. */
function probeWith(onMethod: MethodDecorator, ...onParameters: ParameterDecorator[]): Class {
  class Probe {
    handle(): void {}
  }
  onParameters.forEach((decorate, index) => decorate(Probe.prototype, 'handle', index));
  onMethod(Probe.prototype, 'handle', Object.getOwnPropertyDescriptor(Probe.prototype, 'handle') as PropertyDescriptor);
  Controller()(Probe);
  return Probe;
}

/** Decorates probes with Nest's own decorators, and throws unless we read back what they declared. */
export function checkNestIsSupported(): void {
  const custom = createParamDecorator(() => undefined);
  const route = probeWith(
    Get(),
    Body(),
    Query('name'),
    Param(),
    Headers(),
    HostParam(),
    UploadedFile(),
    UploadedFiles(),
    custom(),
  );
  const kinds = parameterMetadataOf(route, 'handle').map(
    ({ kind, data }) => `${kind}${typeof data === 'string' ? data : ''}`,
  );
  const pipe = { transform: (value: unknown) => value };
  const { own, ofHandler } = pipesOf(probeWith(UsePipes(pipe), Body(pipe)), 'handle', 0);
  const bypassing = [
    ...[Render('view'), Redirect(), Sse()].map((decorator) => probeWith(decorator)),
    ...[Res(), Next()].map((decorator) => probeWith(Get(), decorator)),
  ];
  const fits =
    kinds.join() === 'body,queryname,param,headers,host,file,files,custom' &&
    transportOf(route, 'handle') === HTTP &&
    isController(route) &&
    own.includes(pipe) &&
    ofHandler.includes(pipe) &&
    bypassing.every((probe) => replyBypassOf(probe, 'handle'));
  if (!fits) throw unsupportedNestError('its route metadata has changed');
}
