import { CompareFields, Integer, JsonProperty, parse, PositiveOrZero, Range } from 'nestjs-constraints';

@CompareFields('minAge', '<=', 'maxAge')
export class Environment {
  /** 0 takes any free port. */
  @JsonProperty('PORT')
  @Integer()
  @Range({ min: 0, max: 65_535 })
  port: number = 3000;

  @JsonProperty('MIN_AGE')
  @Integer()
  @PositiveOrZero()
  minAge: number = 16;

  @JsonProperty('MAX_AGE')
  @Integer()
  maxAge: number = 120;
}

/** Throws a `ConstraintViolationError` that names every wrong variable. */
export function readEnvironment(variables: NodeJS.ProcessEnv): Environment {
  return parse(Environment, variables, { source: 'text' });
}
