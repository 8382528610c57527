import { Module } from '@nestjs/common';
import { AgeLimits } from './age-limits.js';
import { Environment, readEnvironment } from './environment.js';

@Module({
  providers: [
    { provide: Environment, useFactory: () => readEnvironment(process.env) },
    {
      provide: AgeLimits,
      inject: [Environment],
      useFactory: ({ minAge, maxAge }: Environment) => new AgeLimits(minAge, maxAge),
    },
  ],
  exports: [Environment, AgeLimits],
})
export class ConfigModule {}
