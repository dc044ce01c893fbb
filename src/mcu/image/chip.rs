//! Which chip a file is for: its own word, or else its vectors, its stack and its ports.

use super::Image;
use crate::error::{Result, fail};
use crate::mcu::chips::Generation;
use crate::mcu::cpu::decode::Op;
use crate::mcu::{Board, Model, Target};
use crate::named::Named;

const SPL: u8 = 0x5D;
const SPH: u8 = 0x5E;
const EIND: u8 = 0x5C;
/// How far from the reset the stack is looked for.
const START_UP_WORDS: usize = 200;
/// DDRA to DDRD. On the other generation these addresses hold nothing that firmware sets bit by bit.
const OLDER_DIRECTIONS: [u8; 4] = [0x3A, 0x37, 0x34, 0x31];
const NEWER_DIRECTIONS: [u8; 2] = [0x24, 0x27];

/// Common AVRs that are not emulated, by the end of their RAM and the words of their vectors.
const OTHERS: [(u16, usize, &str); 7] = [
    (0x04FF, 56, "ATmega162"),
    (0x08FF, 90, "ATmega328PB"),
    (0x025F, 17, "ATmega8515 or ATtiny84"),
    (0x025F, 15, "ATtiny85"),
    (0x015F, 15, "ATtiny45"),
    (0x00DF, 19, "ATtiny2313"),
    (0x009F, 10, "ATtiny13"),
];

/// What a program shows of its chip.
struct Marks {
    /// The length of its table of vectors, if it has one.
    vector_words: Option<usize>,
    stack_top: Option<u16>,
    has_long_jumps: bool,
    /// avr-libc sets EIND on every chip that has it. Other compilers may not.
    has_wide_counter: Option<bool>,
    generation: Option<Generation>,
    uses_port_a: bool,
}

/// Where the reset vector leads, in words.
pub(super) fn start_of(code: &[Op]) -> usize {
    match code.first() {
        Some(&(Op::Jmp(start) | Op::Rjmp(start))) => start as usize,
        _ => 0,
    }
}

/// avr-libc's start-up code begins by clearing r1 and SREG.
pub(super) fn is_from_gcc(code: &[Op]) -> bool {
    matches!(code.get(start_of(code)..), Some([Op::Eor(1, 1), Op::Out(1, _), ..]))
}

fn vector_words(code: &[Op]) -> Option<usize> {
    let mut words = 0;
    while let Some(&op) = code.get(words) {
        match op {
            Op::Jmp(_) | Op::Rjmp(_) | Op::Reti => words += op.words() as usize,
            // This fills the second word of a short vector.
            Op::Nop if words % 2 == 1 => words += 1,
            _ => break,
        }
    }
    (words > 2).then_some(words)
}

impl Marks {
    fn of(code: &[Op]) -> Self {
        let mut loaded = [None; 32];
        let mut stack = [None; 2];
        let mut sets_eind = false;
        for &op in code.iter().skip(start_of(code)).take(START_UP_WORDS) {
            match op {
                Op::Ldi(register, value) => loaded[usize::from(register)] = Some(value),
                Op::Out(register, half @ (SPL | SPH)) => {
                    let own = &mut stack[usize::from(half - SPL)];
                    *own = own.or(loaded[usize::from(register)]);
                }
                Op::Out(_, EIND) => sets_eind = true,
                Op::Call(_) | Op::Rcall(_) | Op::Ret => break,
                _ => {}
            }
        }
        let writes_to = |addresses: &[u8]| {
            let is_such =
                |op: &&Op| matches!(op, Op::Out(_, address) | Op::Sbi(address, _) if addresses.contains(address));
            code.iter().filter(is_such).count()
        };
        let generation = match (writes_to(&OLDER_DIRECTIONS), writes_to(&NEWER_DIRECTIONS)) {
            (older, newer) if older > newer => Some(Generation::Older),
            (older, newer) if newer > older => Some(Generation::Newer),
            _ => None,
        };
        Self {
            vector_words: vector_words(code),
            stack_top: stack[0].map(|low| u16::from_le_bytes([low, stack[1].unwrap_or(0)])),
            has_long_jumps: matches!(code.first(), Some(Op::Jmp(_))),
            has_wide_counter: (sets_eind || is_from_gcc(code)).then_some(sets_eind),
            generation,
            uses_port_a: writes_to(&OLDER_DIRECTIONS[..1]) > 0,
        }
    }

