//! Every change that can be made to a project.

use super::alarms::Alarming;
use super::behaviour::Behaviour;
use super::clipboard::Clipping;
use super::draft::Draft;
use super::fields::NewField;
use super::fitting::Fitting;
use super::labels::Labelling;
use super::languages::Translating;
use super::selection::{Inspected, Selection};
use crate::chip::ad9821::AfeSettings;
use crate::chip::{CursorStyle, LineLayout};
use crate::font::Rom;
use crate::module::{Backlight, Module, Screen};
use crate::project::Project;
use crate::project::art::{Art, Extent};
use crate::project::behaviour::Controls;
use crate::project::exhibit::Exhibit;
use crate::project::field::{Align, Field};
use crate::project::library::CustomGlyph;
use crate::project::place::Place;
use crate::project::row::{Cell, Row};
use crate::project::variable::{Entry, Holds, Motion};
use crate::project::wiring::BoardWiring;

/// An edit applies to the selected screen, cells, field, glyph or frame.
#[derive(Clone, Debug)]
pub enum Edit {
    Type(Vec<Cell>),
    Erase(Erase),
    /// Takes away what was copied.
    Cut,
    Paste(String),
    /// The selected cells, or else the whole screen.
    Clear,
    /// The selected cells, or else the caret's row.
    Align(Align),
    SetRow {
        row: usize,
        text: String,
    },
    /// Deletes what a row has beyond the glass.
    TrimRow(usize),
    /// At the caret. A glyph that is not in the library is added to it.
    PutGlyph(CustomGlyph),

    /// Of what is typed at the caret.
    MakeValue,
    AddField(NewField),
    ChangeField(Field),
    MoveField(Place),
    RemoveField,

    AddVariable(Holds),
    /// These eight are for the variable with this index.
    RenameVariable(usize, String),
    ChangeVariable(usize, Holds, Motion),
    ChangeKind(usize, Holds),
    SetUnit(usize, Row),
    SetSaved(usize, bool),
    SetEntry(usize, Entry),
    RemoveWord(usize, usize),
    RemoveVariable(usize),

    Fit(Fitting),
    Behave(Behaviour),
    Label(Labelling),
    /// As `PutGlyph`, in a label.
    LabelGlyph(CustomGlyph),
    Alarm(Alarming),
    Translate(Translating),
    SetControls(Controls),
    /// The seconds with no key after which the backlight goes off.
    SetLightTime(Option<f32>),
    SetWiring(BoardWiring),

    AddScreen,
    /// With nothing but this glyph of the library.
    AddScreenWith(CustomGlyph),
    DuplicateScreen,
    MoveScreen(usize),
    RemoveScreen,
    ChangeScreen(ScreenSetting),
    /// Adds what traffic has drawn as a new screen, and takes its module.
    TakeScreen(Screen),

    AddGlyphs(Vec<CustomGlyph>),
    RenameGlyph(String),
    SetFallback(String),
    Draw(Art),
    ResizeGlyph(Extent),
    AddFrame,
    RemoveFrame,
    RemoveGlyph,

    SetTitle(String),
    SetModule(Module),
    /// A module together with the ROM and backlight that its part number gives.
    SetPart(Module),
    /// A module with the ROM that it has now.
    SetModuleAndRom(Module),
    SetRom(Rom),
    SetBacklight(Option<Backlight>),
    SetContrast(Option<u8>),
    SetComparison(Vec<Exhibit>),

    /// The rig's AD9821 has been changed.
    SetAfe {
        before: AfeSettings,
        after: AfeSettings,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Erase {
    BeforeCaret,
    AtCaret,
}

#[derive(Clone, Debug)]
pub enum ScreenSetting {
    Name(String),
    Seconds(f32),
    StepMs(u32),
    Cursor(CursorStyle),
    CursorAt(Place),
    Layout(LineLayout),
    TopView(bool),
    Rom(Option<Rom>),
}

/// What has to be on show for an edit to be seen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Subject {
    Screen,
    Glyph,
    Variable,
    Translation,
    /// The module, its ROM and its light.
    Module,
    Comparison,
    Project,
    Afe {
        before: AfeSettings,
        after: AfeSettings,
    },
}

impl Subject {
    pub(super) fn changes_afe(self) -> bool {
        matches!(self, Self::Afe { before, after } if before != after)
    }

