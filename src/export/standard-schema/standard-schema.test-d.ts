import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { type inferRouterInputs, type inferRouterOutputs, initTRPC } from '@trpc/server';
import { JsonProperty, NotNull, toStandardSchema, Validator } from 'nestjs-constraints/core';

type Same<First, Second> =
  (<Probe>() => Probe extends First ? 1 : 2) extends <Probe>() => Probe extends Second ? 1 : 2 ? true : false;

class Booking {
  @JsonProperty('check_in') @NotNull() checkIn!: Date;
}

interface BookingOnTheWire {
  check_in: string;
}

const booking = toStandardSchema(Booking, { validator: new Validator(), groups: ['create'] });
const bookings = toStandardSchema([Booking]);
const stated = toStandardSchema<typeof Booking, BookingOnTheWire>(Booking);

booking satisfies StandardSchemaV1<Booking, Booking>;
booking satisfies StandardJSONSchemaV1<Booking, Booking>;
true satisfies Same<StandardSchemaV1.InferInput<typeof booking>, Booking>;
true satisfies Same<StandardSchemaV1.InferOutput<typeof booking>, Booking>;
true satisfies Same<StandardSchemaV1.InferOutput<typeof bookings>, Booking[]>;
true satisfies Same<StandardSchemaV1.InferInput<typeof stated>, BookingOnTheWire>;
true satisfies Same<StandardSchemaV1.InferOutput<typeof stated>, Booking>;

// @ts-expect-error The output is a Booking.
booking satisfies StandardSchemaV1<Booking, string>;
// @ts-expect-error A schema serves many rows.
toStandardSchema(Booking, { base: {} });
// @ts-expect-error Settings go in a Validator.
toStandardSchema(Booking, { coerceJson: true });

const { procedure, router } = initTRPC.create();
const routes = router({
  year: procedure.input(toStandardSchema(Booking)).query(({ input }) => input.checkIn.getUTCFullYear()),
  stated: procedure.input(stated).query(({ input }) => input.checkIn.getUTCFullYear()),
});

true satisfies Same<inferRouterInputs<typeof routes>['year'], Booking>;
true satisfies Same<inferRouterInputs<typeof routes>['stated'], BookingOnTheWire>;
true satisfies Same<inferRouterOutputs<typeof routes>['year'], number>;
