// Libraries that find a provider's methods and call them, each the real one.
import { AmqpConnectionManager, RabbitMQModule, RabbitPayload, RabbitSubscribe } from '@golevelup/nestjs-rabbitmq';
import { afterEach, describe, expect, it } from '@jest/globals';
import { Injectable, Scope } from '@nestjs/common';
import { CommandBus, CommandHandler, CqrsModule } from '@nestjs/cqrs';
import { EventEmitter2, EventEmitterModule, OnEvent } from '@nestjs/event-emitter';
import { Interval, ScheduleModule } from '@nestjs/schedule';
import { DeclarationError, NotNull, Positive, Valid, Validated, ValidationException } from 'nestjs-constraints';
import { compile } from './app.js';

class Payment {
  @NotNull() @Positive() cents!: number;
}

const modules = [];
afterEach(() => Promise.allSettled(modules.splice(0).map((module) => module.close())));

async function started(setup, prepare?) {
  const compiled = await compile(setup);
  modules.push(compiled.module);
  prepare?.(compiled.module);
  await compiled.module.init();
  return compiled;
}

describe('@golevelup/nestjs-rabbitmq', () => {
  const QUEUE = { exchange: 'shop', routingKey: 'paid', queue: 'payments' };

  /** Without a configuration the module opens no connection, so it gets one that only keeps the handlers. */
  async function subscribed(provider, options = {}) {
    const handlers = [];
    const connection = {
      configuration: { name: 'default', registerHandlers: true, handlers: {} },
      createSubscriber: (handler) => handlers.push(handler),
    };
    // The module looks for handlers once in a process.
    RabbitMQModule['bootstrapped'] = false;
    const { warnings } = await started(
      { options, imports: [RabbitMQModule.forRoot(undefined)], providers: [provider] },
      (module) => (module.get(AmqpConnectionManager).getConnections = () => [connection]),
    );
    return { handle: handlers[0], warnings };
  }

  it('calls a @Validated provider checked', async () => {
    @Injectable()
    @Validated()
    class Payments {
      @RabbitSubscribe(QUEUE) pay(payment: Payment) {
        return payment.cents;
      }
    }
    const { handle, warnings } = await subscribed(Payments);
    expect([await handle({ cents: 5 }, {}), warnings]).toEqual([5, []]);
    await expect(handle({ cents: -5 }, {})).rejects.toThrow('Payments.pay: arg0.cents must be greater than 0');
  });

  it('has a payload with its decorator checked', async () => {
    @Injectable()
    class Payments {
      @RabbitSubscribe(QUEUE) pay(@RabbitPayload() payment: Payment) {
        return payment.cents;
      }
    }
    const { handle, warnings } = await subscribed(Payments);
    expect([await handle({ cents: 5 }, {}), warnings]).toEqual([5, []]);
    await expect(handle({ cents: -5 }, {})).rejects.toThrow(ValidationException);
  });

  it('draws a warning for a DTO that has neither, which stops a strict app', async () => {
    @Injectable()
    class Payments {
      @RabbitSubscribe(QUEUE) pay(_payment: Payment) {}
    }
    expect((await subscribed(Payments)).warnings).toEqual([
      "Payments.pay(parameter 1): nothing checks Payment, as Nest runs no pipe on a handler without parameter decorators. Add the library's decorator for the payload to the parameter, or @Validated() to the class.",
    ]);
    await expect(subscribed(Payments, { strict: true })).rejects.toThrow(DeclarationError);
  });
});

it.each([
  ['a singleton', Scope.DEFAULT],
  ['a request-scoped provider', Scope.REQUEST],
])('@nestjs/event-emitter calls %s checked', async (_kind, scope) => {
  @Injectable({ scope })
  @Validated()
  class Payments {
    @OnEvent('paid', { suppressErrors: false }) async pay(payment: Payment) {
      return payment.cents;
    }
  }
  const { module } = await started({ imports: [EventEmitterModule.forRoot()], providers: [Payments] });
  const emitter = module.get(EventEmitter2);
  expect(await emitter.emitAsync('paid', { cents: 5 })).toEqual([5]);
  await expect(emitter.emitAsync('paid', { cents: -5 })).rejects.toThrow('arg0.cents must be greater than 0');
});

it('@nestjs/schedule finds a checked method, and logs that its argument is missing', async () => {
  @Injectable()
  class Payments {
    @Interval(1) @Validated() pay(@NotNull() _cents: number) {}
  }
  const { errors } = await started({ imports: [ScheduleModule.forRoot()], providers: [Payments] });
  while (errors.length === 0) await new Promise((resolve) => setTimeout(resolve, 2));
  expect(errors[0].message).toBe('Payments.pay: arg0 must not be null');
});

it('@nestjs/cqrs calls a command handler checked', async () => {
  @CommandHandler(Payment)
  @Validated()
  class Pay {
    async execute(@Valid() payment: Payment) {
      return payment.cents;
    }
  }
  const { module } = await started({ imports: [CqrsModule.forRoot()], providers: [Pay] });
  const pay = (cents) => module.get(CommandBus).execute(Object.assign(new Payment(), { cents }));
  expect(await pay(5)).toBe(5);
  await expect(pay(-5)).rejects.toThrow('Pay.execute: arg0.cents must be greater than 0');
});
