// What came of an attempt.
import { h, block, facts, fill, notice } from '../dom.js';
import { picture } from '../proof/tree.js';
import { count, message, outOf, percent } from '../words.js';

const MOST_LISTED = 20;
const EXCLUSIONS = { 'too-late': 'it came too late', 'before-opening': 'it came before the assignment opened',
  'after-answer': 'it came after the model answer was shown', withdrawn: 'its zip was withdrawn' };

function counterexample(example, draft) {
  const derivation = h('div', block(example.derivation));
  draft({ submission: example.derivation }).then(({ sketch }) => {
    if (sketch.steps.length > 0) fill(derivation, picture('The official derivation', sketch));
  }, () => { /* The text stays. */ });
  return h('div.card', h('h2', 'Try this program'),
    facts(['Program', h('code', example.input)], ['Its outcome', h('code', example.expected)],
      example.got != null && [example.predicted ? 'Yours may give' : 'Yours gave', h('code', example.got)]),
    derivation);
}

export function findings(report) {
  const listed = report.findings.slice(0, MOST_LISTED);
  return listed.length > 0 && h('ul', listed.map(finding => h('li', finding.path && `Line ${finding.line}: `, message(finding.message))),
    report.findings.length > listed.length && h('li', 'And more.'));
}

/** `draft` reads a derivation into a tree. With `marked`, the findings are shown on the answer, and not again here. */
export function outcome(attempt, draft, marked = false) {
  const { report } = attempt;
  const late = (attempt.daysLate > 0 || attempt.inTime === false) && (attempt.inTime
    ? ` It is ${count(attempt.daysLate, 'day')} late, which leaves ${attempt.held ? `${100 - attempt.penalty}%` : outOf(attempt.adjustedPoints, attempt.maxPoints)}.`
    : ` It does not count, as ${EXCLUSIONS[attempt.excluded]}.`);
  const unchanged = attempt.unchanged && ' You have handed in this very answer before, so it used up no attempt.';
  if (attempt.held) return notice('good', h('strong', 'Handed in.'), ' Its score is shown after the due time.', late, unchanged);
  const headline = { valid: 'Right', incomplete: 'Not finished', invalid: 'Not right', unreadable: 'This cannot be read' }[report.verdict];
  const worth = report.verdict === 'unreadable' ? ', so it used up no attempt.' : `: ${outOf(attempt.points, attempt.maxPoints)} points (${percent(report.score)}).`;
  return [
    notice({ valid: 'good', invalid: 'bad' }[report.verdict] ?? 'warn', h('strong', headline), worth, report.verdict !== 'unreadable' && late, unchanged,
      report.total > 0 && ` ${report.passed} of ${count(report.total, 'program')} came out right.`,
      !marked && findings(report),
      report.suspects && h('ul', report.suspects.map(({ rule, explanation }) => h('li', rule && h('strong', `${rule}: `), message(explanation))))),
    report.counterexample && counterexample(report.counterexample, draft),
  ];
}
