// @dataui/crud generates the body class of its bulk route, so advice to change that class cannot be followed.
import { type Class, nameOf } from '../../declaration/class.js';
import { methodOf } from '../../declaration/record/declaring-classes.js';
import { isDto } from '../../declaration/record/recorded.js';

interface CrudOptions {
  readonly model?: { readonly type?: unknown };
  readonly dto?: { readonly create?: unknown };
}

/** Nothing unless the method is the bulk route of a `@Crud()` controller whose rows have our rules. */
export function crudBulkProblem(target: Class, method: string): string | undefined {
  if (Reflect.getMetadata('NESTJSX_ACTION_NAME_METADATA', methodOf(target, method) ?? {}) !== 'Create-Many')
    return undefined;
  const { dto, model } = Object(Reflect.getMetadata('NESTJSX_CRUD_OPTIONS_METADATA', target)) as CrudOptions;
  const row = dto?.create ?? model?.type;
  if (!isDto(row)) return undefined;
  return (
    `the bulk route of @Crud() does not run the rules of ${nameOf(row)}. Give @Crud() the option validation: false. Then add ` +
    "routes: { exclude: ['createManyBase'] }, or add @Override() createMany(@ParsedRequest() request, @ParsedBody() body: BulkDto), " +
    `where BulkDto is a class with the field @NotEmpty() @Valid(() => [${nameOf(row)}]) bulk.`
  );
}
