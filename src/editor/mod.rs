//! Editing a project, with no window: selection, typing, clipboard, undo and playback.
//!
//! Every change is an [`Edit`] given to [`Editor::apply`]. Nothing else can reach the project to change it.

mod alarms;
mod behaviour;
mod clipboard;
mod draft;
mod edit;
mod fields;
mod fitting;
mod glyphs;
mod labels;
mod languages;
mod menus;
mod naming;
mod playback;
mod screens;
mod selection;
mod surface;
#[cfg(test)]
mod tests;
mod typed_value;
mod typing;
mod undo;
mod variables;
mod view;

use std::cell::OnceCell;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

pub use alarms::Alarming;
pub use behaviour::Behaviour;
use clipboard::Clipping;
use draft::Draft;
pub use edit::{Edit, Erase, ScreenSetting, Subject};
pub use fields::NewField;
pub use fitting::Fitting;
pub use labels::Labelling;
pub use languages::Translating;
pub use menus::{NewItem, Slot, end_of, usual_effect};
use naming::Unnamed;
use playback::Playback;
pub use playback::Playing;
pub use selection::{Inspected, LabelCaret, Motion, Selection};
pub use surface::Surface;
pub use typed_value::TypedValue;
pub use undo::{Gesture, Reverted};
use undo::{Snapshot, Step, UndoStack};
pub use variables::new_variables;
use view::View;

use crate::compile::playlist::Playlist;
use crate::compile::tables::Tables;
use crate::error::Result;
use crate::export::translation_sheet::Limits;
use crate::module::Module;
use crate::project::Project;
use crate::project::anchors::Anchoring;
use crate::project::condition::Element;
use crate::project::exhibit::Exhibit;
use crate::project::field::{Align, Field};
use crate::project::grid::Grid;
use crate::project::layouts::{GlassSize, HandLayout};
use crate::project::library::CustomGlyph;
use crate::project::notation;
use crate::project::place::Place;
use crate::project::rewording::Rewording;
use crate::project::screen_design::ScreenDesign;
use crate::time::Nanos;

static REVISIONS: AtomicU64 = AtomicU64::new(0);

pub struct Editor {
    project: Project,
    path: Option<PathBuf>,
    /// `None` for work that has never been saved as it is.
    saved: Option<Project>,
    selection: Selection,
    /// Typing pushes text to the right, instead of overwriting it.
    pub inserts: bool,
    /// What the user is doing, which decides the edits that are undone together.
    pub gesture: Gesture,
    unnamed: Unnamed,
    copied: Clipping,
    undo: UndoStack,
    playback: Option<Playback>,
    /// Of marquees and animated glyphs.
    step: u32,
    revision: u64,
    module: Module,
    /// That of the selected screen.
    surface: Surface,
    view: View,
    /// The present run of edits that reword texts.
    rewording: Option<Rewording>,
    /// These are worked out when they are first asked for.
    tables: OnceCell<Arc<Tables>>,
    /// For the module of each exhibit.
    comparison: OnceCell<Vec<Arc<Tables>>>,
    limits: OnceCell<Option<Limits>>,
    is_changed: OnceCell<bool>,
}

impl Editor {
    pub fn new(project: Project, path: Option<PathBuf>) -> Result<Self> {
        let mut editor = Self {
            module: project.module()?,
            surface: Surface::default(),
            view: View::default(),
            rewording: None,
            tables: OnceCell::new(),
            comparison: OnceCell::new(),
            limits: OnceCell::new(),
            is_changed: OnceCell::new(),
            saved: Some(project.clone()),
            project,
            path,
            selection: Selection::default(),
            inserts: false,
            gesture: Gesture::Single,
            unnamed: Unnamed::default(),
            copied: Clipping::default(),
            undo: UndoStack::default(),
            playback: None,
            step: 0,
            revision: 0,
        };
        editor.recompile();
        Ok(editor)
    }

