// A text area with line numbers, marks under the text, buttons for symbols, files, and one history for every kind of change.
import { h, fill, notice, readText } from '../dom.js';
import { message } from '../words.js';

const LARGEST_FILE = 4 << 20;
const MOST_UNDONE = 300;
const ONE_CHANGE = 1000;

let nextId = 0;

const tool = (name, onclick, title) => h('button.small', { type: 'button', onclick, title }, name);

export class Editor {
  #past = [];
  #future = [];
  #known;
  #typedAt = 0;
  #changed;
  #gutter = h('div.gutter', { 'aria-hidden': 'true' });
  #backdrop = h('div.backdrop', { 'aria-hidden': 'true' });
  #findings = h('div');
  #symbols = h('span.row.tight');

  /** `symbols` maps each sign to its ASCII spelling. `changed` is told whether the change was typed. */
  constructor({ label, text = '', symbols = {}, placeholder, height, changed = () => {} }) {
    const id = `editor-${nextId++}`;
    this.#changed = changed;
    this.area = h('textarea', {
      id, placeholder, wrap: 'off', spellcheck: 'false', autocapitalize: 'off', autocomplete: 'off', autocorrect: 'off',
      oninput: () => this.#record(true), onscroll: () => this.#scroll(), onkeydown: event => this.#indent(event),
    });
    this.area.value = text;
    this.#known = this.text;
    const file = h('input', { type: 'file', hidden: true, onchange: () => this.#open(file.files[0]).then(() => { file.value = ''; }) });
    this.symbols = symbols;
    this.element = h('div.pane.text', { onkeydown: event => this.shortcut(event) },
      h('div.toolbar', h('label', { for: id }, label),
        this.#symbols,
        tool('Undo', () => this.undo()), tool('Redo', () => this.redo()), tool('Open a file', () => file.click()), file),
      h('div.editor', { '--height': height ?? '' }, this.#gutter, h('div.page', this.#backdrop, this.area)),
      this.#findings);
    this.#acceptDrops();
    this.#paint([]);
  }

  set symbols(symbols) {
    fill(this.#symbols, Object.entries(symbols).map(([sign, ascii]) => tool(sign, () => this.#insert(sign), ascii === sign ? null : `or type ${ascii}`)));
  }

  get text() {
    return this.area.value;
  }

  /** Replaces the text, as one change that can be undone. */
  set text(text) {
    this.area.value = text;
    this.#record(false);
  }

  undo() {
    this.#travel(this.#past, this.#future);
  }

  redo() {
    this.#travel(this.#future, this.#past);
  }

  shortcut(event) {
    const key = (event.ctrlKey || event.metaKey) && !event.altKey && event.target.tagName !== 'INPUT' && event.key.toLowerCase();
    if (key !== 'z' && key !== 'y') return;
    event.preventDefault();
    if (key === 'y' || event.shiftKey) this.redo();
    else this.undo();
  }

  /** Underlines each finding, to its end or else to that of its line, and lists it below the text. */
  mark(findings) {
    const placed = findings.filter(finding => finding.line && finding.severity !== 'note');
    this.#paint(placed);
    fill(this.#findings, findings.length > 0 && h('ul.findings', { tabindex: 0, 'aria-label': 'Findings' }, findings.map(finding => h(`li.${finding.severity}`,
      finding.line && h('button.link.place', { type: 'button', onclick: () => this.#jump(finding) }, `Line ${finding.line}`),
      h('span.unseen', `${finding.severity}: `), message(finding.message)))));
  }

  /** The service counts a column in characters, and a string counts in halves of some of them. */
  #offsets() {
    const lines = this.text.split('\n');
    let start = 0;
    const starts = lines.map(line => (start += line.length + 1) - line.length - 1);
    return (line, column = Infinity) => {
      const index = Math.min(line, lines.length) - 1;
      return starts[index] + [...lines[index]].slice(0, column - 1).join('').length;
    };
  }

  #paint(findings) {
    const { text } = this;
    const offset = findings.length > 0 && this.#offsets();
    const parts = [];
    let painted = 0;
    const ranges = findings.map(({ line, column = 1, endLine = line, endColumn, severity }) => [offset(line, column), offset(endLine, endColumn), severity]);
    for (const [start, end, severity] of ranges.sort(([one], [other]) => one - other)) {
      // What is missing at the end of a line is marked on the last thing that is there.
      const from = Math.max(end > start ? start : start - 1, painted);
      if (end > from) {
        parts.push(text.slice(painted, from), h(`mark.${severity}`, text.slice(from, end)));
        painted = end;
      }
    }
    fill(this.#backdrop, parts, parts.length > 0 && `${text.slice(painted)}\n`);
    const faulty = new Set(findings.filter(finding => finding.severity === 'error').map(finding => finding.line));
    const numbers = text.split('\n').map((_, i) => (faulty.has(i + 1) ? `\0${i + 1}\0` : i + 1)).join('\n');
    fill(this.#gutter, `${numbers}\n\n`.split('\0').map((part, i) => (i % 2 ? h('mark', part) : part)));
    this.#scroll();
  }

  #scroll() {
    this.#backdrop.scrollTo(this.area.scrollLeft, this.area.scrollTop);
    this.#gutter.scrollTop = this.area.scrollTop;
  }

  #jump({ line, column = 1 }) {
    const at = this.#offsets()(line, column);
    this.area.focus();
    this.area.setSelectionRange(at, at);
    this.area.scrollTop = (line - 3) * parseFloat(getComputedStyle(this.area).lineHeight);
  }

  #record(typed) {
    if (this.text !== this.#known) {
      if (!typed || Date.now() - this.#typedAt > ONE_CHANGE) this.#past = [...this.#past.slice(-MOST_UNDONE), this.#known];
      this.#future = [];
    }
    this.#typedAt = typed ? Date.now() : 0;
    this.#settle(typed);
  }

  #travel(from, to) {
    if (from.length === 0) return;
    const before = this.text;
    to.push(before);
    this.area.value = from.pop();
    let same = 0;
    const { text } = this;
    while (same < Math.min(before.length, text.length) && before.at(-1 - same) === text.at(-1 - same)) same++;
    this.area.setSelectionRange(text.length - same, text.length - same);
    this.#typedAt = 0;
    this.#settle(false);
  }

  #settle(typed) {
    this.#known = this.text;
    this.#paint([]);
    this.#changed(typed);
  }