    /// As it follows an edit's name in a sentence.
    pub(super) fn in_words(self, project: &Project, selection: &Selection) -> String {
        match (self, project.glyphs.get(selection.glyph)) {
            (Self::Screen, _) => format!(" (screen “{}”)", project.screens[selection.screen].name),
            (Self::Glyph, Some(glyph)) => format!(" (glyph “{}”)", glyph.name),
            (Self::Variable, _) => project
                .variables
                .get(selection.variable)
                .map(|variable| format!(" (“{}”)", variable.name))
                .unwrap_or_default(),
            _ => String::new(),
        }
    }
}

impl Edit {
    /// As it follows "Undo".
    pub fn name(&self) -> &'static str {
        match self {
            Self::Type(_) | Self::Erase(Erase::BeforeCaret) | Self::SetRow { .. } | Self::Label(_) => "typing",
            Self::Erase(Erase::AtCaret) | Self::TrimRow(_) => "deleting",
            Self::Cut => "cutting",
            Self::Paste(_) => "pasting",
            Self::Clear => "clearing",
            Self::Align(_) => "aligning",
            Self::PutGlyph(_) | Self::LabelGlyph(_) => "placing a glyph",
            Self::MakeValue => "making a value",
            Self::Fit(fitting) => fitting.name(),
            Self::SetFallback(_) => "changing a fallback",
            Self::AddField(_) => "placing a value",
            Self::ChangeField(_) => "changing how a value shows",
            Self::MoveField(_) => "moving a value",
            Self::RemoveField => "taking a value off",
            Self::AddScreen | Self::AddScreenWith(_) | Self::DuplicateScreen | Self::TakeScreen(_) => "adding a screen",
            Self::MoveScreen(_) => "moving a screen",
            Self::RemoveScreen => "deleting a screen",
            Self::ChangeScreen(ScreenSetting::Name(_)) => "renaming a screen",
            Self::ChangeScreen(_) => "changing a screen",
            Self::AddGlyphs(_) => "adding a glyph",
            Self::RenameGlyph(_) => "renaming a glyph",
            Self::Draw(_) => "drawing",
            Self::ResizeGlyph(_) => "resizing a glyph",
            Self::AddFrame => "adding a frame",
            Self::RemoveFrame => "deleting a frame",
            Self::RemoveGlyph => "deleting a glyph",
            Self::AddVariable(_) => "adding a value",
            Self::RenameVariable(..) => "renaming a value",
            Self::ChangeVariable(..)
            | Self::ChangeKind(..)
            | Self::SetUnit(..)
            | Self::SetSaved(..)
            | Self::SetEntry(..)
            | Self::RemoveWord(..) => "changing a value",
            Self::RemoveVariable(_) => "deleting a value",
            Self::Behave(behaviour) => behaviour.name(),
            Self::Alarm(alarming) => alarming.name(),
            Self::Translate(translating) => translating.name(),
            Self::SetControls(_) => "changing the controls",
            Self::SetLightTime(_) => "changing the backlight's time",
            Self::SetWiring(_) => "changing the wiring",
            Self::SetTitle(_) => "changing the title",
            Self::SetModule(_) | Self::SetPart(_) | Self::SetModuleAndRom(_) => "changing the module",
            Self::SetRom(_) => "changing the ROM",
            Self::SetBacklight(_) => "changing the backlight",
            Self::SetContrast(_) => "changing the contrast",
            Self::SetComparison(_) => "changing the comparison",
            Self::SetAfe { .. } => "changing the AD9821",
        }
    }