    /// Returns the user's message, and the place and variable of the selected field as the edit left it.
    fn carry_out(&mut self, edit: Edit, before: &Snapshot) -> (Option<String>, Option<(Place, usize)>) {
        let mut draft = Draft {
            project: &mut self.project,
            selection: &mut self.selection,
            module: &self.module,
            surface: &self.surface,
            edited: None,
            inserts: self.inserts,
            message: None,
        };
        let makes_screens = matches!(edit, Edit::AddScreen | Edit::Behave(_) | Edit::Alarm(_));
        let typed_row =
            matches!(edit, Edit::Type(_) | Edit::Erase(_) | Edit::PutGlyph(_)).then_some(draft.selection.caret.row);
        edit.carry_out(&mut draft, &self.copied);
        let is_stored = draft.store_grid();
        if let Some(row) = typed_row.filter(|_| is_stored) {
            draft.keep_centred(row);
        }
        let field = draft.selection.field.and_then(|index| draft.grid().fields.get(index));
        let field = field.map(|field| (field.place(), draft.project.variable_index(&field.variable)));
        let Draft { message, edited, .. } = draft;
        if !is_stored {
            self.project.clone_from(&before.project);
            self.selection = before.selection;
            return (message, None);
        }
        self.unnamed.keep_up(&before.project, &self.project, makes_screens);
        // The labels of a layout by hand are clipped to suit one size, and make poor names.
        let typed = edited.filter(|_| self.hand_layout().is_none());
        self.unnamed
            .follow_labels(&mut self.project, self.selection.screen, typed.as_ref());
        (message, field.and_then(|(place, variable)| Some((place, variable?))))
    }

    /// The names have gone into source code, so none follows its label any longer.
    pub fn settle_names(&mut self) {
        self.unnamed = Unnamed::default();
        self.undo.settle_names();
    }

    /// Returns what the user should be told, where the edit did more or less than was asked.
    pub fn apply(&mut self, edit: Edit) -> Option<String> {
        // Editing needs the screen to hold still.
        if self.playing() == Some(Playing::AllScreens) {
            self.stop();
        }
        let edit = self.aimed(edit);
        let (name, subject, may_reword) = (edit.name(), edit.subject(), edit.may_reword());
        let removes_its_subject = matches!(edit, Edit::RemoveScreen | Edit::RemoveGlyph | Edit::RemoveVariable(_));
        if edit.is_on_glass() {
            self.start_typing();
            self.selection.inspected = Inspected::Screen;
        }
        let before = self.snapshot();
        let (mut message, field) = self.carry_out(edit, &before);
        if self.label_caret().is_some() && subject == Subject::Screen {
            self.stop_typing();
            self.show_first_language();
        }
        if matches!(subject, Subject::Afe { .. }) && !subject.changes_afe() {
            self.project.afe = before.project.afe;
        }
        if self.project == before.project && !subject.changes_afe() {
            self.view.forget_screen(self.selection.screen);
            self.show_selection();
            return message;
        }
        if may_reword {
            let rewording = self
                .rewording
                .get_or_insert_with(|| Rewording::since(before.project.clone()));
            rewording.carry_conditions_over(&mut self.project);
            let left_behind = rewording.carry_translations_over(&mut self.project);
            message = message.or(left_behind.map(|short| {
                format!("The short form “{short}” was for the old wording. Give the new one its own under Languages.")
            }));
        } else {
            self.rewording = None;
        }
        self.view
            .follow(subject, self.selection.screen != before.selection.screen);
        self.recompile();
        self.reselect(field);
        let target = if removes_its_subject {
            subject.in_words(&before.project, &before.selection)
        } else {
            subject.in_words(&self.project, &self.selection)
        };
        let step = Step {
            name,
            subject,
            target,
            other: before,
            selection: self.selection,
        };
        self.undo.push(step, self.gesture);
        message
    }

    /// A fitted screen's fields are set out anew after each edit, which may change their order.
    fn reselect(&mut self, field: Option<(Place, usize)>) {
        let Some((old, variable)) = field.filter(|_| self.project.is_fitted() && self.selection.field.is_some()) else {
            return;
        };
        let name = &self.project.variables[variable].name;
        let fields = self
            .surface
            .grid
            .fields
            .iter()
            .enumerate()
            .filter(|(_, field)| field.variable == *name);
        let nearest = fields.min_by_key(|(_, field)| (field.row.abs_diff(old.row), field.column.abs_diff(old.column)));
        self.selection.field = nearest.map(|(index, _)| index).or(self.selection.field);
    }