  #insert(text) {
    this.area.focus();
    this.area.setRangeText(text, this.area.selectionStart, this.area.selectionEnd, 'end');
    this.#record(true);
  }

  /** Tab is left alone, so that the keyboard can always leave. */
  #indent(event) {
    if (event.key !== 'Enter' || event.isComposing || event.ctrlKey || event.metaKey) return;
    const before = this.text.slice(0, this.area.selectionStart);
    const line = before.slice(before.lastIndexOf('\n') + 1);
    event.preventDefault();
    // Unlike setting the text, this scrolls to the caret.
    const text = `\n${line.match(/^ */)[0]}${line.trimEnd().endsWith('{') ? '  ' : ''}`;
    if (!document.execCommand('insertText', false, text)) this.#insert(text);
  }

  async #open(file) {
    if (!file) return;
    const text = file.size > LARGEST_FILE ? null : await readText(file);
    if (text === null || text.includes('\0')) {
      fill(this.#findings, notice('bad', { role: 'alert' }, `${file.name} is ${text === null ? 'larger than 4 MiB' : 'not a plain text file'}, so it was not opened.`));
    } else {
      this.text = text;
    }
  }

  #acceptDrops() {
    for (const type of ['dragover', 'dragleave', 'drop']) {
      this.element.addEventListener(type, event => {
        if (!event.dataTransfer.types.includes('Files')) return;
        event.preventDefault();
        this.element.classList.toggle('dropping', type === 'dragover');
        if (type === 'drop') this.#open(event.dataTransfer.files[0]);
      });
    }
  }
}
