import { Body, Controller, Post } from '@nestjs/common';
import { ApiBody, ApiOperation, ApiTags } from '@nestjs/swagger';
import { SignUpDto } from './sign-up.dto.js';
import { type User, UserRepository } from './user.repository.js';

const example = {
  userName: 'newcomer',
  email: 'newcomer@example.com',
  confirmEmail: 'Newcomer@Example.com',
  password: 'four plain words here',
  confirmPassword: 'four plain words here',
  age: 30,
};

@ApiTags('Users')
@Controller('api/users')
export class SignUpController {
  constructor(private readonly users: UserRepository) {}

  @Post()
  @ApiOperation({
    summary: 'Sign up: fields typed twice, and rules that ask other providers',
    description: 'Send the example twice, and the address is taken. `Accept-Language: de` answers in German.',
  })
  @ApiBody({ type: SignUpDto, examples: { 'A new user': { value: example } } })
  signUp(@Body() { userName, email, age, nickname, newsletter }: SignUpDto): Promise<User> {
    return this.users.add({ userName, email, age, nickname, newsletter });
  }
}
