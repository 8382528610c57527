import { type ContextId, ContextIdFactory } from '@nestjs/core';
import { after, before } from './harness.js';

/** For the enclosing block, Nest keeps durable providers for each `x-tenant`, and gives them `{ tenant }` as `REQUEST`. */
export function keepTenantsApart() {
  const trees = new Map<string, ContextId>();
  const strategy = {
    attach(contextId: ContextId, request) {
      const tenant = request.headers['x-tenant'];
      if (!trees.has(tenant)) trees.set(tenant, ContextIdFactory.create());
      return { resolve: ({ isTreeDurable }) => (isTreeDurable ? trees.get(tenant)! : contextId), payload: { tenant } };
    },
  };
  before(() => ContextIdFactory.apply(strategy));
  after(() => ContextIdFactory.apply(undefined as never));
}
