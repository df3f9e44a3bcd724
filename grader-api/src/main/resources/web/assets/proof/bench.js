// The text and the tree of one derivation. The text is the document: a change on the tree is sent as an edit of it.
import { h, fill, debounce, notice, tag } from '../dom.js';
import { count, message, percent } from '../words.js';
import { Editor } from './editor.js';
import { Tree, faultsOf } from './tree.js';
import { builder } from './builder.js';

const PAUSE = 100;
const RETRY = 4000;

function standing({ sketch, report }) {
  if (sketch.fault) return tag('Cannot be read yet', 'warn');
  const holes = sketch.steps.filter(step => step.kind === 'hole').length;
  if (sketch.open > 0) return tag([holes > 0 && `${count(holes, 'step')} to derive`, `${count(sketch.open, 'result')} to fill in`].filter(Boolean).join(', '));
  if (!report) return tag('Read; checked when you hand it in');
  const words = { valid: 'Every step is right', incomplete: `${count(holes, 'step')} to derive`, invalid: 'Not right yet', unreadable: 'Cannot be read yet' };
  return tag(words[report.verdict] + (report.verdict === 'invalid' ? ` · ${percent(report.score)}` : ''), { valid: 'good', invalid: 'bad' }[report.verdict]);
}

/** Premises come before their conclusion when results are filled in, and after it when rules are picked. */
function nextToDo(step) {
  if (step.kind === 'hole') return step;
  return step.above.reduce((found, above) => found ?? nextToDo(above), null) ?? (step.open ? step : null);
}

export class Bench {
  #options;
  #tree = new Tree('The derivation as a tree', step => this.#choose(step));
  #status = h('span', { role: 'status' });
  #controls = h('div.stack');
  #trouble = h('div', { role: 'alert' });
  #turn = 0;
  #drawn = null;
  #edited = null;
  #graded = null;

  /**
   * `draft` sends a draft, and an edit of it, to the service. While the text is empty the tree is the `goal` as a hole.
   * `kept` is told of each new text.
   */
  constructor(options) {
    this.#options = options;
    const soon = debounce(() => this.refresh(), PAUSE);
    this.editor = new Editor({
      label: 'Text', text: options.text, symbols: options.sheet?.symbols,
      placeholder: 'Type, paste or drop a derivation:\n\nJUDGMENT by RULE {\n  PREMISE by RULE {};\n  PREMISE ?\n}\n\nOr build it on the tree.',
      changed: typed => {
        this.#turn++;
        options.kept?.(this.editor.text);
        if (typed) soon();
        else this.refresh();
      },
    });
    this.element = h('div.bench', this.editor.element,
      h('div.pane', { onkeydown: event => this.editor.shortcut(event) },
        h('div.toolbar', h('span', 'Tree'), this.#status), this.#tree.element, h('div.builder', this.#trouble, this.#controls)));
    this.refresh();
  }

  set sheet(sheet) {
    this.#options.sheet = sheet;
    this.editor.symbols = sheet.symbols;
  }

  /** Shows an attempt's report on its text, which is all the marking there is where drafts are not checked. */
  showAttempt(text, report) {
    this.#graded = { text: text.replace(/\r\n?/g, '\n'), report };
    this.editor.text = text;
  }

  #submission() {
    const { goal } = this.#options;
    return this.editor.text.trim() === '' && goal ? `${goal} ?\n` : this.editor.text;
  }

  async refresh() {
    const turn = ++this.#turn;
    const submission = this.#submission();
    try {
      const nothing = { sketch: { steps: [], open: 0 }, empty: true };
      const view = this.#edited?.text === submission ? this.#edited : submission.trim() ? await this.#options.draft({ submission }) : nothing;
      if (turn === this.#turn) this.#show(view, submission);
    } catch (problem) {
      if (turn !== this.#turn) return;
      const passing = problem.status === 0 || problem.status >= 429;
      fill(this.#status, tag(passing ? 'No connection; your draft is kept' : 'Not checked', 'warn'));
      fill(this.#trouble, !passing && notice('bad', message(problem.message)));
      if (passing) setTimeout(() => turn === this.#turn && this.element.isConnected && this.refresh(), RETRY);
    }
  }

  /** If results are still open, it goes to the first step that needs work, and says so. */
  async unfinished() {
    await this.refresh();
    const open = this.#drawn?.submission === this.editor.text ? this.#drawn.steps.filter(step => step.open) : [];
    if (open.length === 0) return null;
    this.#choose(nextToDo(this.#drawn.steps[0]) ?? open[0]);
    return `${count(open.length, 'result')} must still be filled in before this can be graded. A step may stay a hole, as long as it has its result.`;
  }

  #show({ sketch, report: live, early = [], empty }, submission) {
    const typed = submission === this.editor.text;
    const report = typed ? (this.#graded?.text === submission && this.#graded.report) || live : null;
    this.#edited = null;
    fill(this.#trouble, sketch.cut && notice('', `Only the first ${sketch.steps.length} steps are drawn.`));
    fill(this.#status, !empty && typed && standing({ sketch, report }));
    // A text is unreadable at most moments of typing, so the last tree stays.
    this.#tree.element.classList.toggle('stale', Boolean(sketch.fault));
    if (sketch.fault) {
      this.editor.mark(typed ? [{ severity: 'error', ...sketch.fault }] : []);
      fill(this.#controls, h('p.soft', 'The tree follows once the text can be read.'));
      return;
    }
    this.#drawn = { submission, steps: sketch.steps };
    const findings = report?.findings ?? early.map(finding => ({ ...finding, severity: 'error', early: true }));
    this.#tree.show(sketch.steps, faultsOf({ findings }));
    if (!typed && sketch.steps.length > 0) this.#tree.select(sketch.steps[0]);
    this.editor.mark(findings.filter(finding => finding.code !== 'hole').map(finding => {
      const step = sketch.steps.find(({ line, column }) => line === finding.line && column === finding.column);
      return { ...finding, endLine: step?.endLine, endColumn: step?.endColumn };
    }));
    this.#showControls();
  }

  #showControls(focus = false) {
    const step = this.#tree.selected;
    fill(this.#controls, builder(step, { tree: this.#tree, sheet: this.#options.sheet, edit: change => this.#edit(step, change), redraw: () => this.#showControls() }));
    if (focus) this.#controls.querySelector('button, input')?.focus({ preventScroll: true });
  }

  #choose(step) {
    if (this.#drawn?.submission !== this.#submission()) return;
    this.#tree.select(step);
    this.#showControls(true);
  }

  async #edit(step, change) {
    const { submission } = this.#drawn;
    if (submission !== this.#submission()) return;
    try {
      const view = await this.#options.draft({ submission, step: step.index, ...change });
      if (submission !== this.#submission()) return;
      this.#edited = view;
      this.editor.text = view.text;
      const { steps } = this.#drawn;
      const same = steps[step.index];
      this.#tree.select((same && nextToDo(same)) ?? nextToDo(steps[0]) ?? same);
      this.#showControls(true);
    } catch (problem) {
      fill(this.#trouble, notice('bad', message(problem.message)));
    }
  }
}
