// An app with one HTML form, and the route that takes it.
import { Body, Controller, Get, Module, Post, UseInterceptors } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { NoFilesInterceptor } from '@nestjs/platform-express';
import { EmptyAsNull, IsoLocalDateTime, Min, NotNull, Trim, Valid, ValidationModule } from 'nestjs-constraints';
import { decorate } from '../../bench/decorate.mjs';

const EventDto = decorate(
  class EventDto {
    reminds = false;
  },
  {
    startsAt: [NotNull(), IsoLocalDateTime({ timeZone: 'Europe/Paris' }), Valid(() => Date)],
    isPublic: [NotNull(), Valid(() => Boolean)],
    reminds: [Valid()],
    note: [Trim(), EmptyAsNull(), Valid(() => String)],
    seats: [EmptyAsNull(), Min(1)],
  },
);

export async function serveForm(encoding) {
  class Events {
    form() {
      return `<form method="post" action="/events" enctype="${encoding}">
        <input name="startsAt" type="datetime-local">
        <input name="isPublic" type="hidden" value="0"><input name="isPublic" type="checkbox" value="1">
        <input name="reminds" type="checkbox" checked>
        <input name="note" value="Bring a coat"><input name="seats" type="number" value="4">
        <button>Save</button>
      </form>`;
    }
    save(event) {
      return event;
    }
  }
  const { prototype } = Events;
  Reflect.defineMetadata('design:paramtypes', [EventDto], prototype, 'save');
  Body()(prototype, 'save', 0);
  const routes = { form: [Get()], save: [Post('events'), UseInterceptors(NoFilesInterceptor())] };
  for (const [name, decorators] of Object.entries(routes))
    Reflect.decorate(decorators, prototype, name, Object.getOwnPropertyDescriptor(prototype, name));
  Controller()(Events);

  const metadata = { imports: [ValidationModule.forRoot({ strict: true })], controllers: [Events] };
  const app = await NestFactory.create(decorate(class FormModule {}, {}, Module(metadata)), {
    logger: false,
    forceCloseConnections: true,
  });
  await app.listen(0, '127.0.0.1');
  return app;
}
