// The scope of a validator class in a microservice. The specs run it on the repository's Nest, and the install tests on each.
import assert from 'node:assert/strict';
import { Controller, Inject, Injectable, Module, Scope } from '@nestjs/common';
import { NestFactory, REQUEST } from '@nestjs/core';
import { MessagePattern, Payload, Server } from '@nestjs/microservices';
import { Returns, ValidatedBy, ValidationModule } from 'nestjs-constraints';
import { firstValueFrom } from 'rxjs';

@Injectable({ scope: Scope.REQUEST })
class Session {
  readonly seen: string[] = [];
  constructor(@Inject(REQUEST) readonly request) {}
}

@Injectable()
class OwnTenant {
  constructor(private readonly session: Session) {}
  async isValid(tenant) {
    const { request, seen } = this.session;
    seen.push(tenant);
    await new Promise(setImmediate);
    return [request.getData().sender, request.getContext().region, request.getPattern()].join() === tenant;
  }
}

class Job {
  @ValidatedBy(OwnTenant) tenant?: string;
}

@Controller()
class Jobs {
  @MessagePattern('plain') @Returns(() => Job) run(@Payload() job: Job) {
    return job;
  }
}

@Controller()
class ScopedJobs {
  constructor(private readonly session: Session) {}
  @MessagePattern('scoped') @Returns(() => Job) run(@Payload() job: Job) {
    return { tenant: job.tenant, seen: this.session.seen };
  }
}

/** A transport in memory, which gives every message the same context. */
class Memory extends Server {
  readonly context = { region: 'eu' };
  listen(done) {
    done();
  }
  close() {}
  on() {}
  unwrap(): never {
    throw new Error('It has no client.');
  }
  async deliver(pattern, data) {
    const result = await this.getHandlerByPattern(pattern)!(data, this.context);
    return firstValueFrom(this.transformToObservable(result)).catch(({ response }) => response);
  }
}

async function sendAll(pattern: string, senders: string[]) {
  @Module({ imports: [ValidationModule.forRoot()], controllers: [Jobs, ScopedJobs], providers: [Session, OwnTenant] })
  class AppModule {}
  const strategy = new Memory();
  const app = await NestFactory.createMicroservice(AppModule, {
    strategy,
    logger: false,
    abortOnError: false,
  } as object);
  await app.listen();
  const sent = senders.map((sender) => strategy.deliver(pattern, { sender, tenant: `a,eu,${pattern}` }));
  return JSON.parse(JSON.stringify(await Promise.all(sent).finally(() => app.close())));
}

export function describeMessageScope(describe, it) {
  describe('a request-scoped validator in a microservice', () => {
    const REFUSED = { tenant: 'is not valid' };

    it('gets its own message as REQUEST', async () => {
      const passed = { tenant: 'a,eu,plain' };
      assert.deepEqual(await sendAll('plain', ['a', 'b', 'a']), [passed, REFUSED, passed]);
    });

    it("shares a scoped controller's providers, for the payload and for the reply", async () => {
      const passed = { tenant: 'a,eu,scoped', seen: ['a,eu,scoped', 'a,eu,scoped'] };
      assert.deepEqual(await sendAll('scoped', ['a', 'b', 'a']), [passed, REFUSED, passed]);
    });
  });
}
