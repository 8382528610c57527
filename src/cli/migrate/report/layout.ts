// The report as text: what clients will notice comes first, and equal findings are printed once.
import { count, type Finding, type Paint, placeLine } from '../../command/report.js';

const MAX_PLACES = 5;

/** A code that no section names is one that clients notice. */
const SECTIONS: readonly (readonly [title: string, codes: readonly string[]])[] = [
  ['Clients will notice', []],
  ['Needs a fix', ['untraced', 'compile', 'test']],
  ['Stays with class-validator', ['stays']],
  ['Clients will not notice', ['warning', 'unchecked', 'dropped', 'cast', 'module', 'moves']],
];

const IN_EVERY_APP =
  'Errors have our messages, and a query or a path is converted to its declared types. ' +
  'The guide "Coming from class-validator" lists what changes in every app.';

/** The summary counts these classes. */
function simplyMoves({ code, message }: Finding): boolean {
  return code === 'moves' && !message.includes('OmitType');
}

function groupsOf(findings: readonly Finding[], paint: Paint): string[] {
  const groups = new Map<string, Finding[]>();
  for (const finding of findings) {
    const heading = `${finding.message} ${paint('dim', `[${finding.code}]`)}`;
    if (!groups.get(heading)?.push(finding)) groups.set(heading, [finding]);
  }
  return [...groups].map(([heading, places]) => {
    const shown = places.length > MAX_PLACES + 1 ? places.slice(0, MAX_PLACES) : places;
    const more = places.length - shown.length;
    const lines = shown.map((place) => placeLine(place, paint));
    return [`  ${heading}`, ...lines, ...(more > 0 ? [`and ${count(more, 'other')}, which --json lists`] : [])].join(
      '\n    ',
    );
  });
}

export function layOut(findings: readonly Finding[], paint: Paint): string[] {
  const sectionOf = ({ code }: Finding): number =>
    Math.max(
      0,
      SECTIONS.findIndex(([, codes]) => codes.includes(code)),
    );
  const printed = findings.filter((finding) => !simplyMoves(finding));
  return SECTIONS.flatMap(([title], index) => {
    const general = index === 0 && findings.some(({ code }) => code === 'module') ? [`  ${IN_EVERY_APP}`] : [];
    const entries = [
      ...general,
      ...groupsOf(
        printed.filter((finding) => sectionOf(finding) === index),
        paint,
      ),
    ];
    return entries.length > 0 ? [paint('bold', title), ...entries].join('\n') : [];
  });
}
