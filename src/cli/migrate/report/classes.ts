// The report of a plan: the classes that move and stay, what clients could notice, and the figures.
import { ts } from '../../source/compiler.js';
import { BRIDGE_NAME } from '../code/bridge.js';
import type { Plan } from '../plan/plan.js';
import type { Dto, Field } from '../read/classes.js';
import { declarationsOf, keysOf, marksOf } from '../read/inheritance.js';
import { OPTIONAL, validates } from '../read/marks.js';
import { isActive, passesOf } from '../read/profile.js';
import { isRequest } from '../usage/usage.js';
import type { Findings } from './findings.js';

function isBridged(field: Field, { ports }: Plan): boolean {
  const { rules = [], settings = [] } = ports.get(field) ?? {};
  return [...rules, ...settings].some(({ name }) => name.name === BRIDGE_NAME);
}

/** Our `PartialType` lets a field be left out, and no more than that. */
function notePartial(dto: Dto, field: Field, plan: Plan, note: (code: string, message: string) => void): void {
  const uses = plan.usage.ofClass.get(dto)?.filter(isRequest) ?? [];
  const { mayRefuseMissing: isRequired, initializer } = plan.ports.get(field) ?? {};
  const hasDefault = initializer ?? (ts.isPropertyDeclaration(field.node) && field.node.initializer);
  if (hasDefault) note('default', 'It no longer gets its default when it is left out of a PartialType.');
  if (!uses.flatMap(({ profile }) => passesOf(profile)).every((pass) => isActive(OPTIONAL, pass))) {
    if (isRequired)
      note('inherited', "Under a pipe with groups, Nest's PartialType changed nothing. It may now be left out.");
  } else if ((isRequired || hasDefault) && uses.some(({ source }) => source === 'json')) {
    note('null', "Nest's PartialType let null pass. It is now judged as in the whole class.");
  }
}

function noteInherited(dto: Dto, plan: Plan, findings: Findings): void {
  for (const key of keysOf(dto).filter((each) => !dto.fields.has(each))) {
    const [field] = declarationsOf(dto, key) as [Field];
    const note = (code: string, message: string): void => findings.at(dto.node.name ?? dto.node, code, message, key);
    const [here, there] = [dto, field.owner].map((shape) => marksOf(shape, key).filter(validates)) as [
      ReturnType<typeof marksOf>,
      ReturnType<typeof marksOf>,
    ];
    if (here.includes(OPTIONAL) && !there.includes(OPTIONAL)) notePartial(dto, field, plan, note);
    if (here.some((mark) => mark !== OPTIONAL && !there.includes(mark))) {
      note(
        'inherited',
        'Several of its parents declare it, and class-validator mixed their decorators here. It now has the rules that it inherits from each.',
      );
    }
  }
}

export function noteClasses(plan: Plan, findings: Findings): void {
  for (const [dto, stay] of plan.stays) {
    const reason = 'reason' in stay ? stay.reason : `it is tied to ${stay.tiedTo.name}, which stays`;
    findings.at(dto.node.name ?? dto.node, 'stays', `It stays with class-validator: ${reason}.`);
  }
  for (const dto of plan.moving) {
    const fields = [...dto.fields.values()];
    const bridged = fields.filter((field) => isBridged(field, plan)).map(({ key }) => key);
    const omitted = fields.filter((field) => plan.fieldEdits.get(field)?.isOmitted).map(({ key }) => key);
    const sentences = [
      'It moves.',
      ...(bridged.length > 0 ? [`Through @${BRIDGE_NAME}: ${bridged.join(', ')}.`] : []),
      ...(omitted.length > 0
        ? [
            `It replaces its parent's rules for ${omitted.join(', ')}, so it extends an OmitType, and is no longer an instanceof its parent.`,
          ]
        : []),
    ];
    findings.at(dto.node.name ?? dto.node, 'moves', sentences.join(' '));
    for (const field of fields) {
      for (const { code, message } of plan.ports.get(field)?.notices ?? [])
        findings.at(field.node.name, code, message, field.key);
    }
    if (plan.usage.isOnRoute(dto)) noteInherited(dto, plan, findings);
  }
}

export function summaryOf(plan: Plan): string {
  const requestFields = [...plan.usage.ofField].flatMap(([field, uses]) => (uses.some(isRequest) ? [field] : []));
  const moved = requestFields.filter(({ owner }) => !plan.stays.has(owner));
  const bridged = moved.filter((field) => isBridged(field, plan));
  return (
    `Classes: ${plan.moving.length.toLocaleString('en')} to move, ${plan.stays.size.toLocaleString('en')} to stay. ` +
    `Request fields: ${moved.length.toLocaleString('en')} of ${requestFields.length.toLocaleString('en')} to move, ${bridged.length.toLocaleString('en')} of them through @${BRIDGE_NAME}.`
  );
}
