// By default each property is seeded and quick. PROPERTY_RUNS=100 runs it 100 times as often, from a new seed.
const factor = Number(process.env.PROPERTY_RUNS ?? 0);

/** The parameters of `fc.assert` for a property that usually runs this many times. */
export function runs(usual) {
  const count = factor ? { numRuns: Math.ceil(usual * factor) } : { numRuns: usual, seed: 1 };
  // Jest's light runner does not print an error's cause.
  return { ...count, includeErrorInReport: true };
}
