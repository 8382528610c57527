import { Module } from '@nestjs/common';
import { SignUpModule } from '../sign-up/sign-up.module.js';
import { UserUpdateController } from './user-update.controller.js';

@Module({ imports: [SignUpModule], controllers: [UserUpdateController] })
export class UserUpdateModule {}
