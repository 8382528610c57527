import { Body, Controller, NotFoundException, Param, Patch } from '@nestjs/common';
import { ApiBody, ApiOperation, ApiParam, ApiTags } from '@nestjs/swagger';
import { Integer, Positive } from 'nestjs-constraints';
import { type User, UserRepository } from '../sign-up/user.repository.js';
import { UpdateUserDto } from './update-user.dto.js';

@ApiTags('Users')
@Controller('api/users')
export class UserUpdateController {
  constructor(private readonly users: UserRepository) {}

  @Patch(':id')
  @ApiOperation({ summary: 'Change some fields, by the rules of signing up' })
  @ApiParam({ name: 'id', example: 1 })
  @ApiBody({ type: UpdateUserDto, examples: { 'A new nickname': { value: { nickname: 'Night owl' } } } })
  async update(@Param('id') @Integer() @Positive() id: number, @Body() body: UpdateUserDto): Promise<User> {
    const user = await this.users.findById(id);
    if (!user) throw new NotFoundException(`There is no user ${id}`);
    // A field that was not sent is not a key of the body, so it is not among the changes.
    const { password: _password, confirmPassword: _again, confirmEmail: _email, ...changes } = body;
    return this.users.update(user, changes);
  }
}