    /// Whether it works on the cells of the glass, and so needs them shown as they are typed.
    pub(super) fn is_on_glass(&self) -> bool {
        matches!(
            self,
            Self::Type(_)
                | Self::Erase(_)
                | Self::Cut
                | Self::Paste(_)
                | Self::Clear
                | Self::Align(_)
                | Self::SetRow { .. }
                | Self::TrimRow(_)
                | Self::PutGlyph(_)
                | Self::MakeValue
                | Self::AddField(_)
                | Self::ChangeField(_)
                | Self::MoveField(_)
                | Self::RemoveField
                | Self::Fit(Fitting::Anchor(_) | Fitting::InsertRow | Fitting::RemoveRow | Fitting::LayOutByHand)
        )
    }

    /// Whether it may put one text in the place of another, while every place keeps its index.
    pub(super) fn may_reword(&self) -> bool {
        let moves_rows = matches!(self, Self::Fit(_));
        (self.is_on_glass() && !moves_rows)
            || matches!(
                self,
                Self::ChangeVariable(..)
                    | Self::ChangeScreen(ScreenSetting::Name(_))
                    | Self::SetUnit(..)
                    | Self::SetFallback(_)
                    | Self::Behave(Behaviour::ChangeItem(_))
                    | Self::LabelGlyph(_)
                    | Self::Label(Labelling::Type(_) | Labelling::Erase(_))
            )
    }

    pub(super) fn subject(&self) -> Subject {
        match *self {
            Self::AddGlyphs(_)
            | Self::RenameGlyph(_)
            | Self::SetFallback(_)
            | Self::Draw(_)
            | Self::ResizeGlyph(_)
            | Self::AddFrame
            | Self::RemoveFrame
            | Self::RemoveGlyph => Subject::Glyph,
            Self::SetModule(_)
            | Self::SetPart(_)
            | Self::SetModuleAndRom(_)
            | Self::SetRom(_)
            | Self::SetBacklight(_)
            | Self::SetContrast(_) => Subject::Module,
            Self::SetTitle(_)
            | Self::SetControls(_)
            | Self::SetLightTime(_)
            | Self::SetWiring(_)
            | Self::Fit(Fitting::Fit) => Subject::Project,
            Self::AddVariable(_)
            | Self::RenameVariable(..)
            | Self::ChangeKind(..)
            | Self::ChangeVariable(..)
            | Self::SetUnit(..)
            | Self::SetSaved(..)
            | Self::SetEntry(..)
            | Self::RemoveWord(..)
            | Self::RemoveVariable(_)
            | Self::Alarm(_) => Subject::Variable,
            Self::Translate(_) => Subject::Translation,
            Self::SetComparison(_) => Subject::Comparison,
            Self::SetAfe { before, after } => Subject::Afe { before, after },
            _ => Subject::Screen,
        }
    }

