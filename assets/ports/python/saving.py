def _checksum(data):
    """CRC-16/MCRF4XX."""
    total = 0xFFFF
    for byte in data:
        byte ^= total & 0xFF
        byte ^= byte << 4 & 0xFF
        total = total >> 8 ^ byte << 8 ^ byte << 3 ^ byte >> 4
    return total


def _little(value, size):
    return (value % (1 << 8 * size)).to_bytes(size, "little")


class _Storage:
    """A save goes to the older of two banks, so one that is cut short leaves the newer as it was."""

    def __init__(self, read, write, size):
        self.read = read
        self.write = write
        self.size = size
        first, second = self.read_bank(0), self.read_bank(1)
        is_second = not first or (second and second[_BANK_SEQUENCE] == (first[_BANK_SEQUENCE] + 1) % 256)
        self.bank = 1 if is_second else 0
        newest = second if is_second else first
        self.sequence = newest[_BANK_SEQUENCE] if newest else 255
        self.values = newest[_BANK_BYTES:]

    def read_bank(self, bank):
        """Without its checksum. It is empty unless it is whole."""
        def take(start, end):
            return bytes([self.read(2 * offset + bank) for offset in range(start, end)])
        end = _BANK_BYTES + int.from_bytes(take(_BANK_LENGTH, _BANK_BYTES), "little")
        data = take(0, end + 2) if end + 2 <= self.size // 2 else b""
        return data[:end] if data[end:] == _little(_checksum(data[:end]), 2) else b""

    def load(self):
        """The bytes of each key."""
        found = {}
        rest = self.values
        while len(rest) >= _SAVED_BYTES:
            end = _SAVED_BYTES + rest[_SAVED_SIZE]
            found[int.from_bytes(rest[_SAVED_KEY:_SAVED_SIZE], "little")] = rest[_SAVED_BYTES:end]
            rest = rest[end:]
        return found

    def save(self, pairs):
        """It writes only the bytes that differ, and the sequence last."""
        values = b"".join(_little(key, 2) + bytes([len(data)]) + data for key, data in pairs)
        if values == self.values:
            return
        bank, sequence = 1 - self.bank, (self.sequence + 1) % 256
        data = bytes([sequence]) + _little(len(values), 2) + values
        for offset, byte in enumerate(data + _little(_checksum(data), 2)):
            if offset != _BANK_SEQUENCE and self.read(2 * offset + bank) != byte:
                self.write(2 * offset + bank, byte)
        self.write(2 * _BANK_SEQUENCE + bank, sequence)
        self.bank, self.sequence, self.values = bank, sequence, values


class _FileStorage:
    """A file for each bank, so that a power cut can harm only the one that is being written."""

    SIZE = 4096

    def __init__(self, path):
        self.paths = [path + ".0", path + ".1"]
        self.banks = [bytearray(), bytearray()]
        for bank, own in zip(self.banks, self.paths):
            try:
                with open(own, "rb") as file:
                    bank.extend(file.read(self.SIZE))
            except OSError:
                pass  # Nothing has been saved yet.

    def read(self, address):
        bank = self.banks[address % 2]
        return bank[address // 2] if address // 2 < len(bank) else 0xFF

    def write(self, address, byte):
        bank = self.banks[address % 2]
        bank.extend(b"\xFF" * (address // 2 + 1 - len(bank)))
        bank[address // 2] = byte
        if address < 2:
            with open(self.paths[address], "wb") as file:
                file.write(bank)


class _Saver:
    """Keeps the saved values and the language of a runtime through a power cycle."""

    def __init__(self, runtime, storage):
        self.runtime = runtime
        self.storage = storage
        table = runtime._table
        keys = [table.word(table.variable(index) + _VARIABLE_KEY) for index in range(len(runtime._values))]
        self.saved = [(index, key) for index, key in enumerate(keys) if key]
        self.language_keys = [table.word(table.pointer(_HEAD_LANGUAGE_KEYS) + 2 * index) for index in range(table.language_count)]
        self.restore(storage.load())
        self.known = self.state()
        self.waits_since = None
        self.is_for_a_key = False
        # The saves that firmware has caused by itself. One is forgiven in each period.
        self.debt = 0
        self.debt_since = 0

    def restore(self, found):
        """A value that storage lacks, or has outside its range, stays as it is."""
        table = self.runtime._table
        language = int.from_bytes(found.get(0, b""), "little")
        if language in self.language_keys:
            self.runtime.set_language(self.language_keys.index(language))
        for index, key in self.saved:
            data = found.get(key)
            least, most = table.range_of(index)
            if data and table.kind(index) == _KIND_TEXT:
                if data[0] == _TEXT_FORM_UTF8:
                    self.runtime._set(index, data[1:].split(b"\0")[0].decode())
            elif data and least <= _signed(data) <= most:
                self.runtime._set(index, _signed(data))

    def state(self):
        return [self.runtime._language] + [self.runtime._values[index] for index, _ in self.saved]

    def bytes_of(self, index):
        table = self.runtime._table
        value, size = self.runtime._values[index], table.data[table.variable(index) + _VARIABLE_SIZE]
        if table.kind(index) != _KIND_TEXT:
            return _little(value, size)
        if not isinstance(value, str):
            return bytes(size)
        while len(value.encode()) > size - 2:
            value = value[:-1]
        return (bytes([_TEXT_FORM_UTF8]) + value.encode() + bytes(size))[:size]

    def save(self):
        state = self.state()
        if state != self.known:
            language = _little(self.language_keys[self.runtime._language], 2)
            self.storage.save([(0, language)] + [(key, self.bytes_of(index)) for index, key in self.saved])
        self.known, self.waits_since, self.is_for_a_key = state, None, False

    def note_key(self):
        self.waits_since = None
        self.is_for_a_key = self.state() != self.known

    def save_when_due(self, millis):
        if not self.debt or _since(self.debt_since, millis) >= _SAVE_PERIOD_MS:
            self.debt, self.debt_since = max(self.debt - 1, 0), millis
        if self.waits_since is None and self.state() != self.known:
            self.waits_since = millis
        if self.waits_since is None or _since(self.waits_since, millis) < _SAVE_AFTER_MS:
            return
        if self.is_for_a_key or self.debt < _SAVE_BURST:
            self.debt += not self.is_for_a_key
            self.save()
