// The runtime of src/runtime, for the demonstration page. It gives frames of symbols, and sends no traffic.
"use strict";

const FIRST_GLYPH = 0x100;
const SPACE = 0x20;
const NO_VARIABLE = 0xffff;
const ANY_SCREEN = 0xff;
const TRAIL = 8;
const RANKS = 4;
const [NUMBER, CHOICE, TIME, TEXT] = [0, 1, 2, 3];
const [HOURS_MINUTES_SECONDS, HOURS_MINUTES] = [1, 2];
const [UP, DOWN, LEFT, RIGHT, ENTER, BACK] = [0, 1, 2, 3, 4, 5];

/** Reads on from a place in the table. */
class Cursor {
  constructor(runtime, offset) {
    this.runtime = runtime;
    this.offset = offset;
  }

  copy() {
    return new Cursor(this.runtime, this.offset);
  }

  byte() {
    return this.runtime.bytes[this.offset++] ?? 0;
  }

  word() {
    return this.byte() | (this.byte() << 8);
  }

  long() {
    return this.word() | (this.word() << 16);
  }

  pointer() {
    return new Cursor(this.runtime, this.runtime.pointerBytes === 2 ? this.word() : this.long());
  }

  skipPointers(count) {
    this.offset += count * this.runtime.pointerBytes;
    return this;
  }

  skipPhrases(count) {
    return this.skipPointers(count * this.runtime.languageCount);
  }

  /** The symbols in the present language. */
  phrase() {
    const own = this.copy().skipPointers(this.runtime.language);
    this.skipPhrases(1);
    return own.pointer().string();
  }

  string() {
    const at = this.copy();
    const symbols = [];
    for (let byte = at.byte(); byte !== 0; byte = at.byte()) {
      symbols.push(byte < SPACE ? ((byte - 1) << 8) | at.byte() : byte);
    }
    return symbols;
  }
}

const ascii = (text) => [...text].map((character) => character.charCodeAt(0));
const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

function numberText(value, decimals, zeroFill) {
  const sign = value < 0 ? "-" : "";
  const digits = String(Math.abs(value)).padStart(decimals + 1, "0");
  const text = decimals > 0 ? `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}` : digits;
  return sign + text.padStart(zeroFill - sign.length, "0");
}

function timeText(seconds, form) {
  // Hours and minutes are written as minutes and seconds are.
  const whole = Math.floor(Math.max(seconds, 0) / (form === HOURS_MINUTES ? 60 : 1));
  const hasHours = form === HOURS_MINUTES_SECONDS;
  const two = (value) => String(Math.floor(value)).padStart(2, "0");
  const start = hasHours ? `${Math.floor(whole / 3600)}:${two((whole / 60) % 60)}` : two(whole / 60);
  return `${start}:${two(whole % 60)}`;
}

function putLine(frame, cell, width, align, symbols) {
  const indent = Math.floor((Math.max(width - symbols.length, 0) * align) / 2);
  symbols.slice(0, width).forEach((symbol, offset) => (frame[cell + indent + offset] = symbol));
}

/** A number that is too long shows as ###. */
function putValue(frame, cell, width, align, symbols, kind) {
  const overflows = symbols.length > width && (kind === NUMBER || kind === TIME);
  putLine(frame, cell, width, align, overflows ? ascii("#".repeat(width)) : symbols);
}

class Runtime {
  constructor(bytes) {
    this.bytes = bytes;
    [, this.pointerBytes, this.columns, this.slots, this.glyphRows, , this.languageCount] = bytes;
    this.alarmCount = bytes[8];
    this.language = 0;
    const header = new Cursor(this, 9);
    const variableCount = header.word();
    this.screens = header.pointer();
    const variables = header.pointer();
    this.glyphs = header.pointer();
    this.alarms = header.pointer();
    this.allTurns = header.pointer();
    this.variables = Array.from({ length: variableCount }, () => Runtime.readVariable(variables));
    this.hasGoneOff = [];
    this.trail = [];
    /** Called with the index of each action that is fired. */
    this.onAction = () => {};
    this.arrive({ screen: 0, item: 0, top: 0 });
  }

