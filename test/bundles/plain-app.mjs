import { Valid } from 'nestjs-constraints';
import { printReply } from './returning.mjs';

class User {}
Valid(() => String)(User.prototype, 'name');

void printReply(User, { name: 'Ada', password: 'a' });
