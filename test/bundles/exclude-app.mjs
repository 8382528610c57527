import { Exclude } from 'class-transformer';
import { OmitType, Valid } from 'nestjs-constraints';
import { printReply } from './returning.mjs';

class User {}
for (const key of ['name', 'password', 'token', 'note']) Valid(() => String)(User.prototype, key);
Exclude()(User.prototype, 'password');
class Row {}
Exclude()(Row.prototype, 'token');

void printReply(OmitType(User, ['note']), Object.assign(new Row(), { name: 'Ada', password: 'a', token: 'b' }));
