// An app that declares the type of `request`. `declared-request.mjs` compiles it, as that holds for a whole program.
import {
  Assert,
  type ConstraintContext,
  GroupSequence,
  NotNull,
  type PatchContext,
  validate,
  ValidationModule,
} from 'nestjs-constraints';
import type { RequestContext } from 'nestjs-constraints/core';

interface AppRequest {
  user: { roles: string[] };
}

declare module 'nestjs-constraints' {
  interface ValidationTypes {
    request: AppRequest;
  }
}

type Same<First, Second> = (<T>() => T extends First ? 1 : 2) extends <T>() => T extends Second ? 1 : 2 ? true : false;

true satisfies Same<ConstraintContext['request'], AppRequest | undefined>;
true satisfies Same<RequestContext['request'], AppRequest | undefined>;
true satisfies Same<PatchContext['request'], AppRequest>;

@GroupSequence((_invoice, { request }) => request?.user.roles ?? [])
export class InvoiceDto {
  @NotNull({ applyIf: (_invoice, { request }) => request?.user.roles.length === 0 }) approver?: string;
  @Assert((role, { request }) => request?.user.roles.includes(role) === true) role?: string;
  // @ts-expect-error There may be no request.
  @Assert((_note, { request }) => request.user.roles.length > 0) note?: string;
}

ValidationModule.forRoot({
  resolveGroups: (request) => request.user.roles,
  onViolations: (_violations, { request }) => request?.user.roles,
});
// @ts-expect-error The request has no such member.
ValidationModule.forRoot({ resolveGroups: (request) => request.roles });

validate(InvoiceDto, {}, { request: { user: { roles: [] } } });
// @ts-expect-error It is not the app's request.
validate(InvoiceDto, {}, { request: {} });
