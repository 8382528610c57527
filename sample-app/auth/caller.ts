import { UnauthorizedException } from '@nestjs/common';
import type { Request } from 'express';

export interface Caller {
  tenant: string;
  roles: string[];
  plan: { maxInvoiceCents: number };
}

/** `user` is set on the routes that have `ApiKeyGuard`. */
export interface AppRequest extends Request {
  user?: Caller;
}

// Types `request` in every rule, loader and module option.
declare module 'nestjs-constraints' {
  interface ValidationTypes {
    request: AppRequest;
  }
}

/** Throws if there is no caller, so that a forgotten guard or `request` option cannot switch a rule off. */
export function callerOf(request: AppRequest | undefined): Caller {
  if (!request?.user) throw new UnauthorizedException();
  return request.user;
}
