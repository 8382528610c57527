// One class with what the random ones lack, and inputs that nearly fit it.
import fc from 'fast-check';
import * as c from 'nestjs-constraints/core';

/** The calls of this class's user code, with what each saw. */
export const calls = [];

function noted(name, work) {
  return (value) => {
    calls.push([name, value === Object(value) ? Object.keys(value) : value]);
    return work(value);
  };
}

@c.Conventions({ naming: 'snake_case', ignoreKeyCase: true, trim: true, nullAsAbsent: true })
@c.ExactlyOneOf(['zipCode', 'locker'])
class Address {
  @c.JsonAlias('zip') @c.ToUpperCase() @c.Size({ max: 4 }) zipCode?: string;
  @c.Min(1) locker?: number;
  @c.Absent({ groups: ['extra'] }) @c.Valid() country: string = 'CH';
}

class Box {
  version = 2;
  @c.NotNull() @c.Min(1) side!: number;
}

class Tube {
  @c.JsonAlias('long') @c.NotNull() @c.Max(9) length!: number;
}

@c.GroupSequence([c.Default, 'late'])
@c.CompareFields('sentOn', '<=', 'dueOn')
@c.CompareFields('to.locker', '<=', 'total')
@c.Assert(noted('whole', ({ note }) => note !== 'no'))
export class Shipment {
  @c.Valid(() => c.unionOf('kind', { box: Box, tube: Tube }, { tagOn: 'owner' })) parcel?: Box | Tube;
  @c.NotNull() @c.ValueOfEnum(['box', 'tube', 'bag']) kind!: string;
  @c.Valid(() => [c.unionOf('version', { 2: Box, 3: Tube })]) extras?: (Box | Tube)[];
  @c.Valid(() => c.unionOf((input) => ('side' in input ? 'box' : 'tube'), { box: Box, tube: Tube })) spare?: Box | Tube;
  @c.Valid(() => Address) to?: Address;
  @c.Split(',') @c.Size({ max: 3 }) @c.Each(c.Positive()) @c.Valid(() => [Number]) weights: number[] = [];
  @c.RequiredIf('kind', 'tube') @c.EmptyAsNull() @c.Valid(() => String) note?: string | null;
  @c.NotBlank({ groups: ['late'] }) @c.Valid() label: string = 'none';
  @c.Valid() sentOn?: Date;
  @c.DateTimeFormat('dd.MM.yyyy') dueOn?: Date;
  @c.ValueOfEnum([true]) @c.Valid(() => Boolean) isInsured?: boolean;
  @c.Max(5, { applyIf: noted('applyIf', ({ isInsured }) => !isInsured) })
  @c.Convert(noted('convert', Number), {
    from: () => c.constrained(String, c.Size({ max: 1, groups: ['late'] })),
    to: String,
  })
  worth?: number;
  @c.Unbound() @c.Valid() id?: string;
  @c.Valid(() => Shipment) next?: Shipment;

  @c.Max(10)
  get total(): number {
    calls.push(['total']);
    return (this.weights ?? []).reduce((sum, weight) => sum + weight, 0);
  }
}

/** For each key, a good value and then others. */
const SAMPLES = {
  parcel: [{ side: 1, length: 2 }, { side: 0 }, { long: 10 }, { long: 1, length: 1 }, '{"side":1}', []],
  kind: ['box', 'tube', 'bag', 'crate', null],
  extras: [
    [{ version: 2, side: 1 }],
    [{ version: '2', side: 1 }, { version: 3 }],
    [{ version: 4 }, null],
    { 0: {}, 5: {} },
  ],
  spare: [{ side: 1 }, { length: 11 }, 'text'],
  to: [
    { zip_code: 'a1' },
    { ZIP: ' abcde ' },
    { zip: 'a', zip_code: 'b' },
    { locker: 9, country: null },
    { country: 'DE' },
  ],
  weights: [[1, 2], '1,2', [9, 9], [1, 2, 3, 4], [1, null, -1], '', null],
  note: ['fragile', 'no', '', null, 1],
  label: ['gift', ' ', null],
  sentOn: ['2030-01-01', '2031-01-01', 'soon'],
  dueOn: ['02.01.2030', '2030-01-02'],
  isInsured: [true, ['true', ''], 'on', false],
  worth: ['4', '7', '12', 'x', 4],
  id: ['1'],
  'to[locker]': ['1'],
  next: [{ kind: 'box' }, { kind: 'tube', next: { next: {} } }],
};

const mostlyFirst = ([good, ...others]) =>
  fc.oneof({ arbitrary: fc.constant(good), weight: 4 }, fc.constantFrom(good, ...others));

export const shipments = fc.record(
  Object.fromEntries(Object.entries(SAMPLES).map(([key, values]) => [key, mostlyFirst(values)])),
  { requiredKeys: [], noNullPrototype: true },
);
