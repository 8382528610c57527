import fc from 'fast-check';

/** Texts from `valid`, as they are or with up to two places changed to one of `pieces`, put in or taken out. */
export function nearMisses(valid, pieces) {
  const edit = fc.tuple(fc.nat(200), fc.nat(1), fc.constantFrom('', ...pieces));
  return fc.tuple(valid, fc.array(edit, { maxLength: 2 })).map(([text, edits]) =>
    edits.reduce((edited, [place, removed, piece]) => {
      const at = place % (edited.length + 1);
      return edited.slice(0, at) + piece + edited.slice(at + removed);
    }, text),
  );
}

/** Texts of up to `maxLength` of these pieces. */
export function textsOf(pieces, maxLength) {
  return fc.array(fc.constantFrom(...pieces), { maxLength, size: 'max' }).map((parts) => parts.join(''));
}
