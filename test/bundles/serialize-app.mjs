import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Exclude } from 'class-transformer';
import { serialize, Valid, ValidationModule } from 'nestjs-constraints';

class User {}
for (const key of ['name', 'password']) Valid(() => String)(User.prototype, key);
Exclude()(User.prototype, 'password');

class App {}
Module({ imports: [ValidationModule.forRoot()] })(App);

void NestFactory.createApplicationContext(App, { logger: false }).then(() =>
  console.log(JSON.stringify(serialize(User, { name: 'Ada', password: 'a' }))),
);
