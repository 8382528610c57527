// The recipe in docs/guides/transports.md, on Nest's own servers. Only the connection to the broker is a stand-in.
import { describe, expect, it } from '@jest/globals';
import { Catch, Controller, UseFilters } from '@nestjs/common';
import {
  BaseRpcExceptionFilter,
  Ctx,
  EventPattern,
  KafkaContext,
  Payload,
  RmqContext,
  RpcException,
  ServerKafka,
  ServerRMQ,
} from '@nestjs/microservices';
import { NotBlank, ValidationException } from 'nestjs-constraints';
import { defer, of } from 'rxjs';
import { compile } from './app.js';

@Catch(RpcException)
class DeadLetterFilter extends BaseRpcExceptionFilter {
  catch(exception, host) {
    if (!(exception.cause instanceof ValidationException)) return super.catch(exception, host);
    const context = host.switchToRpc().getContext();
    if (context instanceof RmqContext) {
      context.getChannelRef().nack(context.getMessage(), false, false);
      return of(null);
    }
    const { key, value } = context.getMessage();
    const messages = [{ key, value: JSON.stringify({ value, error: exception.getError() }) }];
    return defer(() => context.getProducer().send({ topic: `${context.getTopic()}.dead`, messages }));
  }
}

class OrderDto {
  @NotBlank() sku!: string;
}

async function consume(Server, options, filters, deliver) {
  @Controller()
  @UseFilters(...filters)
  class Orders {
    @EventPattern('orders') placed(@Payload() order: OrderDto, @Ctx() context) {
      if (order.sku === 'busy') throw new RpcException('Try again');
      if (!(context instanceof KafkaContext)) context.getChannelRef().ack(context.getMessage());
    }
  }
  const strategy = Object.assign(new Server(options), { listen: (done) => done(), close: () => undefined });
  const { module, logger } = await compile({ controllers: [Orders] });
  const service = module.createNestMicroservice({ strategy, logger });
  await service.listen();
  try {
    return await deliver(strategy);
  } finally {
    await service.close();
  }
}

describe('an event from RabbitMQ', () => {
  const settlementOf = (data, ...filters) =>
    consume(ServerRMQ, { queue: 'orders', noAck: false }, filters, async (server) => {
      const calls = [];
      const channel = { ack: () => calls.push(['ack']), nack: (_message, ...flags) => calls.push(['nack', ...flags]) };
      const content = Buffer.from(JSON.stringify({ pattern: 'orders', data }));
      await server.handleMessage({ content, properties: {}, fields: { routingKey: 'orders' } }, channel);
      await new Promise(setImmediate);
      return calls;
    });

  it('is never settled if it is bad', async () => {
    expect(await settlementOf({})).toEqual([]);
  });
  it('is rejected for good by the filter, which leaves all others alone', async () => {
    expect(await settlementOf({}, DeadLetterFilter)).toEqual([['nack', false, false]]);
    expect(await settlementOf({ sku: 'a' }, DeadLetterFilter)).toEqual([['ack']]);
    expect(await settlementOf({ sku: 'busy' }, DeadLetterFilter)).toEqual([]);
  });
});

describe('an event from Kafka', () => {
  /** kafkajs commits the offset only if `eachMessage` resolves. */
  const outcomeOf = (data, filters, send?) =>
    consume(ServerKafka, {}, filters, (server) => {
      server.producer = { send };
      const message = { key: Buffer.from('k'), value: Buffer.from(JSON.stringify(data)), headers: {}, offset: '0' };
      return server
        .getMessageHandler()({ topic: 'orders', partition: 0, message })
        .then(
          () => 'committed',
          () => 'retried',
        );
    });

  it('is retried if it is bad', async () => {
    expect(await outcomeOf({}, [])).toBe('retried');
  });
  it('is committed once the filter has sent it on', async () => {
    const sent = [];
    expect(await outcomeOf({ sku: '' }, [DeadLetterFilter], async (record) => sent.push(record))).toBe('committed');
    const value =
      '{"value":{"sku":""},"error":{"status":"VALIDATION_ERROR: Validation error","response":{"sku":"must not be blank"}}}';
    expect(sent).toEqual([{ topic: 'orders.dead', messages: [{ key: 'k', value }] }]);
  });
  it('is retried if it cannot be sent on, or if its handler fails for another reason', async () => {
    expect(await outcomeOf({}, [DeadLetterFilter], () => Promise.reject(new Error('No broker')))).toBe('retried');
    expect(await outcomeOf({ sku: 'busy' }, [DeadLetterFilter])).toBe('retried');
  });
});
