from .draw import _Frame
from .glass import _Glass
from .table import _CHOICE, _TEXT, SimpleNamespace, _Table

KEY_UP, KEY_DOWN, KEY_LEFT, KEY_RIGHT, KEY_ENTER, KEY_BACK = range(6)
NOTICE_ACTION, NOTICE_CHANGED = range(2)
_OPEN, _BACK, _EDIT, _TOGGLE, _INCREASE, _DECREASE, _SET, _FIRE, _NEXT_LANGUAGE = range(1, 10)
_ANY_SCREEN = 0xFF
# How many screens Back can return through.
_TRAIL = 8


class _Runtime:
    def __init__(self, table, lcd, listener=None):
        self._table = _Table(table)
        self._lcd = lcd
        self._listener = listener
        variables = map(self._table.variable, range(self._table.variable_count))
        self._values = [None if variable.kind == _TEXT else variable.initial for variable in variables]
        self._gone_off = set()
        self._trail = []
        self._arrive(SimpleNamespace(screen=0, item=0, top=0))
        self.forget_glass()

    def listen(self, listener):
        """It is called with NOTICE_ACTION and an ACTION_, or with NOTICE_CHANGED and a VARIABLE_."""
        self._listener = listener

    def forget_glass(self):
        """For when something else has written to the display."""
        self._glass = _Glass(self._lcd, self._table)

    def get_screen(self):
        return self._position.screen

    def open_screen(self, screen):
        """Back returns from it."""
        self._go_to(screen, False)

    def start_at(self, screen):
        """Goes to a screen with no way back."""
        self._trail = []
        self._go_to(screen, True)

    def get_language(self):
        return self._table.language

    def set_language(self, language):
        if 0 <= language < self._table.language_count:
            self._table.language = language

    def key(self, key):
        """The glass follows at the next update."""
        if key not in range(6):
            return
        self._idle_since = None
        screen = self._screen()
        own = screen.keys.pointers(6)[key] if screen.keys else None
        if self._draft is not None:
            self._edit(key)
        elif own:
            self._perform(own, False)
        elif key == KEY_BACK:
            self._go_back()
        elif screen.menu and key == KEY_ENTER:
            self._perform(screen.menu.items[self._position.item].effects, False)
        elif screen.menu and key in (KEY_UP, KEY_DOWN):
            self._select(screen.menu, self._position.item + (1 if key == KEY_DOWN else -1))

    def key_for_turn(self, is_clockwise):
        """The key for one click of an encoder: clockwise is down a menu, but up a value."""
        is_in_list = self._screen().menu is not None and self._draft is None
        return KEY_DOWN if bool(is_clockwise) == is_in_list else KEY_UP

    def update(self, millis):
        """Moves on where it is time to, and sends what has changed since the last call."""
        millis = int(millis)
        self._check_time_out(millis)
        self._check_alarms()
        if self._idle_since is None:
            self._idle_since = millis
        if self._shown_since is None:
            self._shown_since = millis
        shown_for = (millis - self._shown_since) % 2 ** 32
        self._turn_pages(shown_for)
        self._send(shown_for // max(self._screen().step_ms, 1))

    def _turn_pages(self, shown_for):
        turns = self._table.turns(self._position.screen)
        if turns:
            self._table.page = shown_for // turns.millis_each % len(turns.pages)

    def _send(self, step):
        screen = self._screen()
        self._glass.show(_Frame(self, screen, step).symbols, screen)

    def _screen(self):
        return self._table.screen(self._position.screen)

    def _set(self, index, value):
        """A number may leave its range, as a reading can. It stops where it does in the other languages."""
        variable = self._table.variable(index)
        most = 2 ** (8 * variable.size - 1) - 1
        if variable.kind == _TEXT:
            self._values[index] = value if isinstance(value, str) else bytes(value)
        elif variable.kind == _CHOICE:
            self._values[index] = max(min(int(value), variable.max), 0)
        else:
            self._values[index] = max(min(round(value), most), -most - 1)

    def _notify(self, notice, index):
        if self._listener:
            self._listener(notice, index)

    def _arrive(self, position):
        self._position = position
        self._table.page = 0
        self._draft = None
        self._shown_since = None
        self._idle_since = None

    def _go_to(self, screen, replaces):
        if not 0 <= screen < self._table.screen_count or screen == self._position.screen:
            return
        for depth, earlier in enumerate(self._trail):
            if earlier.screen == screen:
                del self._trail[depth:]
                self._arrive(earlier)
                return
        if not replaces:
            if len(self._trail) == _TRAIL:
                # The first screen stays, so that the way back always ends there.
                del self._trail[1]
            self._trail.append(self._position)
        self._arrive(SimpleNamespace(screen=screen, item=0, top=0))

    def _go_back(self):
        if self._trail:
            self._arrive(self._trail.pop())

    def _select(self, menu, item):
        position = self._position
        position.item = max(min(item, len(menu.items) - 1), 0)
        position.top = max(min(position.top, position.item), position.item + 1 - menu.visible)

    def _item_variable(self):
        menu = self._screen().menu
        return menu.items[self._position.item].variable if menu else None

    def _stepped(self, index, value, is_up):
        """A choice goes round, and anything else stops at the ends of its range."""
        variable = self._table.variable(index)
        value += variable.step if is_up else -variable.step
        if variable.kind == _CHOICE:
            return value % (variable.max + 1)
        return max(min(value, variable.max), variable.min)

    def _change(self, index, value):
        before = self._values[index]
        self._set(index, value)
        if self._values[index] != before:
            self._notify(NOTICE_CHANGED, index)

    def _edit(self, key):
        index = self._item_variable()
        draft = self._draft
        self._draft = self._stepped(index, draft, key in (KEY_UP, KEY_RIGHT)) if key < KEY_ENTER else None
        if key == KEY_ENTER:
            self._change(index, draft)

    def _perform(self, at, replaces):
        """After a time-out the screen `replaces` the present one, so that Back does not lead to a splash screen."""
        for effect in iter(at.byte, 0):
            index = None if effect in (_BACK, _NEXT_LANGUAGE) else at.word()
            if effect == _OPEN:
                self._go_to(index, replaces)
            elif effect == _BACK:
                self._go_back()
            elif effect == _EDIT:
                self._draft = self._values[index] if index == self._item_variable() else None
            elif effect == _SET:
                self._change(index, at.long())
            elif effect == _FIRE:
                self._notify(NOTICE_ACTION, index)
            elif effect == _NEXT_LANGUAGE:
                self._table.language = (self._table.language + 1) % self._table.language_count
            else:
                self._change(index, self._stepped(index, self._values[index], effect != _DECREASE))

    def _check_time_out(self, millis):
        at = self._screen().time_out
        idle_for = 0 if self._idle_since is None else (millis - self._idle_since) % 2 ** 32
        if at and idle_for >= at.long():
            self._idle_since = None
            self._perform(at, True)

    def _check_alarms(self):
        """An alarm goes off once, and again only after its value has been out of its range."""
        at = self._table.alarms.copy()
        for index in range(self._table.alarm_count):
            is_watched = at.byte() in (_ANY_SCREEN, self._position.screen)
            value = self._values[at.word()]
            lowest = at.long()
            highest = at.long()
            effects = at.pointer()
            if not lowest <= value <= highest:
                self._gone_off.discard(index)
            elif is_watched and index not in self._gone_off:
                self._gone_off.add(index)
                self._perform(effects, False)

    def _show(self, screen, step, values):
        """For the show_ functions, whose ASCII strings are the ROM's own codes."""
        for index, value in values:
            self._set(index, value.encode() if isinstance(value, str) and value.isascii() else value)
        self.start_at(screen)
        self._turn_pages(step * self._screen().step_ms % 2 ** 32)
        self._send(step)
