KEY_UP, KEY_DOWN, KEY_LEFT, KEY_RIGHT, KEY_ENTER, KEY_BACK = range(6)
NOTICE_ACTION, NOTICE_CHANGED = range(2)


def _since(then, now):
    return (now - then) % _CLOCK_PERIOD


def _also_called(*parameters):
    """Lets a show_ function take other keywords too. Each parameter is its name, and then its other names."""
    def decorate(show):
        def take(*values, **keywords):
            # The display comes first.
            for names in parameters[max(len(values) - 1, 0):]:
                given = [name for name in names[1:] + names[:1] if name in keywords]
                if given and values:
                    values += (keywords.pop(given[0]),)
                elif given:
                    keywords[names[0]] = keywords.pop(given[0])
            return show(*values, **keywords)
        return take
    return decorate


class _Runtime:
    def __init__(self, table, display, listener=None):
        self._table = table
        self._display = display
        self._listener = listener
        self._values = []
        for index in range(table.word(_HEAD_VARIABLE_COUNT)):
            initial = table.long(table.variable(index) + _VARIABLE_INITIAL)
            self._values.append(None if table.kind(index) == _KIND_TEXT else initial)
        self._gone_off = set()
        self._trail = []
        self._language = 0
        self._saver = None
        self._is_switched_on = True
        self._is_lit = True
        self._wake_light()
        self._arrive((0, 0, 0))
        self.forget_glass()

    def listen(self, listener):
        """It is called with NOTICE_ACTION and an ACTION_, or with NOTICE_CHANGED and a VARIABLE_."""
        self._listener = listener

    def forget_glass(self):
        """For when something else has written to the display."""
        self._glass = _Glass(self._display, self._table)
        self._sending = None
        self._drawn = None

    def restart_display(self):
        """For after noise or a bus error. Every value stays, and the next update sends everything."""
        self._display.restart()
        self.forget_glass()

    def switch_backlight(self, is_on):
        """Once it is switched off, no key turns it on."""
        self._is_switched_on = bool(is_on)
        self._wake_light()
        self._follow_light()

    def is_backlight_on(self):
        return self._is_switched_on and not self._has_timed_out

    def use_storage(self, read, write, size):
        """Restores the saved values and the language, and from then on updates save them.

        `read(address)` and `write(address, byte)` reach `size` bytes. The last write of each save is to address 0 or 1.
        """
        if size < STORAGE_BYTES:
            raise ValueError("the saved values need %d bytes" % STORAGE_BYTES)
        if STORAGE_BYTES:
            self._saver = _Saver(self, _Storage(read, write, size))

    def use_file(self, path):
        """The same with two files, whose names start with `path`."""
        files = _FileStorage(path)
        self.use_storage(files.read, files.write, max(files.SIZE, STORAGE_BYTES))

    def save(self):
        """Saves what has changed at once."""
        if self._saver:
            self._saver.save()

    def get_screen(self):
        return self._screen_index

    def open_screen(self, screen):
        """Back returns from it."""
        self._go_to(screen, False)

    def start_at(self, screen):
        """Goes to a screen with no way back."""
        self._trail = []
        self._go_to(screen, True)

    def get_language(self):
        return self._language

    def set_language(self, language):
        if 0 <= language < self._table.language_count:
            self._language = language

    def key(self, key):
        """The glass follows at the next update."""
        if key not in range(6):
            return
        self._idle_since = None
        # In the dark a key only lights the glass, since it was pressed blind.
        was_dark = self._is_switched_on and self._has_timed_out
        self._wake_light()
        if was_dark:
            return
        self._settle_menu()
        keys = self._table.pointer(self._screen() + _SCREEN_KEYS)
        own = keys and self._table.pointer(keys, key)
        shown = self._shown_items()
        if self._draft is not None:
            self._edit(key)
        elif own:
            self._perform(own, False)
        elif key == KEY_BACK:
            self._go_back()
        elif shown and key == KEY_ENTER:
            self._perform(self._table.pointer(self._item_record(self._item) + _ITEM_EFFECTS), False)
        elif shown and key in (KEY_UP, KEY_DOWN):
            self._item = shown[_within(shown.index(self._item) + (1 if key == KEY_DOWN else -1), 0, len(shown) - 1)]
            self._settle_menu()
        if self._saver:
            self._saver.note_key()

    def key_for_turn(self, is_clockwise):
        """The key for one click of an encoder: clockwise is down a menu, but up a value."""
        is_in_list = bool(self._menu()) and self._draft is None
        return KEY_DOWN if bool(is_clockwise) == is_in_list else KEY_UP

    def update(self, millis):
        """Moves on where it is time to, and sends what has changed since the last call."""
        self._send_some(None)
        self._advance(int(millis))
        self._send_some(None)

    def update_within(self, millis, budget):
        """The same, but it uses the bus for about `budget` microseconds. It returns True while there is more to do."""
        was_busy = self._sending is not None
        self._advance(int(millis))
        self._send_some(max(budget // _BYTE_COST, 1))
        return was_busy or self._sending is not None

    def _advance(self, millis):
        self._check_time_out(millis)
        self._check_alarms()
        self._settle_menu()
        self._time_light(millis)
        if self._idle_since is None:
            self._idle_since = millis
        if self._shown_since is None:
            self._shown_since = millis
        shown_for = _since(self._shown_since, millis)
        self._turn_pages(shown_for)
        if self._saver:
            self._saver.save_when_due(millis)
        if self._sending is None:
            self._draw(shown_for // self._table.word(self._screen() + _SCREEN_STEP_MS))

    def _draw(self, step, arguments=None):
        """Drawing is slow on a microcontroller, so it waits for a change in what it depends on."""
        draft = "".join(self._draft) if isinstance(self._draft, list) else self._draft
        state = [self._screen(), self._language, self._item, self._top, draft, self._caret] + self._values
        if self._drawn not in ((state, None), (state, step)):
            frame = _Frame(self, step, arguments)
            self._drawn = (state, step if frame.is_animated else None)
            self._sending = self._glass.show(frame.symbols, frame.screen)

    def _send_some(self, count):
        """With None, all of it. After an error of the bus, the next frame is sent whole."""
        sending, self._sending = self._sending, None
        try:
            for sent, _ in enumerate(sending or (), 1):
                if sent == count:
                    self._sending = sending
                    return
        except OSError:
            self.forget_glass()
            raise

    def _wake_light(self):
        self._lit_since = None
        self._has_timed_out = False

    def _follow_light(self):
        if self._is_lit != self.is_backlight_on():
            self._is_lit = not self._is_lit
            self._display.light(self._is_lit)

    def _time_light(self, millis):
        if self._lit_since is None:
            self._lit_since = millis
        if 0 < self._table.long(_HEAD_LIGHT_MILLIS) <= _since(self._lit_since, millis):
            self._has_timed_out = True
        self._follow_light()

    def _pages(self):
        """The record of the turns, and the count and list of the pages in this language. 0 if one page serves all."""
        all_turns = self._table.pointer(_HEAD_TURNS)
        turns = all_turns and self._table.pointer(all_turns, self._screen_index)
        return turns, turns and self._table.pointer(turns + _TURNS_PAGES, self._language)

    def _turn_pages(self, shown_for):
        turns, pages = self._pages()
        if turns:
            self._page = shown_for // self._table.long(turns + _TURNS_MILLIS) % self._table.data[pages]

    def _screen(self):
        turns, pages = self._pages()
        if turns:
            # After a change of language there may be fewer pages.
            return self._table.pointer(pages + 1, self._page if self._page < self._table.data[pages] else 0)
        return self._table.pointer(self._table.pointer(_HEAD_SCREENS), self._screen_index)

    def _phrase(self, at):
        return self._table.string(self._table.pointer(at, self._language))

    def _limited(self, index, value):
        """A number may leave its range, as a reading can. It stops where it does in the other languages."""
        if self._table.kind(index) == _KIND_TEXT:
            return value if isinstance(value, str) else bytes(value)
        if self._table.kind(index) == _KIND_CHOICE:
            return _within(int(value), *self._table.range_of(index))
        most = 2 ** (8 * self._table.data[self._table.variable(index) + _VARIABLE_SIZE] - 1) - 1
        return _within(round(value), -most - 1, most)

    def _set(self, index, value):
        self._values[index] = self._limited(index, value)

    def _holds(self, at):
        table = self._table
        value = self._values[table.word(at + _CONDITION_VARIABLE)]
        is_within = table.long(at + _CONDITION_LOWEST) <= value <= table.long(at + _CONDITION_HIGHEST)
        return is_within != bool(table.data[at + _CONDITION_IS_INVERTED])

    def _notify(self, notice, index):
        if self._listener:
            self._listener(notice, index)

    def _arrive(self, position):
        self._screen_index, self._item, self._top = position
        self._page = 0
        # A number while it is being stepped, or a list of characters while they are being entered.
        self._draft = None
        self._caret = 0
        self._shown_since = None
        self._idle_since = None

    def _go_to(self, screen, replaces):
        if not 0 <= screen < self._table.data[_HEAD_SCREEN_COUNT] or screen == self._screen_index:
            return
        for depth, earlier in enumerate(self._trail):
            if earlier[0] == screen:
                del self._trail[depth:]
                self._arrive(earlier)
                return
        if not replaces:
            if len(self._trail) == _TRAIL:
                # The first screen stays, so that the way back always ends there.
                del self._trail[1]
            self._trail.append((self._screen_index, self._item, self._top))
        self._arrive((screen, 0, 0))

    def _go_back(self):
        if self._trail:
            self._arrive(self._trail.pop())

    def _menu(self):
        return self._table.pointer(self._screen() + _SCREEN_MENU)

    def _item_record(self, number):
        return self._menu() + _MENU_BYTES + number * _ITEM_BYTES

    def _shown_items(self):
        menu = self._menu()
        count = self._table.data[menu + _MENU_COUNT] if menu else 0
        conditions = [self._table.pointer(menu + _MENU_BYTES + number * _ITEM_BYTES + _ITEM_CONDITION) for number in range(count)]
        return [number for number, condition in enumerate(conditions) if not condition or self._holds(condition)]

    def _settle_menu(self):
        """Moves the selection off a hidden item, and scrolls no more than it must."""
        if not self._menu():
            return
        shown = self._shown_items()
        visible = self._table.data[self._menu() + _MENU_VISIBLE]
        if self._item not in shown:
            self._draft = None
            self._item = ([number for number in shown if number > self._item] + shown[-1:] + [self._item])[0]
        rank = shown.index(self._item) if shown else 0
        self._top = min(_within(self._top, rank + 1 - visible, rank), max(len(shown) - visible, 0))

    def _item_variable(self):
        return self._table.word(self._item_record(self._item) + _ITEM_VARIABLE) if self._menu() else None

    def _stepped(self, index, value, is_up):
        """A choice goes round, and anything else stops at the ends of its range."""
        least, most = self._table.range_of(index)
        value += self._table.long(self._table.variable(index) + _VARIABLE_STEP) * (1 if is_up else -1)
        return value % (most + 1) if self._table.kind(index) == _KIND_CHOICE else _within(value, least, most)

    def _change(self, index, value):
        before = self._values[index]
        self._set(index, value)
        if self._values[index] != before:
            self._notify(NOTICE_CHANGED, index)

    def _entry(self, index):
        """The characters that keys go through, and the design's own text."""
        at = self._table.pointer(self._table.variable(index) + _VARIABLE_ENTRY)
        alphabet = self._table.string(at)
        return bytes(alphabet).decode(), bytes(self._table.string(at + len(alphabet) + 1))

    def _new_draft(self, index):
        """A text starts as it is, and a PIN as zeros."""
        value = self._values[index]
        if self._table.kind(index) not in (_KIND_TEXT, _KIND_PIN):
            return value
        alphabet, start = self._entry(index)
        if isinstance(value, (str, bytes)):
            start = value.encode() if isinstance(value, str) else value
        length = self._table.data[self._table.variable(index) + _VARIABLE_PLACES]
        characters = [chr(byte) if 0x20 < byte < 0x7F else alphabet[0] for byte in start if byte & 0xC0 != 0x80]
        self._caret = 0
        return (characters + [alphabet[0]] * length)[:length]

    def _enter(self, index, key):
        """Two blanks in a row end a text, if nothing follows them."""
        draft, caret = self._draft, self._caret
        text = "".join(draft).rstrip()
        if key in (KEY_UP, KEY_DOWN):
            alphabet = self._entry(index)[0]
            draft[caret] = alphabet[(max(alphabet.find(draft[caret]), 0) + (1 if key == KEY_UP else -1)) % len(alphabet)]
        elif key == KEY_ENTER and (caret + 1 == len(draft) or caret > len(text)):
            self._draft = None
            self._set(index, text if self._table.kind(index) == _KIND_TEXT else int(text, 10))
            # Firmware counts the tries at a PIN, so it hears of one that is the same as the last.
            self._notify(NOTICE_CHANGED, index)
        else:
            self._caret = _within(caret + (-1 if key == KEY_LEFT else 1), 0, len(draft) - 1)

    def _edit(self, key):
        index = self._item_variable()
        draft = self._draft
        if key == KEY_BACK:
            self._draft = None
        elif isinstance(draft, list):
            self._enter(index, key)
        elif key == KEY_ENTER:
            self._draft = None
            self._change(index, draft)
        else:
            self._draft = self._stepped(index, draft, key in (KEY_UP, KEY_RIGHT))

    def _perform(self, at, replaces):
        """After a time-out the screen `replaces` the present one, so that Back does not lead to a splash screen."""
        while self._table.data[at + _EFFECT_OPERATION] != _OPERATION_END:
            operation, index = self._table.data[at + _EFFECT_OPERATION], self._table.word(at + _EFFECT_OPERAND)
            if operation == _OPERATION_OPEN:
                self._go_to(index, replaces)
            elif operation == _OPERATION_BACK:
                self._go_back()
            elif operation == _OPERATION_EDIT:
                self._draft = self._new_draft(index) if index == self._item_variable() else None
            elif operation == _OPERATION_SET:
                self._change(index, self._table.long(at + _EFFECT_VALUE))
            elif operation == _OPERATION_FIRE:
                self._notify(NOTICE_ACTION, index)
            elif operation == _OPERATION_NEXT_LANGUAGE:
                self._language = (self._language + 1) % self._table.language_count
            else:
                self._change(index, self._stepped(index, self._values[index], operation == _OPERATION_INCREASE))
            at += _EFFECT_BYTES if operation == _OPERATION_SET else _EFFECT_VALUE

    def _check_time_out(self, millis):
        at = self._table.pointer(self._screen() + _SCREEN_TIME_OUT)
        if at and self._idle_since is not None and _since(self._idle_since, millis) >= self._table.long(at + _TIME_OUT_MILLIS):
            self._idle_since = None
            self._perform(at + _TIME_OUT_BYTES, True)

    def _check_alarms(self):
        """An alarm goes off once, and again only after its condition has ceased to hold."""
        table = self._table
        for index in range(table.data[_HEAD_ALARM_COUNT]):
            at = table.pointer(_HEAD_ALARMS) + index * _ALARM_BYTES
            if not self._holds(table.pointer(at + _ALARM_CONDITION)):
                self._gone_off.discard(index)
            elif table.data[at + _ALARM_SCREEN] in (_ANY_SCREEN, self._screen_index) and index not in self._gone_off:
                self._gone_off.add(index)
                self._wake_light()
                self._perform(table.pointer(at + _ALARM_EFFECTS), False)

    def _show(self, screen, step, values, arguments):
        """For the show_ functions, whose ASCII strings are the ROM's own codes. Each value comes with its variable."""
        def taken(index, value):
            is_ascii = isinstance(value, str) and len(value.encode()) == len(value)
            return self._limited(index, value.encode() if is_ascii else value)
        for index, value in values:
            self._values[index] = taken(index, value)
        self.start_at(screen)
        self._settle_menu()
        self._turn_pages(step * self._table.word(self._screen() + _SCREEN_STEP_MS) % 2 ** 32)
        self._draw(step, [taken(index, value) for index, value in arguments])
        self._send_some(None)
