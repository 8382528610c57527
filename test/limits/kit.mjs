// What a capped case gets besides the library.

export function aidsFor({ Valid }) {
  return {
    /** A class from `{ field: [type, ...decorators] }`. A function in place of that object gets the class itself. */
    define(fields, ...onClass) {
      class Dto {}
      for (const [key, [type, ...decorators]] of Object.entries(typeof fields === 'function' ? fields(Dto) : fields)) {
        for (const decorate of [...decorators, Valid(() => type)].toReversed()) decorate(Dto.prototype, key);
      }
      for (const decorate of onClass.toReversed()) decorate(Dto);
      return Dto;
    },

    nest(levels, wrap, innermost = {}) {
      let value = innermost;
      for (let level = 0; level < levels; level++) value = wrap(value);
      return value;
    },

    keyed(count, keyAt, value) {
      return Object.fromEntries(Array.from({ length: count }, (_, index) => [keyAt(index), value]));
    },

    /** The codes and how often each comes, such as `100 Type, 1 TooManyViolations`. It says so if the reply is large. */
    tally(result) {
      const violations = result.violations ?? result;
      const counts = new Map();
      for (const { code } of violations) counts.set(code, (counts.get(code) ?? 0) + 1);
      const text = [...counts].map(([code, count]) => `${count} ${code}`).join(', ') || 'valid';
      return JSON.stringify(violations).length > 200_000 ? `${text}, in a huge reply` : text;
    },
  };
}