    pub(super) fn carry_out(self, draft: &mut Draft, copied: &Clipping) {
        match self {
            Self::Type(cells) => draft.type_cells(cells),
            Self::Erase(which) => draft.erase(which == Erase::BeforeCaret),
            Self::Cut => draft.cut(),
            Self::Paste(text) => draft.paste(&text, copied),
            Self::Clear => draft.clear(),
            Self::Align(align) => draft.align(align),
            Self::SetRow { row, text } => draft.set_row(row, &text),
            Self::TrimRow(row) => draft.trim_row(row),
            Self::PutGlyph(glyph) => draft.put_glyph(glyph),

            Self::MakeValue => draft.make_value(),
            Self::AddField(new) => draft.add_field(&new),
            Self::ChangeField(field) => draft.change_field(field),
            Self::MoveField(place) => draft.move_field(place),
            Self::RemoveField => draft.remove_field(),

            Self::AddVariable(holds) => {
                draft.add_variable(&holds.label().to_lowercase(), holds);
                draft.selection.field = None;
                draft.selection.inspected = Inspected::Variable;
            }
            Self::RenameVariable(index, name) => draft.rename_variable(index, &name),
            Self::ChangeVariable(index, holds, demo) => draft.change_variable(index, holds, demo),
            Self::ChangeKind(index, holds) => draft.change_kind(index, holds),
            Self::SetUnit(index, unit) => draft.set_unit(index, unit),
            Self::SetSaved(index, is_saved) => draft.set_saved(index, is_saved),
            Self::SetEntry(index, entry) => draft.set_entry(index, entry),
            Self::RemoveWord(index, word) => draft.remove_word(index, word),
            Self::RemoveVariable(index) => draft.remove_variable(index),

            Self::Fit(fitting) => fitting.carry_out(draft),
            Self::Behave(behaviour) => behaviour.carry_out(draft),
            Self::Label(labelling) => labelling.carry_out(draft),
            Self::LabelGlyph(glyph) => {
                if let Some(mut rows) = draft.cells_of(glyph) {
                    Labelling::Type(rows.swap_remove(0)).carry_out(draft);
                }
            }
            Self::Alarm(alarming) => alarming.carry_out(draft),
            Self::Translate(translating) => translating.carry_out(draft),
            Self::SetControls(controls) => draft.project.controls = controls,
            Self::SetLightTime(seconds) => draft.project.light_seconds = seconds,
            Self::SetWiring(wiring) => draft.project.wiring = wiring,

            Self::AddScreen => draft.add_blank_screen(),
            Self::AddScreenWith(glyph) => draft.add_screen_with(&glyph),
            Self::DuplicateScreen => draft.duplicate_screen(),
            Self::MoveScreen(to) => draft.move_screen(to),
            Self::RemoveScreen => draft.remove_screen(),
            Self::ChangeScreen(setting) => setting.carry_out(draft),
            Self::TakeScreen(screen) => draft.take_screen(&screen),

            Self::AddGlyphs(glyphs) => draft.add_glyphs(glyphs),
            Self::RenameGlyph(name) => draft.rename_glyph(&name),
            Self::SetFallback(text) => draft.set_fallback(&text),
            Self::Draw(art) => draft.draw(art),
            Self::ResizeGlyph(extent) => draft.resize_glyph(extent),
            Self::AddFrame => draft.add_frame(),
            Self::RemoveFrame => draft.remove_frame(),
            Self::RemoveGlyph => draft.remove_glyph(),

            Self::SetTitle(title) => draft.project.name = title,
            Self::SetModule(module) => draft.set_module(&module),
            Self::SetPart(module) => {
                draft.set_module(&module);
                draft.project.rom = None;
                draft.project.backlight = None;
            }
            Self::SetModuleAndRom(module) => {
                draft.set_module(&module);
                if !draft.project.module().is_ok_and(|usual| usual.rom() == module.rom()) {
                    draft.project.rom = Some(module.rom());
                }
            }
            Self::SetRom(rom) => draft.set_rom(rom),
            Self::SetBacklight(backlight) => draft.project.backlight = backlight,
            Self::SetContrast(contrast) => draft.project.contrast = contrast,
            Self::SetComparison(comparison) => draft.project.comparison = comparison,
            Self::SetAfe { after, .. } => draft.project.afe = Some(after),
        }
    }
}

impl ScreenSetting {
    fn carry_out(self, draft: &mut Draft) {
        let caret = draft.selection.caret.within(draft.last_place());
        let design = draft.design_mut();
        match self {
            Self::Name(name) => draft.rename_screen(&name),
            Self::Seconds(seconds) => design.seconds = seconds,
            Self::StepMs(step_ms) => design.step_ms = step_ms,
            Self::Cursor(style) => {
                if std::mem::replace(&mut design.cursor, style) == CursorStyle::None {
                    draft.set_cursor_place(caret);
                }
            }
            Self::CursorAt(place) => draft.set_cursor_place(place),
            Self::Layout(layout) => design.layout = layout,
            Self::TopView(top_view) => design.top_view = top_view,
            Self::Rom(rom) => design.rom = rom,
        }
    }
}