  static readVariable(at) {
    const packed = at.byte();
    at.offset += 3;
    const sizes = { kind: packed & 3, decimals: packed >> 2, size: at.byte() };
    return { ...sizes, min: at.long(), max: at.long(), step: at.long(), value: at.long(), text: null };
  }

  /** The time for each page, and the pages in the present language. Null if one page serves all. */
  turns() {
    if (this.allTurns.offset === 0) return null;
    const at = this.allTurns.copy().skipPointers(this.position.screen).pointer();
    if (at.offset === 0) return null;
    const millisEach = at.long();
    const pages = at.skipPointers(this.language).pointer();
    return { millisEach, count: pages.byte(), pages };
  }

  screen() {
    const turns = this.turns();
    // After a change of language there may be fewer pages.
    const page = turns && this.page < turns.count ? this.page : 0;
    const [list, place] = turns ? [turns.pages, page] : [this.screens, this.position.screen];
    const at = list.copy().skipPointers(place).pointer();
    at.skipPointers(4).byte();
    const timing = { stepMs: at.word(), timeOut: at.pointer(), keys: at.pointer() };
    return { ...timing, menu: at.pointer(), lines: at.byte(), content: at };
  }

  menu() {
    const at = this.screen().menu;
    if (at.offset === 0) return null;
    const menu = { cell: at.byte(), visible: at.byte(), rowsEach: at.byte(), count: at.byte() };
    menu.marks = at.pointer().string();
    const item = () => ({ label: at.phrase(), effects: at.pointer(), variable: at.word(), detail: at.pointer() });
    menu.items = Array.from({ length: menu.count }, item);
    return menu;
  }

  glyph(symbol) {
    const at = this.glyphs.copy();
    at.offset += (symbol - FIRST_GLYPH) * (3 + this.glyphRows);
    const glyph = { rank: at.byte(), standIn: at.byte(), frames: at.byte() };
    glyph.rows = Array.from({ length: this.glyphRows }, () => at.byte());
    return glyph;
  }

  set(index, value) {
    const variable = this.variables[index];
    const most = 2 ** (8 * clamp(variable.size, 1, 4) - 1) - 1;
    variable.value = variable.kind === CHOICE ? clamp(value, 0, variable.max) : clamp(value, -most - 1, most);
  }

  press(key) {
    this.idleSince = null;
    const menu = this.menu();
    const item = menu?.items[this.position.item];
    const keys = this.screen().keys;
    const own = keys.offset === 0 ? keys : keys.skipPointers(key).pointer();
    if (this.draft !== null) this.edit(item.variable, key);
    else if (own.offset !== 0) this.perform(own, false);
    else if (key === BACK) this.goBack();
    else if (item && key === ENTER) this.perform(item.effects, false);
    else if (item && key <= DOWN) this.select(this.position.item + (key === UP ? -1 : 1), menu);
  }

  select(wanted, menu) {
    const item = clamp(wanted, 0, menu.count - 1);
    this.position = { ...this.position, item, top: clamp(this.position.top, item + 1 - menu.visible, item) };
  }

  startAt(screen) {
    this.trail = [];
    this.goTo(screen, true);
  }

  goTo(screen, replaces) {
    if (screen === this.position.screen) return;
    const depth = this.trail.findIndex((earlier) => earlier.screen === screen);
    if (depth >= 0) {
      this.arrive(this.trail.splice(depth)[0]);
      return;
    }
    if (!replaces) {
      if (this.trail.length === TRAIL) this.trail.splice(1, 1);
      this.trail.push(this.position);
    }
    this.arrive({ screen, item: 0, top: 0 });
  }

