// The one class that both the React page and its server check.
import {
  Email,
  FieldMatch,
  Length,
  Min,
  NotBlank,
  NotNull,
  toStandardSchema,
  Trim,
  Valid,
} from 'nestjs-constraints/core';
import { decorate } from '../../bench/decorate.mjs';

export const SignUpDto = decorate(
  class SignUpDto {},
  {
    email: [Trim(), NotBlank(), Email()],
    age: [NotNull(), Min(18)],
    password: [NotNull(), Length({ min: 8 })],
    confirm: [NotNull(), Valid(() => String)],
  },
  FieldMatch('password', 'confirm'),
);

export const schema = toStandardSchema(SignUpDto, { source: 'text' });
