// The kinds of field in the large app. Each has the same rules in this library and in class-validator, and a good and a bad value.

const plain = (n) => [
  {
    name: 'id',
    type: 'string',
    ours: '@NotNull() @Uuid()',
    twin: '@IsUUID()',
    good: '6f1c1f0e-8a54-4c0b-9d3e-2b7a5c9e1f40',
    bad: 'nope',
  },
  {
    name: 'title',
    type: 'string',
    ours: `@NotNull() @Length({ min: 1, max: ${40 + n} })`,
    twin: `@IsString() @Length(1, ${40 + n})`,
    good: 'A title',
    bad: '',
  },
  {
    name: 'quantity',
    type: 'number',
    ours: `@NotNull() @Integer() @Min(1) @Max(${10 + n})`,
    twin: `@IsInt() @Min(1) @Max(${10 + n})`,
    good: 5,
    bad: 1.5,
  },
  {
    name: 'email',
    isOptional: true,
    type: 'string',
    ours: '@NotNull({ ifPresent: true }) @Email()',
    twin: '@ValidateIf((_dto, value) => value !== undefined) @IsEmail()',
    good: 'someone@example.com',
    bad: null,
  },
  {
    name: 'status',
    type: 'Status',
    ours: '@NotNull() @ValueOfEnum(Status)',
    twin: '@IsEnum(Status)',
    good: 'open',
    bad: 'lost',
  },
  {
    name: 'dueAt',
    type: 'Date',
    ours: '@NotNull()',
    twin: '@Type(() => Date) @IsDate()',
    good: '2024-05-06T07:08:09.000Z',
    bad: 'soon',
  },
  {
    name: 'note',
    isOptional: true,
    type: 'string | null',
    ours: `@Length({ max: ${200 + n} })`,
    twin: `@IsOptional() @IsString() @MaxLength(${200 + n})`,
    good: null,
    bad: 7,
  },
  {
    name: 'tags',
    type: 'string[]',
    ours: '@NotNull() @Size({ max: 10 }) @Each(Length({ max: 20 }))',
    twin: '@IsArray() @ArrayMaxSize(10) @IsString({ each: true }) @MaxLength(20, { each: true })',
    good: ['new', 'urgent'],
    bad: ['a tag that is far too long'],
  },
  {
    name: 'price',
    type: 'number',
    ours: '@NotNull() @Positive()',
    twin: '@IsNumber() @IsPositive()',
    good: 9.99,
    bad: -1,
  },
  {
    name: 'code',
    type: 'string',
    ours: `@NotNull() @Pattern(/^[A-Z]{2,${3 + n}}$/)`,
    twin: `@Matches(/^[A-Z]{2,${3 + n}}$/)`,
    good: 'AB',
    bad: 'ab',
  },
  { name: 'isActive', type: 'boolean', ours: '@NotNull()', twin: '@IsBoolean()', good: true, bad: 'yes' },
];

const nested = ({ name, good }) => [
  {
    name: 'detail',
    type: name,
    ours: `@NotNull() @Valid(() => ${name})`,
    twin: `@IsObject() @ValidateNested() @Type(() => ${name})`,
    good,
    bad: {},
  },
  {
    name: 'lines',
    type: `${name}[]`,
    ours: `@NotNull() @Size({ max: 50 }) @Valid(() => [${name}])`,
    twin: `@IsArray() @ArrayMaxSize(50) @ValidateNested({ each: true }) @Type(() => ${name})`,
    good: [good],
    bad: [{}],
  },
];

/** The eight fields of the nth DTO, one of which holds `inner` if there is one. No two DTOs share a field name. */
export function fieldsOf(n, inner) {
  const kinds = plain(n);
  const fields = Array.from({ length: 8 }, (_, index) => kinds[(n + index) % kinds.length]);
  if (inner) fields[7] = nested(inner)[n % 2];
  return fields.map((field) => ({ ...field, name: field.name + n }));
}