  goBack() {
    if (this.trail.length > 0) this.arrive(this.trail.pop());
  }

  arrive(position) {
    this.position = position;
    this.page = 0;
    this.draft = null;
    this.shownSince = null;
    this.idleSince = null;
  }

  stepped(index, value, isUp) {
    const { kind, min, max, step } = this.variables[index];
    const next = isUp ? value + step : value - step;
    if (kind === CHOICE && next > max) return 0;
    if (kind === CHOICE && next < 0) return max;
    return clamp(next, min, max);
  }

  edit(index, key) {
    if (key === ENTER) this.set(index, this.draft);
    this.draft = key >= ENTER ? null : this.stepped(index, this.draft, key === UP || key === RIGHT);
  }

  perform(effects, replaces) {
    const at = effects.copy();
    const move = (index, isUp) => this.set(index, this.stepped(index, this.variables[index].value, isUp));
    const startEditing = (index) => {
      const isInPlace = this.menu()?.items[this.position.item]?.variable === index;
      this.draft = isInPlace ? this.variables[index].value : null;
    };
    const byCode = {
      1: () => this.goTo(at.word(), replaces),
      2: () => this.goBack(),
      3: () => startEditing(at.word()),
      4: () => move(at.word(), true),
      5: () => move(at.word(), true),
      6: () => move(at.word(), false),
      7: () => this.set(at.word(), at.long()),
      8: () => this.onAction(at.word()),
      9: () => (this.language = (this.language + 1) % this.languageCount),
    };
    for (let effect = byCode[at.byte()]; effect; effect = byCode[at.byte()]) effect();
  }

  /** Takes a time-out and alarms that are due. Returns the step of marquees and animated glyphs. */
  update(millis) {
    const timeOut = this.screen().timeOut;
    if (timeOut.offset !== 0 && millis - (this.idleSince ?? millis) >= timeOut.long()) {
      this.idleSince = null;
      this.perform(timeOut, true);
    }
    const at = this.alarms.copy();
    for (let index = 0; index < this.alarmCount; index++) {
      const [screen, variable, lowest, highest, effects] = [at.byte(), at.word(), at.long(), at.long(), at.pointer()];
      const { value } = this.variables[variable];
      if (value < lowest || value > highest) {
        this.hasGoneOff[index] = false;
      } else if (!this.hasGoneOff[index] && (screen === ANY_SCREEN || screen === this.position.screen)) {
        this.hasGoneOff[index] = true;
        this.perform(effects, false);
      }
    }
    this.idleSince ??= millis;
    this.shownSince ??= millis;
    const turns = this.turns();
    this.page = turns ? Math.floor((millis - this.shownSince) / turns.millisEach) % turns.count : 0;
    return Math.floor((millis - this.shownSince) / Math.max(this.screen().stepMs, 1));
  }

  /** The symbols of each cell, row by row. `encode` gives those of a text that has been typed. */
  frame(step, encode) {
    const { lines, content } = this.screen();
    const frame = Array(lines * this.columns).fill(SPACE);
    for (let line = 0; line < lines; line++) putLine(frame, line * this.columns, this.columns, 0, content.phrase());
    for (let count = content.byte(); count > 0; count--) this.drawField(frame, content, step, encode);
    const menu = this.menu();
    if (menu) this.drawMenu(frame, menu, encode);
    const animated = (symbol) => symbol + (step % Math.max(this.glyph(symbol).frames, 1));
    return frame.map((symbol) => (symbol >= FIRST_GLYPH ? animated(symbol) : symbol));
  }

  valueSymbols({ kind, decimals, text }, value, detail, zeroFill, encode) {
    if (kind === NUMBER) return ascii(numberText(value, decimals, zeroFill));
    if (kind === TIME) return ascii(timeText(value, decimals));
    if (kind === TEXT) return text === null ? detail.copy().phrase() : encode(text);
    return detail.copy().skipPhrases(value).phrase();
  }

