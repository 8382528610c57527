import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { Body, Controller, Post } from '@nestjs/common';
import { ClientProxyFactory, Ctx, EventPattern, MessagePattern, Payload, Transport } from '@nestjs/microservices';
import { Each, NotBlank, Positive, Trim, ValidationException } from 'nestjs-constraints';
import { firstValueFrom } from 'rxjs';
import { compile, PLATFORMS, serve } from './app.js';

class JobDto {
  @Trim() @NotBlank() name!: string;
}
let handled;
@Controller()
class JobController {
  @MessagePattern('run') run(@Payload() job: JobDto, @Ctx() context) {
    return { job, isInstance: job instanceof JobDto, pattern: context.getPattern() };
  }
  @MessagePattern('positional') positional(job: JobDto) {
    return job;
  }
  @MessagePattern('sum') sum(@Each(Positive()) numbers: number[]) {
    return numbers.reduce((sum, each) => sum + each);
  }
  @MessagePattern('part') part(@Payload('id') @Positive() id: number) {
    return id;
  }
  @MessagePattern('thrown') thrown(@Payload() _job: JobDto) {
    throw new ValidationException([{ path: 'name', message: 'is running' }]);
  }
  @MessagePattern('both') @Post('both') both(@Body() job: JobDto) {
    return job;
  }
  @EventPattern('done') done(@Payload() job: JobDto) {
    handled(job.name);
  }
}
const TCP = { transport: Transport.TCP, options: { host: '127.0.0.1', port: 0 } };
const SETUP = { controllers: [JobController], options: { errorFormat: 'nest' } };
const refused = (...message) => ({ error: { statusCode: 400, error: 'Bad Request', message } });

function standalone() {
  const served = {};
  beforeAll(async () => {
    const { module, logger } = await compile(SETUP);
    served.service = module.createNestMicroservice({ ...TCP, logger });
    await served.service.listen();
  });
  afterAll(() => served.service.close());
  return served;
}
function hybrid(platform, inheritAppConfig) {
  const served = serve(platform, {
    ...SETUP,
    async prepare(app) {
      served.service = app.connectMicroservice(TCP, { inheritAppConfig });
      await app.startAllMicroservices();
    },
  });
  return served;
}

describe.each([
  ['by itself', standalone],
  ...PLATFORMS.flatMap((platform) => [
    [`beside ${platform}`, () => hybrid(platform, false)],
    [`beside ${platform}, with its configuration`, () => hybrid(platform, true)],
  ]),
])('a microservice %s', (_name, begin) => {
  let client;
  afterAll(() => client.close());
  const served = begin();
  beforeAll(() => {
    const { port } = served.service.unwrap().address();
    client = ClientProxyFactory.create({ ...TCP, options: { ...TCP.options, port } });
  });
  const send = (pattern, payload) => firstValueFrom(client.send(pattern, payload)).catch((error) => ({ error }));

  it('binds a payload', async () => {
    expect(await send('run', { name: ' a ', other: 1 })).toEqual({
      job: { name: 'a' },
      isInstance: true,
      pattern: 'run',
    });
  });
  it('fails with the configured body', async () => {
    expect(await send('run', {})).toEqual(refused('name must not be blank'));
    expect(await send('run', 'text')).toEqual(refused('body must be an object'));
    expect(await send('part', { id: 0 })).toEqual(refused('id must be greater than 0'));
  });
  it('checks a handler without parameter decorators', async () => {
    expect(await send('positional', { name: ' a ' })).toEqual({ name: 'a' });
    expect(await send('positional', {})).toEqual(refused('name must not be blank'));
    expect(await send('sum', [1, 2])).toBe(3);
    expect(await send('sum', [1, 0])).toEqual(refused('[1] must be greater than 0'));
  });
  it('checks a handler that is an HTTP route too', async () => {
    expect(await send('both', {})).toEqual(refused('name must not be blank'));
  });
  it('formats a hand-thrown exception', async () => {
    expect(await send('thrown', { name: 'a' })).toEqual(refused('name is running'));
  });
  it('keeps a bad event from its handler', async () => {
    const first = new Promise((resolve) => (handled = resolve));
    client.emit('done', { name: ' ' });
    client.emit('done', { name: 'good' });
    expect(await first).toBe('good');
  });
});
