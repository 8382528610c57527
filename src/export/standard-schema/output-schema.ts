// The bound value, as JSON: by the names of properties, with its defaults, and after all that binding does to it.
import type { ClassModel } from '../../declaration/model/class-model.js';
import type { JsonSchema } from '../../declaration/model/rule-body.js';
import { isBound, NO_NORMALIZATION, type ValueModel } from '../../declaration/model/value-model.js';
import { schemasFor } from '../../types/schemas.js';
import { steadyDefault } from '../json-schema/defaults.js';
import { fieldPresence, presenceOf } from '../json-schema/input-schema.js';
import type { Side } from '../json-schema/to-json-schema.js';
import { elementSchema, valueSchema } from '../json-schema/value-schema.js';
import { isEmpty } from '../kit/conjoin.js';
import { rulesOnValue } from '../kit/verdict.js';
import { withNull } from '../kit/widen.js';
import type { Place } from '../kit/writer.js';

/** A model whose input is the bound value of this one. The schema of a look-up or a parser describes what was sent. */
function asBound(value: ValueModel): ValueModel {
  const rules = rulesOnValue(value.rules).filter(({ reader }) => !reader || reader.isLiteral);
  const type = schemasFor(value.type).boundType?.(value.type, asBound) ?? value.type;
  return { ...value, type, rules, ...NO_NORMALIZATION };
}

/** No rule has checked an unbound or a closed field, so the schema promises nothing of one. */
function objectSchema({ target, fields }: ClassModel, place: Place): JsonSchema {
  const bound = fields.filter((field) => isBound(field) && place.groups.opens(field));
  const properties = Object.fromEntries(
    bound.map((field) => {
      const { takesNull } = fieldPresence(target, { ...field, rules: rulesOnValue(field.rules) }, place);
      const schema = withNull(valueSchema(asBound(field), place), takesNull);
      return [field.key, { ...(field.label !== undefined && { title: field.label }), ...schema }];
    }),
  );
  const required = bound
    .filter((field) => presenceOf(field, place).isRequired || steadyDefault(target, field, place))
    .map(({ key }) => key);
  return { type: 'object', ...(!isEmpty(properties) && { properties }), ...(required.length > 0 && { required }) };
}

export const OUTPUT: Side = {
  isOutput: true,
  objectSchema,
  valueSchema: (value, place) => elementSchema(asBound(value), place),
};
