import { Body } from '@nestjs/common';
import { type PatchContext, type PatchLoader, PatchOf } from 'nestjs-constraints';
import { typeOf } from '../../../test/type-of.js';

class Invoice {
  id!: number;
}
class StoredInvoice implements PatchLoader<Invoice> {
  constructor(private readonly rows: Map<unknown, Invoice>) {}
  async load({ parameter, request }: PatchContext) {
    typeOf(request).is<unknown>();
    return this.rows.get(parameter('id')) ?? null;
  }
}
class Cached {
  load() {
    return new Invoice();
  }
}
declare const generic: new () => PatchLoader;
declare const loose: new () => { load(): Promise<Record<string, unknown> | null> };
class LoadsText {
  async load() {
    return 'row';
  }
}
class LoadsById {
  load(id: number) {
    return { id };
  }
}
class ForgetsToReturn {
  async load() {}
}

export class RightUse {
  update(@Body() @PatchOf(StoredInvoice) _changes: Invoice) {}
  generic(@Body() @PatchOf(generic) _changes: Invoice) {}
  loose(@Body() @PatchOf(loose) _changes: Invoice) {}
  cached(@Body() @PatchOf(Cached) _changes: Invoice) {}
}

export class WrongUse {
  // @ts-expect-error It goes on a parameter.
  @PatchOf(StoredInvoice) field!: Invoice;
  // @ts-expect-error The class has no load.
  noLoad(@PatchOf(Invoice) _changes: Invoice) {}
  // @ts-expect-error It takes the class.
  instance(@PatchOf(new Cached()) _changes: Invoice) {}
  // @ts-expect-error A loader is given a context.
  byId(@PatchOf(LoadsById) _changes: Invoice) {}
  // @ts-expect-error A row is an object.
  text(@PatchOf(LoadsText) _changes: Invoice) {}
  // @ts-expect-error Every request would get a 404.
  nothing(@PatchOf(ForgetsToReturn) _changes: Invoice) {}
}
