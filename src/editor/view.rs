//! What the editor shows of its screens: the state that they are in, and the selected one as it is typed.

use std::cell::OnceCell;

use super::{Editor, Inspected, LabelCaret, Motion, Subject};
use crate::compile::compiled::{CompiledScreen, State};
use crate::module::Screen;
use crate::project::Project;
use crate::project::behaviour::MenuLayout;
use crate::project::place::Place;
use crate::project::row::Row;

/// The `>` before the selected item.
const MARKER_WIDTH: usize = 1;

/// A screen as traffic, and what the chip shows after it.
struct Played {
    compiled: CompiledScreen,
    still: Screen,
}

impl Played {
    fn of(compiled: CompiledScreen) -> Self {
        Self {
            still: compiled.screen(0),
            compiled,
        }
    }

    fn screen(&self, step: u32) -> Screen {
        if step == 0 {
            self.still.clone()
        } else {
            self.compiled.screen(step)
        }
    }
}

#[derive(Default)]
pub struct View {
    /// The selected screen is shown in this language, on this page, and with these raw values by variable.
    language: usize,
    page: usize,
    values: Vec<(usize, i32)>,
    /// The user is working on the glass, so a fitted screen is shown as it is typed, and not as it is laid out.
    is_typing: bool,
    /// The first row of the surface that is then on the glass.
    top: usize,
    /// These two are worked out when they are first asked for.
    played: Vec<OnceCell<Played>>,
    /// `None` where the layout has the very cells that are typed.
    as_typed: OnceCell<Option<Played>>,
}

impl View {
    pub fn forget_pictures(&mut self, project: &Project) {
        self.language = self.language.min(project.languages.len() - 1);
        self.played = project.screens.iter().map(|_| OnceCell::new()).collect();
        self.as_typed.take();
    }

    pub fn forget_values(&mut self) {
        self.values.clear();
    }

    pub fn forget_screen(&mut self, index: usize) {
        self.played.get_mut(index).map(OnceCell::take);
        self.as_typed.take();
    }

    /// After an edit.
    pub fn follow(&mut self, subject: Subject, is_on_another_screen: bool) {
        if subject == Subject::Variable {
            self.forget_values();
        }
        if subject == Subject::Module || is_on_another_screen {
            self.is_typing = false;
            self.page = 0;
        }
    }
}

impl Editor {
    fn played(&self, index: usize) -> &Played {
        self.view.played[index].get_or_init(|| {
            let state = if index == self.selection.screen {
                self.asked_state()
            } else {
                State {
                    reveals_all: true,
                    ..State::in_language(self.view.language)
                }
            };
            Played::of(
                self.project
                    .compile_in(&self.project.screens[index], &self.module, &state),
            )
        })
    }

    fn asked_state(&self) -> State {
        State {
            screen: self.selection.screen,
            language: self.view.language,
            page: self.view.page,
            item: self.selection.item,
            values: self.view.values.clone(),
            reveals_all: true,
        }
    }

    /// That in which the selected screen is shown.
    pub fn state(&self) -> State {
        let has_page = self.view.page == 0 || self.view.page < self.compiled().placed().pages.len();
        State {
            page: if has_page { self.view.page } else { 0 },
            ..self.asked_state()
        }
    }

    pub fn show_state(&mut self, state: &State) {
        self.select_screen(state.screen);
        self.selection.item = state.item;
        self.view.language = state.language;
        self.view.page = state.page;
        self.view.values.clone_from(&state.values);
        self.view.forget_pictures(&self.project);
    }

    pub fn show_page(&mut self, page: usize) {
        self.view.is_typing &= self.playback.is_none();
        if std::mem::replace(&mut self.view.page, page) != page {
            self.view.forget_screen(self.selection.screen);
        }
    }

    pub fn select_item(&mut self, item: usize) {
        self.selection.item = item;
        self.select_field(None);
        self.selection.inspected = Inspected::Item(LabelCaret::Whole);
        self.stop_typing();
        self.view.forget_screen(self.selection.screen);
        self.show_selection();
    }

    pub fn select_screen(&mut self, index: usize) {
        self.stop();
        self.show_screen(index);
    }

    pub(super) fn show_screen(&mut self, index: usize) {
        self.view.forget_screen(self.selection.screen);
        self.view.follow(Subject::Variable, true);
        if index != self.selection.screen || self.is_in_menu() {
            self.selection.caret = Place::default();
        }
        self.selection.go_to_screen(index);
        self.set_out_screen();
    }

    /// Keeps the selection within the project, and the caret's row on the glass.
    pub(super) fn show_selection(&mut self) {
        self.selection.keep_within(&self.project, &self.surface);
        let row = self.selection.caret.row;
        let lowest_top = (self.surface.last.row + 1).saturating_sub(self.surface.lines);
        let top = self
            .view
            .top
            .clamp((row + 1).saturating_sub(self.surface.lines), row)
            .min(lowest_top);
        if std::mem::replace(&mut self.view.top, top) != top {
            self.view.as_typed.take();
        }
    }

