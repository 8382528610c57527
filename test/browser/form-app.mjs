// An app with two HTML forms: one is answered with JSON, and the other is shown again with its errors.
import { Body, Controller, Get, Module, Post, Res, UseInterceptors } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { NoFilesInterceptor } from '@nestjs/platform-express';
import {
  Email,
  EmptyAsNull,
  IsoLocalDateTime,
  Min,
  NotBlank,
  NotNull,
  resultOf,
  Trim,
  Valid,
  ValidationModule,
} from 'nestjs-constraints';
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

const GuestDto = decorate(class GuestDto {}, {
  name: [Trim(), NotBlank()],
  email: [NotNull(), Email({ message: '{value} is no address' })],
  seats: [NotNull(), Min(1)],
});

const escapeHtml = (text) => text.replaceAll(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

function guestForm(encoding, { input, violations }) {
  const fields = ['name', 'email', 'seats'].map((name) => {
    const typed = typeof input[name] === 'string' ? input[name] : '';
    const error = violations.find(({ path }) => path === name)?.message ?? '';
    return `<input name="${name}" value="${escapeHtml(typed)}"><p id="${name}-error">${escapeHtml(error)}</p>`;
  });
  return `<form method="post" action="/guests" enctype="${encoding}">${fields.join('')}<button>Save</button></form>`;
}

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
    newGuest() {
      return guestForm(encoding, { input: {}, violations: [] });
    }
    saveGuest(result, response) {
      if (result.valid) return `<h1>${result.value.seats} seats for ${escapeHtml(result.value.name)}</h1>`;
      response.status(422);
      return guestForm(encoding, result);
    }
  }
  const { prototype } = Events;
  Reflect.defineMetadata('design:paramtypes', [EventDto], prototype, 'save');
  Body()(prototype, 'save', 0);
  Reflect.defineMetadata('design:paramtypes', [Object, Object], prototype, 'saveGuest');
  Body()(prototype, 'saveGuest', 0);
  Valid(() => resultOf(GuestDto))(prototype, 'saveGuest', 0);
  Res({ passthrough: true })(prototype, 'saveGuest', 1);
  const routes = {
    form: [Get()],
    save: [Post('events'), UseInterceptors(NoFilesInterceptor())],
    newGuest: [Get('guests')],
    saveGuest: [Post('guests'), UseInterceptors(NoFilesInterceptor())],
  };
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
