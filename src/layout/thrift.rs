//! What gives way where CGRAM is too small: glyphs show their fallbacks, and letters are spelt otherwise.

use std::collections::BTreeSet;

use super::Fitter;
use super::demand::{Demand, Owner, Want, distinct_slots};
use super::placed::{Placed, Remark};
use super::shapes::Need;
use super::voice::{Respelt, Spelling, Thrift};
use crate::diagnostic::{Concession, DiagnosticKind, Lack, Quote, RomCure};
use crate::font::Rom;
use crate::font::latin::Script;
use crate::named::Named;
use crate::project::Project;
use crate::project::place::Place;
use crate::project::row::Cell;

/// One way to show a screen.
struct Attempt {
    thrift: Thrift,
    placed: Placed,
    demand: Demand,
}

impl Attempt {
    /// The characters that it has and nothing can show.
    fn impossible(&self) -> impl Iterator<Item = char> {
        self.demand.impossible.iter().filter_map(Cell::character)
    }

    fn fits(&self) -> bool {
        self.demand.overfull(|_| true).is_none()
    }
}

/// Gives up the last of the lowest owners until the rest have slots. Returns whether there was anything to give up.
fn give_up(thrift: &mut Thrift, mut wants: Vec<Want>, slots: usize) -> bool {
    let before = thrift.clone();
    let rank = |owner: &Owner| match owner {
        Owner::Ornament(_) => 3,
        Owner::BigDigits => 2,
        Owner::Bar => 1,
        Owner::Word(_) | Owner::Letter => 0,
    };
    while distinct_slots(&wants) > slots {
        let owners = wants
            .iter()
            .map(|want| &want.owner)
            .filter(|&owner| *owner != Owner::Letter);
        let Some(owner) = owners.max_by_key(|owner| rank(owner)).cloned() else {
            break;
        };
        wants.retain(|want| want.owner != owner);
        match owner {
            Owner::Ornament(name) | Owner::Word(name) if !thrift.left_out.contains(&name) => thrift.left_out.push(name),
            Owner::BigDigits => thrift.has_plain_digits = true,
            Owner::Bar => thrift.has_coarse_bars = true,
            _ => {}
        }
    }
    *thrift != before
}

fn scripts_of(characters: impl Iterator<Item = char>, is_wanted: impl Fn(Script) -> bool) -> Vec<Script> {
    let mut scripts = Vec::new();
    for script in characters.filter_map(Script::of) {
        if is_wanted(script) && !scripts.contains(&script) {
            scripts.push(script);
        }
    }
    scripts
}

/// Finds the way to show one screen in one language.
pub struct Search<'a, F> {
    pub fitter: &'a Fitter<'a>,
    pub rom: Rom,
    pub visible_items: usize,
    pub arrange: F,
}