    /// What is typed on the glass is the first language, so that is what must show.
    pub fn start_typing(&mut self) {
        if !self.view.is_typing && self.view.page > 0 {
            let lowest_top = (self.surface.last.row + 1).saturating_sub(self.surface.lines);
            self.view.top = (self.view.page * self.surface.lines).min(lowest_top);
            self.view.as_typed.take();
        }
        self.view.is_typing = true;
        self.show_first_language();
    }

    pub fn show_first_language(&mut self) {
        if std::mem::take(&mut self.view.language) != 0 {
            self.view.forget_pictures(&self.project);
        }
    }

    /// The cell as it is typed that stands for a cell of the layout.
    fn typed_place(&self, cell: Place) -> Option<Place> {
        let compiled = self.compiled();
        let (origin, offset) = compiled.placed().pages.get(self.state().page)?.origin_at(cell)?;
        let spans = self.surface.spans.get(origin.row)?;
        let columns = &spans.get(origin.part).or(spans.last())?.columns;
        let next = spans
            .get(origin.part + 1)
            .map_or(self.surface.columns(), |next| next.columns.start);
        Some(Place {
            row: origin.row,
            column: (columns.start + offset).min(columns.end).min(next.saturating_sub(1)),
        })
    }

    /// For a click on a glass that shows the layout. The caret goes to what was clicked, wherever that was typed.
    pub fn start_typing_at(&mut self, cell: Place) {
        let place = self.typed_place(cell);
        self.start_typing();
        let in_view = Place {
            row: self.view.top + cell.row,
            ..cell
        };
        self.move_caret(Motion::To(place.unwrap_or(in_view)), false);
    }

    fn on_glass(&self) -> &Played {
        let typed = self.as_typed().filter(|_| self.view.is_typing);
        typed.unwrap_or(self.played(self.selection.screen))
    }

    /// The menu as it is on the glass, and the item in its top row.
    fn menu_on_glass(&self) -> Option<(MenuLayout, usize)> {
        let menu = self.on_glass().compiled.menu()?;
        Some((menu, (self.selection.item + 1).saturating_sub(menu.visible)))
    }

    /// The item in a cell of the glass, which may be past the last, and the cell of its label.
    pub fn item_at(&self, cell: Place) -> Option<(usize, usize)> {
        let (menu, top) = self.menu_on_glass().filter(|(menu, _)| menu.covers(cell))?;
        let item = top + (cell.row - menu.first_row) / menu.rows_each;
        Some((item, cell.column.saturating_sub(menu.first_column + MARKER_WIDTH)))
    }

    /// The cell of the glass in which an item's label starts, if it is in sight.
    pub fn label_place(&self, item: usize) -> Option<Place> {
        let (menu, top) = self.menu_on_glass()?;
        let line = item.checked_sub(top).filter(|&line| line < menu.visible)?;
        Some(Place {
            row: menu.first_row + line * menu.rows_each,
            column: menu.first_column + MARKER_WIDTH,
        })
    }

    pub fn shows_a_translation(&self) -> bool {
        self.view.language != 0
    }

    /// The glass goes back to the layout.
    pub fn stop_typing(&mut self) {
        self.view.is_typing = false;
    }

    fn as_typed(&self) -> Option<&Played> {
        let play = || {
            self.design().layouts()?;
            let design = self.surface.as_fixed(self.design(), self.view.top, self.cursor_place());
            let typed = self.project.compile_in(
                &design,
                &self.module,
                &State {
                    language: 0,
                    page: 0,
                    ..self.asked_state()
                },
            );
            let cells = |compiled: &CompiledScreen| {
                let page = &compiled.placed().pages[0];
                let mut rows = page.rows.clone();
                rows.resize(self.surface.lines, Row::default());
                let mut fields: Vec<_> = page
                    .fields
                    .iter()
                    .map(|own| (own.field.row, own.field.column, own.field.width))
                    .collect();
                fields.sort_unstable();
                (compiled.placed().pages.len(), rows, fields, compiled.menu())
            };
            let is_alike = self.view.top == 0 && self.view.language == 0 && cells(&typed) == cells(self.compiled());
            (!is_alike).then(|| Played::of(typed))
        };
        self.view.as_typed.get_or_init(play).as_ref()
    }

    /// Whether the glass shows rows as they are typed, where the module will show them otherwise.
    pub fn shows_as_typed(&self) -> bool {
        self.view.is_typing && self.as_typed().is_some()
    }

    /// The row of the surface that is at the top of the glass. `None` while the glass shows a layout with other cells.
    pub fn top_row(&self) -> Option<usize> {
        (self.view.is_typing || self.as_typed().is_none()).then_some(self.view.top)
    }

    pub fn compiled(&self) -> &CompiledScreen {
        self.compiled_screen(self.selection.screen)
    }

    pub fn compiled_screen(&self, index: usize) -> &CompiledScreen {
        &self.played(index).compiled
    }

    pub fn still(&self, index: usize) -> &Screen {
        &self.played(index).still
    }

    /// What the module shows now.
    pub fn screen(&self) -> Screen {
        self.played(self.selection.screen).screen(self.step)
    }

    /// What the glass shows to the user who works on it.
    pub fn screen_to_type_on(&self) -> Screen {
        self.on_glass().screen(self.step)
    }
}
