import type { InputModel } from '../../declaration/model/value-model.js';
import { type Catalog, keyInLabel } from '../../messages/catalog.js';

export function unknownLabelWarnings(values: readonly InputModel[], catalog: Catalog): string[] {
  return values
    .filter(({ label }) => label)
    .flatMap(({ label = '', place }) => {
      const key = keyInLabel(label);
      if (key === undefined || catalog.find(key, catalog.defaultLocale)) return [];
      return `${place}: @Label has the key '${key}', which is not in messages.${catalog.defaultLocale}, so it is shown as it stands. Add it there.`;
    });
}
