// What the rules on a file share.
import type { ConstraintFactory } from '../../declaration/typing/decorator-types.js';
import type { Upload } from '../../types/file/upload.js';

export type FileConstraintFactory<Name extends string, Args extends readonly unknown[], Options> = ConstraintFactory<
  Name,
  { is: Upload; called: 'an Upload' },
  Args,
  Options
>;