    fn other_chip(&self) -> Option<&'static str> {
        let is_it =
            |&&(top, words, _): &&(u16, usize, &str)| self.stack_top == Some(top) && self.vector_words == Some(words);
        OTHERS.iter().find(is_it).map(|&(.., name)| name)
    }

    /// How well they suit a chip. The most telling mark comes first.
    fn fit(&self, model: Model, bytes: usize) -> [bool; 7] {
        let sheet = model.sheet();
        let words = sheet.flash.words_a_vector() as usize;
        let is_older = sheet.generation == Generation::Older;
        [
            self.stack_top.is_none_or(|top| top == *sheet.ram.end()),
            self.vector_words == Some(words * sheet.vectors),
            bytes <= sheet.flash.0 && (words == 2 || !self.has_long_jumps),
            self.generation.is_none_or(|generation| generation == sheet.generation),
            self.has_wide_counter
                .is_none_or(|is_wide| is_wide == sheet.flash.has_wide_counter()),
            !(is_older && self.uses_port_a) || words == 2,
            Board::with(model).is_some(),
        ]
    }
}

impl Image {
    /// `None` if nothing in it tells.
    fn own_model(&self) -> Result<Option<Model>> {
        let not_emulated = |name: &str| {
            let labels: Vec<_> = Model::ALL
                .iter()
                .map(|model| model.label().trim_start_matches("ATmega"))
                .collect();
            fail!(
                "it was built for another chip, {name}, which is not emulated; the ATmega{} are",
                labels.join(", ")
            )
        };
        if let Some(name) = &self.device {
            return Model::called(name).map_or_else(|| not_emulated(&format!("the {name}")), |model| Ok(Some(model)));
        }
        let marks = Marks::of(&self.code());
        if let Some(name) = marks.other_chip() {
            return not_emulated(&format!("the {name}"));
        }
        let best = Model::ALL
            .iter()
            .copied()
            .rev()
            .max_by_key(|&model| marks.fit(model, self.flash.len()));
        let [has_its_stack, has_its_vectors, ..] = marks.fit(best.unwrap_or_default(), self.flash.len());
        match marks.stack_top {
            Some(_) if has_its_stack => Ok(best),
            _ if has_its_vectors || (marks.stack_top.is_none() && marks.generation == Some(Generation::Older)) => {
                Ok(best)
            }
            Some(top) => {
                // A program may put its stack below the end of RAM, but its vectors are those of its chip.
                let has_vectors = |model: &Model| marks.fit(*model, 0)[1] && model.sheet().ram.contains(&top);
                let by_vectors = Model::ALL.iter().copied().find(has_vectors);
                by_vectors.map_or_else(
                    || not_emulated(&format!("one whose RAM ends at 0x{top:04X}")),
                    |model| Ok(Some(model)),
                )
            }
            None => Ok(None),
        }
    }

    /// The chip that it shows, whichever it is run on.
    pub fn marked_model(&self) -> Option<Model> {
        self.own_model().ok().flatten()
    }

    /// The chip to run it on: that of `chip` or `board`, or else its own. A chip that it cannot run on is refused.
    pub fn choose_target(&self, chip: Option<Model>, board: Option<Board>) -> Result<Target> {
        if let Some((chip, board)) = chip.zip(board).filter(|(chip, board)| board.model() != *chip) {
            fail!(
                "the {} has an {}, not an {}; leave out the board or the chip",
                board.label(),
                board.model().label(),
                chip.label()
            );
        }
        // A HEX file's marks can mislead, so the user's word about the chip goes before them.
        let own = if chip.is_some() && self.device.is_none() {
            None
        } else {
            self.own_model()?
        };
        let model = chip.or(board.map(Board::model)).or(own).unwrap_or_default();
        let board = board.or(Board::with(model).filter(|_| chip.is_none()));
        let target = Target { model, board };
        if let Some(own) = own.filter(|&own| own != model) {
            let cure = Board::with(own).map_or(format!("the chip `{}` (--chip)", own.id()), |board| {
                format!("the board `{}` (--board)", board.id())
            });
            fail!(
                "it was built for another chip, the {}, and cannot run on the {}; choose {cure}",
                own.label(),
                target.label()
            );
        }
        let sheet = model.sheet();
        for (memory, needs, has) in [
            ("flash", self.flash.len(), sheet.flash.0),
            ("EEPROM", self.eeprom.len(), sheet.eeprom.bytes),
        ] {
            if needs > has {
                fail!(
                    "it is too large for the {memory}: it needs {needs} bytes, and the {} has {has}",
                    model.label()
                );
            }
        }
        if self.flash.iter().take(2).all(|&byte| byte == 0xFF) {
            fail!("there is no program at address 0; a bootloader or EEPROM file alone cannot be run");
        }
        Ok(target)
    }
}
