import { Module } from '@nestjs/common';
import { ConfigModule } from '../config/config.module.js';
import { AllowedAge } from './allowed-age.validator.js';
import { FreeEmail } from './free-email.validator.js';
import { SignUpController } from './sign-up.controller.js';
import { UserRepository } from './user.repository.js';

@Module({
  imports: [ConfigModule],
  controllers: [SignUpController],
  providers: [UserRepository, FreeEmail, AllowedAge],
  exports: [UserRepository],
})
export class SignUpModule {}
