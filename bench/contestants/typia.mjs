// typia makes its checks from types, at compile time. So they are compiled here first, with its transformer.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { finishOrder, finishSignup } from '../json-schema-steps.mjs';
import { EMAIL, Failure, ISO, NOT_BLANK, ROLES, SKU, USERNAME, UUID } from '../workloads.mjs';

const matching = ({ source }) => `string & tags.Pattern<${JSON.stringify(source)}>`;
const whole = (min, max) => `number & tags.Type<'int32'> & tags.Minimum<${min}> & tags.Maximum<${max}>`;

const SOURCE = `
import typia, { tags } from 'typia';

interface Signup {
  username: ${matching(USERNAME)} & tags.MinLength<3> & tags.MaxLength<30>;
  email: ${matching(EMAIL)};
  password: string & tags.MinLength<8> & tags.MaxLength<72>;
  confirmPassword: string;
  age: ${whole(18, 120)};
  role: ${ROLES.map((role) => JSON.stringify(role)).join(' | ')};
  acceptTerms: true;
  website?: string & tags.MaxLength<200>;
}

interface Order {
  id: ${matching(UUID)};
  customer: { name: ${matching(NOT_BLANK)}; email: ${matching(EMAIL)} };
  shipping: { street: string; city: string; state: string; zip: string; country: string };
  startDate: ${matching(ISO)};
  endDate: ${matching(ISO)};
  items: { sku: ${matching(SKU)}; quantity: ${whole(1, 1000)}; price: number & tags.ExclusiveMinimum<0> }[];
}

export const signup = typia.misc.createValidateClone<Signup>();
export const order = typia.misc.createValidateClone<Order>();
`;

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const folder = here('../node_modules/.cache/typia');
const [source, compiled] = [`${folder}/checks.mts`, `${folder}/checks.mjs`];
if (!existsSync(compiled) || readFileSync(source, 'utf8') !== SOURCE) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(source, SOURCE);
  // In another process, so that the compiler leaves nothing in the heap that is timed.
  execFileSync(process.execPath, [here('../compile-with-typia.cjs'), source], { stdio: 'inherit' });
}
const checks = await import(compiled);

const bind = (check, finish) => (input) => {
  const result = check(input);
  if (result.success) return finish(result.data);
  const errors = {};
  for (const { path, expected } of result.errors)
    errors[path.slice('$input.'.length).replaceAll('[', '.').replaceAll(']', '')] ??= expected;
  return new Failure(errors);
};

export const signup = bind(checks.signup, finishSignup);
export const order = bind(checks.order, finishOrder);
export { signup as signupInvalid, order as bulk1k, order as bulk10k };
