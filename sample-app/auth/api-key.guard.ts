import { type CanActivate, type ExecutionContext, Injectable, UnauthorizedException } from '@nestjs/common';
import type { AppRequest, Caller } from './caller.js';

const PRO = { maxInvoiceCents: 10_000_000 };
const FREE = { maxInvoiceCents: 50_000 };

/** Stands for your own authentication. */
export const DEMO_CALLERS = new Map<string, Caller>([
  ['acme-admin', { tenant: 'acme', roles: ['admin'], plan: PRO }],
  ['acme-clerk', { tenant: 'acme', roles: [], plan: PRO }],
  ['bakery-clerk', { tenant: 'bakery', roles: [], plan: FREE }],
]);

@Injectable()
export class ApiKeyGuard implements CanActivate {
  canActivate(context: ExecutionContext): boolean {
    const request = context.switchToHttp().getRequest<AppRequest>();
    request.user = DEMO_CALLERS.get(request.get('x-api-key') ?? '');
    if (!request.user) throw new UnauthorizedException();
    return true;
  }
}
