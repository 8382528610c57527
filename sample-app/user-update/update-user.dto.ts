import { PartialType } from 'nestjs-constraints';
import { SignUpDto } from '../sign-up/sign-up.dto.js';

export class UpdateUserDto extends PartialType(SignUpDto) {}
