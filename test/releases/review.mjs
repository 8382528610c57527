// A finding is a break, which nothing excuses, or a change, which a review may.
import { createHash } from 'node:crypto';

export const broken = (subject, detail) => ({ subject, detail });

export function changed(subject, detail) {
  return { subject, detail, pin: createHash('sha256').update(detail).digest('hex').slice(0, 12) };
}

/** The text of each finding that no review excuses, and of each review that excuses nothing. */
export function problemsOf(findings, reviews) {
  const excuses = (review, { subject, pin }) =>
    pin !== undefined && review.pin === pin && review.subject === subject && Boolean(review.reason?.trim());
  const open = findings.filter((finding) => !reviews.some((review) => excuses(review, finding)));
  const idle = reviews.filter((review) => !findings.some((finding) => excuses(review, finding)));
  return [
    ...open.map(describe),
    ...idle.map(({ subject }) => `The review of ${subject} has no reason, or fits no change. Complete or remove it.`),
  ];
}

function describe({ version, subject, detail, pin }) {
  const text = `Against ${version}, ${subject}:\n${detail.replaceAll(/^/gm, '  ')}`;
  if (pin === undefined) return text;
  const entry = JSON.stringify({ subject, pin, reason: '' });
  return `${text}\n  If this breaks no program, say why in test/releases/reviewed-changes.mjs: ${entry}`;
}
