import { describe, expect, it } from '@jest/globals';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { choicesSchema } from './choices-schema.js';

function verdicts({ jsonSchema }, values) {
  const isValid = new Ajv2020().compile(jsonSchema());
  return values.map((value) => isValid(value));
}

describe("an enum's schema", () => {
  it('lists the choices', () => {
    expect(choicesSchema(['a', 'b'], false).jsonSchema()).toEqual({ type: 'string', enum: ['a', 'b'] });
    expect(choicesSchema(['a', 1], false).jsonSchema()).toEqual({ enum: ['a', 1] });
  });

  it('takes just the choices in any case under ignoreCase', () => {
    const schema = choicesSchema(['OK', 'a.b-c', 7], true);
    expect(verdicts(schema, ['oK', 'o\u212a', 'A.B-c', 7, 'axb-c', 'okay', 8])).toEqual([
      true,
      true,
      true,
      true,
      false,
      false,
      false,
    ]);
    expect(schema.exactSchema).toBe(true);
  });

  it('is looser, and says so, for a choice past ASCII', () => {
    const schema = choicesSchema(['Süd', 'Nord'], true);
    expect(verdicts(schema, ['SÜD', 'nord', 'Ost'])).toEqual([true, true, false]);
    expect(schema.exactSchema).toBe(false);
  });
});
