export { Absent } from './absent.js';
export { NotBlank } from './not-blank.js';
export { NotEmpty } from './not-empty.js';
export { NotNull } from './not-null.js';
export { Null } from './null.js';
export { NullOrNotBlank } from './null-or-not-blank.js';
export { Present } from './present.js';
