// What the rules on a file share.
import type { Upload } from '../../declaration/model/upload.js';
import type { ConstraintFactory } from '../../declaration/typing/decorator-types.js';

export type FileConstraintFactory<Name extends string, Args extends readonly unknown[], Options> = ConstraintFactory<
  Name,
  { is: Upload; called: 'an Upload' },
  Args,
  Options
>;
