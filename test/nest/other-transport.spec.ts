import { describe, expect, it } from '@jest/globals';
import { Body, Controller, Injectable, Post } from '@nestjs/common';
import { ExternalContextCreator } from '@nestjs/core';
import { NotBlank } from 'nestjs-constraints';
import { refusal, starter } from './app.js';

const QUEUE_ARGUMENTS = 'queue:arguments';
const Message = () => (target, method, index) =>
  Reflect.defineMetadata(QUEUE_ARGUMENTS, { [`3:${index}`]: { index, pipes: [] } }, target.constructor, method);

class JobDto {
  @NotBlank() name!: string;
}
@Controller()
class JobController {
  @Post() create(@Body() _job: JobDto) {}
}

describe("another library's transport", () => {
  const start = starter('express');
  it('is checked, though a route takes the same DTO', async () => {
    @Injectable()
    class Worker {
      run(@Message() job: JobDto) {
        return job.name;
      }
    }
    const { app } = await start({ controllers: [JobController], providers: [Worker] });
    const worker = app.get(Worker);
    const deliver = app
      .get(ExternalContextCreator)
      .create(
        worker,
        worker.run,
        'run',
        QUEUE_ARGUMENTS,
        { exchangeKeyForValue: (_type, _data, [message]) => message },
        undefined,
        undefined,
        undefined,
        'queue',
      );
    expect(await deliver({ name: 'a' })).toBe('a');
    await expect(deliver({})).rejects.toMatchObject({ response: refusal({ name: 'must not be blank' }) });
  });
});
