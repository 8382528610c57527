import { afterEach, describe, expect, it, jest } from '@jest/globals';
import { defineConstraint, NotBlank, Valid, validate } from 'nestjs-constraints/core';

afterEach(() => jest.restoreAllMocks());

function printedBy(wanted, work) {
  jest.replaceProperty(process, 'env', { ...process.env, NESTJS_CONSTRAINTS_PRINT_CODE: wanted });
  const print = jest.spyOn(console, 'error').mockImplementation(() => undefined);
  work();
  return print.mock.calls.map(([text]) => text);
}

const describeIfGenerated = process.env.TEST_BACKEND === 'interpreter' ? describe.skip : describe;

describeIfGenerated('generated code', () => {
  const Explodes = defineConstraint({ name: 'Explodes', accepts: ['string'], message: '', test: JSON.parse });

  it('names its class in a stack frame, with a line of the printed code', () => {
    class ParcelDto {
      @Explodes() label?: string;
    }
    let stack;
    const [printed] = printedBy('ParcelDto', () => {
      try {
        validate(ParcelDto, { label: '{' });
      } catch (error) {
        stack = error.stack;
      }
    });
    const [, line] = /at ParcelDto_json \(nestjs-constraints\/ParcelDto_json\.js:(\d+):/.exec(stack);
    expect(printed.split('\n')[line - 1]).toContain('Explodes$(label$, state)');
  });

  it('is printed for the classes that are asked for, and no other', () => {
    class InnerDto {
      @NotBlank() name: string;
    }
    class OuterDto {
      @Valid() inner?: InnerDto;
    }
    const printed = printedBy('OtherDto,InnerDto', () => validate(OuterDto, {}));
    expect(printed.map((text) => /return function (\w+)/.exec(text)[1])).toEqual(['InnerDto_json']);
  });

  it.each(['state', 'out', 'class', '1st', '', 'a$', 'größe', '*/ throw 1; //\n', '{', '}'])(
    'takes %j as the name of a class and of its fields, printed or not',
    (name) => {
      const check = () => {
        const Dto = Object.defineProperty(class {}, 'name', { value: name });
        const keys = [`${name}Status`, `${name}$`, `${name}_`, ...(name ? [name] : [])];
        for (const key of keys) NotBlank()(Dto.prototype, key);
        const input = Object.fromEntries(keys.map((key, index) => [key, `value ${index}`]));
        expect({ ...validate(Dto, input).value }).toEqual(input);
      };
      check();
      expect(printedBy('*', check)).toHaveLength(2);
    },
  );
});