impl<F: Fn(&Thrift) -> Placed> Search<'_, F> {
    fn attempt(&self, thrift: Thrift) -> Attempt {
        let placed = (self.arrange)(&thrift);
        Attempt {
            demand: self.fitter.demand(&placed, self.visible_items, self.rom),
            placed,
            thrift,
        }
    }

    fn respelt(&self, attempt: &Attempt, change: impl FnOnce(&mut Spelling)) -> Option<Attempt> {
        let mut thrift = attempt.thrift.clone();
        change(&mut thrift.spelling);
        (thrift != attempt.thrift).then(|| self.attempt(thrift))
    }

    /// Gives up glyphs until the owners that `counts` picks have slots.
    fn with_fewer_glyphs(&self, mut attempt: Attempt, counts: fn(&Owner) -> bool) -> Attempt {
        while let Some(wants) = attempt.demand.overfull(counts) {
            let mut thrift = attempt.thrift.clone();
            if !give_up(&mut thrift, wants, self.fitter.cgram.slots) {
                break;
            }
            attempt = self.attempt(thrift);
        }
        attempt
    }

    /// If doing without ornaments makes room for its letters.
    fn without_ornaments(&self, attempt: Attempt) -> Option<Attempt> {
        let has_room = attempt
            .demand
            .overfull(|owner| !matches!(owner, Owner::Ornament(_)))
            .is_none();
        has_room
            .then(|| self.with_fewer_glyphs(attempt, |_| true))
            .filter(Attempt::fits)
    }

    fn lacking<'d>(&'d self, demand: &'d Demand) -> impl Iterator<Item = char> {
        demand
            .characters
            .iter()
            .copied()
            .filter(|&character| self.fitter.need_of_character(character, self.rom) != Need::Code)
    }

    /// A word with a letter that nothing can show is spelt in Latin as a whole.
    fn without_impossible(&self, attempt: Attempt) -> Attempt {
        if attempt.impossible().next().is_none() {
            return attempt;
        }
        let is_foreign = |script| script != Script::Latin;
        let respelt = self.respelt(&attempt, |spelling| {
            spelling.characters = Respelt::Impossible;
            spelling.in_latin = scripts_of(attempt.impossible(), is_foreign);
        });
        respelt.unwrap_or(attempt)
    }

    fn best(&self, first: Attempt) -> Attempt {
        // A glyph that has no slot whatever the letters do is given up first. Its fallback may bring letters of its own.
        let as_written = self.without_impossible(self.with_fewer_glyphs(first, |owner| *owner != Owner::Letter));
        if as_written.fits() {
            return as_written;
        }
        let lacking = |is_wanted: fn(Script) -> bool| scripts_of(self.lacking(&as_written.demand), is_wanted);
        let in_capitals = self.respelt(&as_written, |spelling| {
            spelling.in_capitals = lacking(Script::has_capitals);
        });
        if in_capitals.as_ref().is_some_and(Attempt::fits) {
            return in_capitals.unwrap_or(as_written);
        }
        let mut thrift = as_written.thrift.clone();
        thrift
            .spelling
            .in_latin
            .extend(lacking(|script| script != Script::Latin));
        if let Some(plainer) = [as_written]
            .into_iter()
            .chain(in_capitals)
            .find_map(|own| self.without_ornaments(own))
        {
            return plainer;
        }
        let in_latin = self.attempt(thrift);
        if in_latin.fits() {
            return in_latin;
        }
        let in_plain_latin = self.respelt(&in_latin, |spelling| spelling.characters = Respelt::AllWithoutCode);
        self.with_fewer_glyphs(in_plain_latin.unwrap_or(in_latin), |_| true)
    }

    /// A ROM on sale for this module with which the characters surely have room. It needs the fewest slots.
    fn roomiest_rom(&self, characters: &[char], other_slots: usize) -> Option<Rom> {
        let spare_slots = self.fitter.cgram.slots.saturating_sub(other_slots);
        let slots_needed = |&rom: &Rom| {
            let mut needs = characters
                .iter()
                .map(|&character| self.fitter.need_of_character(character, rom));
            let count = needs.try_fold(0, |count, need| {
                (need != Need::Impossible).then_some(count + usize::from(need != Need::Code))
            })?;
            (count <= spare_slots && rom != self.rom).then_some((count, rom))
        };
        let on_sale = self.fitter.module.roms_on_sale().iter().filter_map(slots_needed);
        on_sale.min_by_key(|&(slots, _)| slots).map(|(_, rom)| rom)
    }

    fn rom_cure(&self, characters: &[char], other_slots: usize, is_in_capitals: bool) -> RomCure {
        if let Some(rom) = self.roomiest_rom(characters, other_slots) {
            return RomCure::OfThisModule(rom.id());
        }
        let capitals: BTreeSet<_> = characters
            .iter()
            .flat_map(|character| character.to_uppercase())
            .collect();
        if let Some(rom) = self
            .roomiest_rom(&Vec::from_iter(capitals), other_slots)
            .filter(|_| !is_in_capitals)
        {
            return RomCure::InCapitals(rom.id());
        }
        let letters = || characters.iter().filter(|&&character| Script::of(character).is_some());
        let has_them = |rom: &&Rom| letters().next().is_some() && letters().all(|&letter| rom.code(letter).is_some());
        Rom::ALL
            .iter()
            .find(has_them)
            .map_or(RomCure::None, |rom| RomCure::OfAnotherModule(rom.id()))
    }

    fn fault_of(&self, cell: &Cell) -> Option<DiagnosticKind> {
        let module = self.fitter.module;
        match *cell {
            Cell::Character(character) => Some(module.unmapped(character, self.rom)),
            Cell::Glyph { .. } => cell.glyph().map(|(name, _)| missing_glyph(self.fitter.project, name)),
            Cell::Code(code) => module
                .description()
                .check_character(code)
                .err()
                .map(|valid| DiagnosticKind::InvalidCharacter { code, valid }),
        }
    }

    pub fn run(&self) -> Placed {
        let first = self.attempt(Thrift::default());
        let written = first.demand.characters.clone();
        let other_slots = first.demand.slots_beside_letters();
        let best = self.best(first);

        let lack = self.fitter.lack_of_slots();
        let mut concessions: Vec<_> = best
            .thrift
            .left_out
            .iter()
            .map(|name| self.fitter.glyph_left_out(name, lack))
            .collect();
        concessions.extend(best.thrift.has_coarse_bars.then_some(Concession::CoarseBar(lack)));
        let spelling = &best.thrift.spelling;
        let is_respelt = |&&character: &&char| {
            *spelling != Spelling::default()
                && self.fitter.need_of_character(character, self.rom) != Need::Code
                && !best.demand.characters.contains(&character)
        };
        concessions.extend(
            written
                .iter()
                .find(is_respelt)
                .map(|&letter| Concession::Transliterated {
                    letter,
                    as_capitals: !spelling.in_capitals.is_empty(),
                    cure: self.rom_cure(&written, other_slots, !spelling.in_capitals.is_empty()),
                }),
        );
        let mut kinds: Vec<_> = concessions.into_iter().map(DiagnosticKind::Conceded).collect();
        kinds.extend(best.demand.impossible.iter().filter_map(|cell| self.fault_of(cell)));
        kinds.extend(
            best.demand
                .overfull(|_| true)
                .map(|wants| DiagnosticKind::TooManyGlyphs {
                    wanted: distinct_slots(&wants),
                    slots: self.fitter.cgram.slots,
                }),
        );
        let mut placed = best.placed;
        placed
            .remarks
            .extend(kinds.into_iter().map(|kind| Remark::at(kind, Place::default())));
        placed
    }
}

/// The name may be that of a variable whose dollar sign was forgotten.
pub fn missing_glyph(project: &Project, name: &str) -> DiagnosticKind {
    DiagnosticKind::MissingGlyph {
        name: Quote::of(name),
        is_a_variable: project.is_fitted() && project.variable(name.trim_start_matches('$')).is_some(),
    }
}

impl Fitter<'_> {
    pub(super) fn lack_of_slots(&self) -> Lack {
        if self.cgram.slots == 0 {
            Lack::Cgram
        } else {
            Lack::Slots
        }
    }

    pub(super) fn glyph_left_out(&self, name: &str, lack: Lack) -> Concession {
        Concession::GlyphLeftOut {
            glyph: Quote::of(name),
            has_fallback: self.glyph(name).is_some_and(|glyph| !glyph.fallback.is_empty()),
            lack,
        }
    }
}
