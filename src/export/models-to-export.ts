import type { Class } from '../declaration/class.js';
import type { ClassModel } from '../declaration/model/class-model.js';
import { demand } from '../declaration/problems.js';
import { reachableModels } from '../declaration/read/reachable.js';
import { isDto } from '../declaration/record/recorded.js';

/** The model of a class, then those of the classes nested in it. `caller` is named if it is not a DTO. */
export function modelsToExport(target: Class, caller: string): [ClassModel, ...ClassModel[]] {
  demand(isDto(target), `${caller} takes a class with rules. Decorate its fields, and check for a circular import.`);
  return reachableModels([target]) as [ClassModel, ...ClassModel[]];
}
