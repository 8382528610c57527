// What JSON Schema cannot do, written by hand for ajv, typebox and typia: cross-field rules and Date conversion.
import { Failure } from './workloads.mjs';

export const finishSignup = (o) =>
  o.confirmPassword === o.password ? o : new Failure({ confirmPassword: 'must equal password' });

export function finishOrder(o) {
  const startDate = new Date(o.startDate);
  const endDate = new Date(o.endDate);
  if (Number.isNaN(startDate.getTime())) return new Failure({ startDate: 'must be a date' });
  if (!(endDate.getTime() > startDate.getTime())) return new Failure({ endDate: 'must be a date after startDate' });
  return { id: o.id, customer: o.customer, shipping: o.shipping, startDate, endDate, items: o.items };
}

export function toFailure(issues) {
  const errors = {};
  for (const { instancePath, keyword, params, message } of issues) {
    const path = instancePath.slice(1).replaceAll('/', '.');
    if (keyword !== 'required') errors[path] ??= message;
    else
      for (const key of params.requiredProperties ?? [params.missingProperty])
        errors[path ? `${path}.${key}` : key] ??= message;
  }
  return new Failure(errors);
}
