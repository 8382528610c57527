// An app that serves a react-hook-form page, built by Vite, under a Content Security Policy without `unsafe-eval`.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Body, Controller, Module, Post } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ValidationModule } from 'nestjs-constraints';
import { build } from 'vite';
import { bodyRoute, decorate } from '../../bench/decorate.mjs';
import { SignUpDto } from './sign-up.dto.mjs';

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

async function buildPage() {
  const [root, outDir] = [pathOf('react-form'), pathOf('../../.build/react-form')];
  execFileSync(process.execPath, [pathOf('../../scripts/install-if-needed.mjs'), root], { stdio: 'inherit' });
  await build({ root, configFile: false, logLevel: 'warn', build: { outDir, emptyOutDir: true } });
  // It shows that the policy is in force, and that even a caught attempt is reported.
  writeFileSync(join(outDir, 'probe.js'), "try { new Function(''); } catch {}");
  return outDir;
}

export async function serveReactForm() {
  class SignUps {
    join({ email, age }) {
      return `Welcome, ${email} (${age})`;
    }
  }
  bodyRoute({ Body, Post }, SignUps, 'join', SignUpDto);
  const metadata = { imports: [ValidationModule.forRoot()], controllers: [decorate(SignUps, {}, Controller())] };
  const app = await NestFactory.create(decorate(class App {}, {}, Module(metadata)), { logger: ['error'] });
  app.useStaticAssets(await buildPage(), {
    setHeaders: (response) => response.setHeader('Content-Security-Policy', "script-src 'self'"),
  });
  await app.listen(0, '127.0.0.1');
  return app;
}