  drawField(frame, at, step, encode) {
    const [style, index, cell, width, align, zeros] = [at.byte(), at.word(), at.byte(), at.byte(), at.byte(), at.byte()];
    const detail = at.pointer();
    const variable = this.variables[index];
    const symbols = () => this.valueSymbols(variable, variable.value, detail, zeros ? width : 0, encode);
    const byStyle = [
      () => putValue(frame, cell, width, align, symbols(), variable.kind),
      () => putLine(frame, cell, width, 0, Runtime.bar(variable, width, detail.string())),
      () => this.drawBigDigits(frame, cell, (width + 1) >> 2, variable.value, zeros, detail.string()),
      () => Runtime.drawMarquee(frame, cell, width, symbols(), step),
    ];
    byStyle[style]();
  }

  static bar({ value, min, max }, width, pieces) {
    const dots = Math.floor(((clamp(value, min, max) - min) * width * 5) / Math.max(max - min, 1));
    return Array.from({ length: width }, (_, cell) => pieces[clamp(dots - 5 * cell, 0, 5) - 1] ?? SPACE);
  }

  static drawMarquee(frame, cell, width, symbols, step) {
    const ring = Math.max(symbols.length + 3, width);
    symbols.forEach((symbol, index) => {
      const offset = (index + ring - (step % ring)) % ring;
      if (offset < width) frame[cell + offset] = symbol;
    });
  }

  drawBigDigits(frame, cell, count, value, hasLeadingZeros, pieces) {
    const overflows = value < 0 || String(value).length > count;
    const digits = overflows ? "#".repeat(count) : String(value).padStart(count, hasLeadingZeros ? "0" : " ");
    [...digits].forEach((digit, place) => {
      const first = 6 * "0123456789# ".indexOf(digit);
      putLine(frame, cell + 4 * place, 3, 0, pieces.slice(first, first + 3));
      putLine(frame, cell + 4 * place + this.columns, 3, 0, pieces.slice(first + 3, first + 6));
    });
  }

  drawMenu(frame, menu, encode) {
    const { top } = this.position;
    const end = Math.min(top + menu.visible, menu.count);
    const inset = menu.cell % this.columns;
    const width = this.columns - inset - (menu.count > menu.visible ? 2 : 1);
    for (let index = top; index < end; index++) {
      this.drawItem(frame, menu, index, menu.cell + (index - top) * menu.rowsEach * this.columns, width, encode);
    }
    if (top > 0) frame[menu.cell - inset + this.columns - 1] = menu.marks[1];
    if (end < menu.count) frame[menu.cell - inset + menu.visible * menu.rowsEach * this.columns - 1] = menu.marks[2];
  }

  drawItem(frame, menu, index, cell, width, encode) {
    const item = menu.items[index];
    const isSelected = index === this.position.item;
    const draft = isSelected ? this.draft : null;
    let labelWidth = width;
    let marker = cell;
    if (item.variable !== NO_VARIABLE) {
      const variable = this.variables[item.variable];
      const symbols = this.valueSymbols(variable, draft ?? variable.value, item.detail, 0, encode);
      const hasUnit = variable.kind !== CHOICE && item.detail.offset !== 0;
      const unit = hasUnit ? item.detail.copy().phrase().slice(0, width) : [];
      const length = Math.min(symbols.length, width - unit.length);
      const start = cell + (menu.rowsEach - 1) * this.columns + 1 + width - unit.length - length;
      putValue(frame, start, length, 0, symbols, variable.kind);
      putLine(frame, start + length, unit.length, 0, unit);
      if (menu.rowsEach === 1) labelWidth = Math.max(width - unit.length - length - 1, 0);
      if (draft !== null) marker = start - 1;
    }
    putLine(frame, cell + 1, labelWidth, 0, item.label);
    if (isSelected) frame[marker] = menu.marks[0];
  }
}