    /// The name of the edit that `undo` would take back.
    pub fn next_undo(&self) -> Option<&'static str> {
        self.undo.next_undo()
    }

    pub fn next_redo(&self) -> Option<&'static str> {
        self.undo.next_redo()
    }

    /// Also selects what it changes.
    pub fn undo(&mut self) -> Option<Reverted> {
        let (snapshot, reverted) = self.undo.undo(&self.project, &self.unnamed)?;
        self.restore(snapshot);
        Some(reverted)
    }

    pub fn redo(&mut self) -> Option<Reverted> {
        let (snapshot, reverted) = self.undo.redo(&self.project, &self.unnamed)?;
        self.restore(snapshot);
        Some(reverted)
    }

    fn snapshot(&self) -> Snapshot {
        Snapshot {
            project: self.project.clone(),
            unnamed: self.unnamed.clone(),
            selection: self.selection,
        }
    }

    fn restore(&mut self, snapshot: Snapshot) {
        self.project = snapshot.project;
        self.unnamed = snapshot.unnamed;
        self.selection = Selection {
            anchor: None,
            ..snapshot.selection
        };
        self.stop();
        self.view.forget_values();
        self.rewording = None;
        self.recompile();
    }

    fn recompile(&mut self) {
        if let Ok(module) = self.project.module() {
            self.module = module;
        }
        self.tables.take();
        self.comparison.take();
        self.limits.take();
        self.is_changed.take();
        self.view.forget_pictures(&self.project);
        self.revision = REVISIONS.fetch_add(1, Ordering::Relaxed);
        self.set_out_screen();
    }

    /// After a change of the selected screen, or of which one that is.
    fn set_out_screen(&mut self) {
        self.selection.screen = self.selection.screen.min(self.project.screens.len() - 1);
        self.surface = Surface::of(&self.project, self.design(), &self.module);
        self.show_selection();
    }

    pub fn select_variable(&mut self, index: usize) {
        self.select_field(None);
        self.selection.variable = index;
        self.selection.inspected = Inspected::Variable;
        self.selection.keep_within(&self.project, &self.surface);
    }

    /// That of the selected field or item, or the one that is selected itself.
    pub fn inspected_variable(&self) -> Option<usize> {
        let shown = self
            .field()
            .map(|field| field.variable.as_str())
            .or_else(|| self.item()?.variable());
        let is_selected = self.selection.inspected == Inspected::Variable;
        shown
            .and_then(|name| self.project.variable_index(name))
            .or(is_selected.then_some(self.selection.variable))
    }

    /// Whether a variable is selected in the list, and nothing on the glass.
    pub fn is_on_listed_variable(&self) -> bool {
        self.selection.inspected == Inspected::Variable && self.selection.field.is_none()
    }

    /// Brings the variable that was changed last into the inspector.
    pub fn show_variable(&mut self) {
        if self.inspected_variable() != Some(self.selection.variable) {
            self.select_variable(self.selection.variable);
        }
    }

    /// Leaves the screen itself selected.
    pub fn deselect(&mut self) {
        self.select_field(None);
        self.selection.inspected = Inspected::Screen;
        self.stop_typing();
    }

    pub fn comparison(&self) -> &[Arc<Tables>] {
        let module_of = |exhibit: &Exhibit| exhibit.module_for(&self.project).unwrap_or(self.module.clone());
        let modules = self.project.comparison.iter().map(module_of);
        self.comparison
            .get_or_init(|| modules.map(|module| Tables::of(&self.project, &module)).collect())
    }

    pub fn tables(&self) -> &Arc<Tables> {
        self.tables.get_or_init(|| Tables::of(&self.project, &self.module))
    }

    /// How long the labels of a fitted project may be.
    pub fn limits(&self) -> Option<&Limits> {
        let limits = || self.project.is_fitted().then(|| Limits::of(&self.project))?.ok();
        self.limits.get_or_init(limits).as_ref()
    }

    pub fn project(&self) -> &Project {
        &self.project
    }

    pub fn module(&self) -> &Module {
        &self.module
    }

    /// Another after every change, and never that of another editor.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    pub fn title(&self) -> String {
        match self.path().and_then(Path::file_name) {
            Some(file) => file.to_string_lossy().into_owned(),
            None if self.project.name.is_empty() => "Untitled".into(),
            None => self.project.name.clone(),
        }
    }

    pub fn is_changed(&self) -> bool {
        *self
            .is_changed
            .get_or_init(|| self.saved.as_ref() != Some(&self.project))
    }

    pub fn save(&mut self, path: &Path) -> Result<()> {
        self.project.save(path)?;
        self.saved = Some(self.project.clone());
        self.is_changed.take();
        self.path = Some(std::path::absolute(path)?);
        Ok(())
    }

    pub fn mark_unsaved(&mut self) {
        self.saved = None;
        self.is_changed.take();
    }

    pub fn selection(&self) -> Selection {
        self.selection
    }

    /// The selected screen.
    pub fn design(&self) -> &ScreenDesign {
        &self.project.screens[self.selection.screen]
    }

    /// The selected screen as it is typed on.
    pub fn surface(&self) -> &Surface {
        &self.surface
    }

    /// The cells and fields of that.
    pub fn grid(&self) -> &Grid {
        &self.surface.grid
    }

    pub fn field(&self) -> Option<&Field> {
        self.grid().fields.get(self.selection.field?)
    }

    /// The layout by hand that the selected screen has for this module.
    pub fn hand_layout(&self) -> Option<&HandLayout> {
        self.design().layouts()?.hand_layout(GlassSize::of(&self.module))
    }

    pub fn cursor_place(&self) -> Place {
        self.hand_layout()
            .map_or(self.design().cursor_at, |layout| layout.cursor_at)
    }

    /// That of the selected field, or else of the label or glyph at the caret.
    pub fn anchor(&self) -> Option<Align> {
        let place = self.field().map_or(self.selection.caret, Field::place);
        Some(self.surface.spans.get(place.row)?[self.surface.part_at(place)?].anchor)
    }

    /// The selected field, or the label or glyph at the caret, in a fitted project.
    pub fn element(&self) -> Option<Element> {
        let place = self.field().map_or(self.selection.caret, Field::place);
        let rows = self.design().layouts()?.rows_for(GlassSize::of(&self.module));
        Element::in_line(rows.get(place.row)?, self.surface.part_at(place)?)
    }

    /// What [`Edit::MakeValue`] would take.
    pub fn typed_value(&self) -> Option<TypedValue> {
        TypedValue::at(self.grid(), &self.selection).filter(|_| self.selection.field.is_none() && !self.is_in_menu())
    }

    /// A whole row as [`Edit::SetRow`] takes it.
    pub fn row_text(&self, row: usize) -> String {
        if !self.project.is_fitted() {
            return self.grid().rows.get(row).map(ToString::to_string).unwrap_or_default();
        }
        let columns = self.surface.columns();
        let typed = self
            .project
            .read_rows(self.grid(), columns)
            .into_iter()
            .nth(row)
            .unwrap_or_default();
        notation::spell(typed.anchored(&Anchoring::default(), columns).group(Align::Left))
    }

    pub fn glyph(&self) -> Option<&CustomGlyph> {
        self.project.glyphs.get(self.selection.glyph)
    }

    /// The last cell of the selected screen.
    pub fn last_place(&self) -> Place {
        self.surface.last
    }

    fn select_field(&mut self, index: Option<usize>) {
        self.selection.field = index;
        self.selection.anchor = None;
    }

    pub fn select_glyph(&mut self, index: usize, frame: usize) {
        self.selection.glyph = index;
        self.selection.frame = frame;
        self.selection.keep_within(&self.project, &self.surface);
    }

    /// With `extends`, the selection grows to the new place.
    pub fn move_caret(&mut self, motion: Motion, extends: bool) {
        self.selection
            .move_caret(motion, extends, &self.surface.grid, self.surface.last);
        self.show_selection();
    }

    pub fn select_all(&mut self) {
        self.move_caret(Motion::To(Place::default()), false);
        self.move_caret(Motion::To(self.last_place()), true);
    }

    /// Returns the text for the system's clipboard. Pasting that same text brings the fields too.
    pub fn copy(&mut self) -> String {
        if let Some(item) = self.item() {
            return item.label.to_string();
        }
        self.copied = Clipping::of(&self.surface, self.selection);
        self.copied.text.clone()
    }

    pub fn step(&self) -> u32 {
        self.step
    }

    pub fn playing(&self) -> Option<Playing> {
        self.playback.map(|playback| playback.playing)
    }

    fn playlist(&self) -> Playlist {
        Playlist::of(&self.project.screens, std::slice::from_ref(self.tables()))
    }

    /// `now` is the caller's clock.
    pub fn play(&mut self, playing: Playing, now: Nanos) {
        self.playback = Some(Playback::start(
            playing,
            now,
            self.playlist().start_of(self.selection.screen),
        ));
    }

    pub fn stop(&mut self) {
        self.playback = None;
        self.step = 0;
    }

    /// Moves the playback on. Returns the time until the picture next changes.
    pub fn advance(&mut self, now: Nanos) -> Option<Nanos> {
        let position = self.playback?.position(now, &self.playlist(), self.selection.screen);
        if position.screen != self.selection.screen {
            self.show_screen(position.screen);
        }
        self.step = self.design().step_at(position.time);
        let page_length = self.design().duration();
        let pages = self.compiled().placed().pages.len();
        self.show_page((position.time.0 / page_length.0) as usize % pages);
        let page_left = (pages > 1).then(|| Nanos(page_length.0 - position.time.0 % page_length.0));
        let step_length = Nanos::ms(self.design().step_ms.into());
        let step_left = self
            .compiled()
            .is_animated()
            .then(|| Nanos(step_length.0 - position.time.0 % step_length.0));
        position.screen_left.into_iter().chain(step_left).chain(page_left).min()
    }
}
