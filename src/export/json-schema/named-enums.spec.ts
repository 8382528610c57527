import { describe, expect, it } from '@jest/globals';
import { Ajv2020 } from 'ajv/dist/2020.js';
import * as c from 'nestjs-constraints/core';
import { dtoWith } from '../../../test/checking.js';

const ROLES = ['admin', 'guest'];
const IsRole = c.ValueOfEnum(ROLES, { enumName: 'Role' });
const ROLE = { $ref: '#/$defs/Role' };

describe('an enum with enumName in toJsonSchema', () => {
  it('is one definition, which each use refers to', () => {
    class UserDto {
      @c.NotNull() @IsRole role!: string;
      @IsRole previous?: string | null;
      @c.NotNull() @c.Each(IsRole) others!: string[];
    }
    const { properties, $defs } = c.toJsonSchema(UserDto);
    expect($defs).toEqual({ Role: { type: 'string', enum: ['admin', 'guest'] } });
    expect(properties).toEqual({
      role: ROLE,
      previous: { anyOf: [ROLE, { type: 'null' }] },
      others: { type: 'array', items: ROLE },
    });
  });

  it.each([
    ['alone', [IsRole], ['admin', 'guest', null]],
    ['in any case', [c.ValueOfEnum(ROLES, { enumName: 'Role', ignoreCase: true })], ['admin', 'guest', 'Admin', null]],
    ['trimmed', [IsRole, c.Trim()], ['admin', 'guest', ' admin', null]],
    ['with empty text as absent', [IsRole, c.EmptyAsAbsent()], ['admin', 'guest', '', null]],
    ['narrowed by another rule', [IsRole, c.Pattern(/g.*/), c.NotNull()], ['guest']],
    [
      'in a group that is off',
      [c.ValueOfEnum(ROLES, { enumName: 'Role', groups: ['a'] })],
      ['admin', 'guest', 'Admin', ' admin', '', null],
    ],
  ])('takes what validate does, %s', (_name, decorators, expected) => {
    const type = dtoWith(String, ...decorators);
    const takes = new Ajv2020({ strictTypes: false }).compile(c.toJsonSchema(type));
    const values = ['admin', 'guest', 'Admin', ' admin', '', 1, null];
    expect(values.filter((value) => c.validate(type, { value }).valid)).toEqual(expected);
    expect(values.filter((value) => takes({ value }))).toEqual(expected);
  });

  it('refuses two different enums of one name', () => {
    const type = c.tupleOf(
      c.constrained(String, IsRole),
      c.constrained(String, c.ValueOfEnum(['admin'], { enumName: 'Role' })),
    );
    expect(() => c.toJsonSchema(type)).toThrow(
      `enumName 'Role' is given to two different enums, ["admin","guest"] and ["admin"]. Rename one.`,
    );
  });

  it("refuses a class's name", () => {
    expect(() => c.toJsonSchema(dtoWith(String, c.ValueOfEnum(ROLES, { enumName: 'Subject' })))).toThrow(
      "enumName 'Subject' is also the name of a class's schema. Rename the enum or the class.",
    );
  });

  it.each(['', 'User role', 'a/b', '__proto__', 1])('refuses the name %j', (enumName) => {
    expect(() => c.toJsonSchema(dtoWith(String, c.ValueOfEnum(ROLES, { enumName })))).toThrow(
      'enumName must start with a letter',
    );
  });
});
