import type { InputModel } from '../../declaration/model/value-model.js';
import { classesIn } from '../../declaration/model/walk.js';
import { reachableClasses, readableFields } from '../../declaration/read/reachable.js';
import { type Catalog, keyInLabel } from '../../messages/catalog.js';

export function unknownLabelWarnings(parameters: readonly InputModel[], catalog: Catalog): string[] {
  const fields = reachableClasses(parameters.flatMap(classesIn)).flatMap(readableFields);
  return [...parameters, ...fields].flatMap(({ label = '', place }) => {
    const key = keyInLabel(label);
    if (key === undefined || catalog.find(key, catalog.defaultLocale)) return [];
    return `${place}: @Label has the key '${key}', which is not in messages.${catalog.defaultLocale}, so it is shown as it stands. Add it there.`;
  });
}
