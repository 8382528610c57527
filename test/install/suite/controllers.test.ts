// However a controller is built, it is checked, and the app's own code cannot tell that it is.
import { ValidationModule } from 'nestjs-constraints';
import { type Shape, SHAPES } from './controller-shapes.js';
import { describe, FORM_TYPE, it, NEST_VERSION, PLATFORMS, refused, same, serve } from './harness.js';
import { keepTenantsApart } from './tenants.js';
import { NO_RULES, RULES, withoutTags, Witness } from './witness.js';

const ITEM = { name: 'a', shelf: 'b' };
const BAD = { name: '', admin: true };

/** An app with the controller twice: under `/ruled` with our decorators, and under `/bare` with none. */
function appOf(platform: string, shape: Shape, ours) {
  const witness = new Witness();
  const { send } = serve(
    platform,
    {
      imports: shape.imports?.(ours, witness) ?? ours,
      providers: shape.providers?.() ?? [],
      controllers: [
        shape.controller({ path: 'ruled', rules: RULES, witness }),
        shape.controller({ path: 'bare', rules: NO_RULES, witness }),
      ],
    },
    (app) =>
      void app.useGlobalGuards(witness.guard).useGlobalInterceptors(witness.interceptor).useGlobalPipes(witness.pipe),
  );
  return (path: string, body?, { change = undefined as Parameters<Witness['watch']>[1], headers = {} } = {}) =>
    witness.watch(() => send(`POST ${path}`, body, { 'x-tenant': 'north', ...headers }), change);
}

for (const platform of PLATFORMS) {
  for (const [name, shape] of Object.entries(SHAPES)) {
    if (NEST_VERSION < (shape.since ?? 0)) continue;

    describe(`on ${platform}, a controller that ${name}`, () => {
      keepTenantsApart();
      const post = appOf(platform, shape, [ValidationModule.forRoot()]);
      const postWithoutModule = appOf(platform, shape, []);

      it('is checked, by the rules of its DTO, its parameters and its groups', async () => {
        const { reply, handled } = await post('/ruled/long', BAD);
        same(reply, refused({ name: 'must not be blank', shelf: 'must not be null', code: 'size must be at most 3' }));
        same(handled, []);
        same((await post('/ruled/abc', { ...ITEM, admin: true })).reply, [201, ITEM]);
        same((await postWithoutModule('/ruled/long', BAD)).reply, [201, BAD]);
      });

      it('shows its guard, interceptor, pipe and handler what they see without the module', async () => {
        const seen = await post('/ruled/abc', ITEM);
        same(seen.order, ['guard', 'interceptor', 'pipe', 'pipe', ...(shape.isTraced ? ['span'] : []), 'handler']);
        same(seen.handled, [[ITEM, 'abc'].slice(0, shape.forwards)]);
        same(seen, await postWithoutModule('/ruled/abc', ITEM));
      });

      it('binds what its pipe returns', async () => {
        const stripped = { change: withoutTags, headers: FORM_TYPE };
        same((await post('/ruled/abc', 'name=<b>a</b>&shelf=b&%EF%BB%BFz=1', stripped)).reply, [201, ITEM]);
        same(
          (await post('/ruled/abc', 'name=<b></b>&shelf=b', stripped)).reply,
          refused({ name: 'must not be blank' }),
        );
        const change = (value, { type, metatype }) => (type === 'body' ? Object.assign(new metatype(), value) : value);
        same((await post('/ruled/abc', { ...ITEM, admin: true }, { change })).reply, [201, ITEM]);
      });

      it('answers as without the module, if it has none of our decorators', async () => {
        for (const body of [BAD, [1, null]]) {
          const seen = await post('/bare/long', body);
          same(seen.reply, [201, body]);
          same(seen, await postWithoutModule('/bare/long', body));
        }
      });
    });
  }
}
