//! A screen that fits any glass: where its menu goes, and its rows in the room that is left.

use super::Fitter;
use super::band::Band;
use super::menu::ItemRows;
use super::paging::{self, Seat};
use super::placed::{Origin, Page, Placed, PlacedScreen, Remark};
use super::thrift::Search;
use super::typed::CursorOrigin;
use super::voice::{Thrift, Voice};
use crate::chip::CursorStyle;
use crate::diagnostic::{Concession, DiagnosticKind, Lack, Severity};
use crate::project::behaviour::MenuLayout;
use crate::project::condition::Element;
use crate::project::layouts::{GlassSize, Layouts};
use crate::project::line::Line;
use crate::project::place::Place;
use crate::project::screen_design::ScreenDesign;

/// The runtime counts them in a byte.
const PAGE_LIMIT: usize = 255;

/// What is the same for a screen in every language.
struct Stage<'a> {
    design: &'a ScreenDesign,
    rows: &'a [Line],
    items: &'a [ItemRows],
    menu: Option<MenuLayout>,
    lines: usize,
    /// The cursor as it was typed, and the columns of the glass that it was typed on.
    cursor: Option<(CursorOrigin, usize)>,
}

impl Fitter<'_> {
    /// Under the title, which keeps its blank rows only while the menu has room.
    pub fn menu_under(&self, design: &ScreenDesign, title: &[Line]) -> Option<MenuLayout> {
        let (lines, columns) = (design.line_count(self.module), self.module.columns());
        let menu = design.shown_menu()?;
        let whole = menu.layout(title.len(), lines, columns);
        let written = title.iter().filter(|line| !line.is_blank()).count();
        Some(if whole.first_row == title.len() {
            whole
        } else {
            menu.layout(written, lines, columns)
        })
    }

    /// A title above the menu would leave a wide, low glass with one item, and half of that row empty.
    fn menu_beside(&self, design: &ScreenDesign, layouts: &Layouts) -> Option<MenuLayout> {
        let size = GlassSize::of(self.module);
        let has_title = layouts.hand_layout(size).is_none() && !layouts.rows.iter().all(Line::is_blank);
        let menu = design
            .shown_menu()
            .filter(|menu| size.is_wide_and_low() && has_title && !menu.keeps_title_above)?;
        let first_column = size.columns / 2;
        Some(MenuLayout {
            first_column,
            ..menu.layout(0, design.line_count(self.module), size.columns - first_column)
        })
    }

    pub(super) fn fitted(&self, design: &ScreenDesign, layouts: &Layouts) -> PlacedScreen {
        let size = GlassSize::of(self.module);
        let mut rows = layouts.rows_for(size);
        // Blank rows at the end mean something only above a menu.
        while let ([written @ .., last], None) = (rows, design.shown_menu())
            && last.is_blank()
        {
            rows = written;
        }
        let (cursor_at, typed_on) = layouts
            .hand_layout(size)
            .map_or((design.cursor_at, self.own_size), |own| (own.cursor_at, size));
        let has_cursor = design.cursor != CursorStyle::None
            && cursor_at.column < typed_on.columns
            && cursor_at.row < typed_on.rows.max(rows.len());
        let items: Vec<_> = design.items().iter().map(ItemRows::of).collect();
        let with_menu = |menu| {
            let stage = Stage {
                design,
                rows,
                items: &items,
                menu,
                lines: design.line_count(self.module),
                cursor: has_cursor.then(|| (self.cursor_origin(rows, typed_on.columns, cursor_at), typed_on.columns)),
            };
            PlacedScreen {
                lines: stage.lines,
                menu,
                languages: (0..self.project.languages.len())
                    .map(|language| stage.place(self, language))
                    .collect(),
            }
        };
        let is_whole = |screen: &PlacedScreen| {
            let has_warning = |placed: &Placed| {
                placed
                    .remarks
                    .iter()
                    .any(|remark| remark.kind.severity() == Severity::Warning)
            };
            screen.most_pages() == 1 && !screen.languages.iter().any(has_warning)
        };
        let beside = self
            .menu_beside(design, layouts)
            .map(Some)
            .map(with_menu)
            .filter(is_whole);
        beside.unwrap_or_else(|| with_menu(self.menu_under(design, rows)))
    }
}

impl Stage<'_> {
    fn place(&self, fitter: &Fitter, language: usize) -> Placed {
        let rom = self.design.rom_on(fitter.module);
        let search = Search {
            fitter,
            rom,
            visible_items: self.menu.map_or(0, |menu| menu.visible),
            arrange: |thrift: &Thrift| {
                self.arrange(Voice {
                    fitter,
                    language,
                    rom,
                    thrift,
                })
            },
        };
        search.run()
    }

    /// The columns and the rows that the menu leaves.
    fn room(&self, columns: usize) -> (usize, usize) {
        match self.menu {
            Some(menu) if menu.first_column > 0 => (menu.first_column - 1, self.lines),
            Some(menu) => (columns, menu.first_row),
            None => (columns, self.lines),
        }
    }

    fn arrange<'v>(&'v self, voice: Voice<'v>) -> Placed {
        let mut placed = Placed {
            pages: vec![Page::default()],
            has_coarse_bars: voice.thrift.has_coarse_bars,
            ..Placed::default()
        };
        let columns = voice.fitter.module.columns();
        let (width, height) = self.room(columns);
        let mut concessions = Vec::new();
        let mut has_moved_rows = false;
        if height > 0 && width > 0 {
            let mut left_out = Vec::new();
            let bands = self
                .bands(voice)
                .into_iter()
                .flat_map(|band| band.make_room(voice, (width, height), &mut left_out));
            let bands: Vec<_> = bands.collect();
            let rows: usize = bands.iter().map(Band::height).sum();
            has_moved_rows = rows > height;
            for seat in paging::seat(bands, width, height) {
                Self::paint(voice, seat, &mut placed);
            }
            concessions.extend(
                left_out
                    .into_iter()
                    .map(|name| voice.fitter.glyph_left_out(name, Lack::Room)),
            );
        } else if !self.rows.iter().all(Line::is_blank) {
            concessions.push(Concession::TitleLeftOut {
                has_values: self.rows.iter().flat_map(Line::values).next().is_some(),
            });
        }
        if placed.pages.len() > 1 {
            concessions.push(Concession::Paged {
                pages: placed.pages.len() as u8,
                each: self.design.duration(),
            });
        }
        placed.remarks.extend(
            concessions
                .into_iter()
                .map(|own| Remark::at(DiagnosticKind::Conceded(own), Place::default())),
        );
        if let Some(menu) = self.menu {
            voice.place_items(self.items, menu, &mut placed);
        }
        self.settle_cursor(&mut placed, columns, has_moved_rows);
        placed
    }

    fn bands<'v>(&'v self, voice: Voice<'v>) -> Vec<Band<'v>> {
        let mut bands = voice.bands(self.rows);
        if !self.design.conditional.is_empty() {
            self.attach_conditions(voice, &mut bands);
        }
        if let Some((origin, _)) = self
            .cursor
            .filter(|(origin, _)| self.menu.is_none() || origin.at.row < self.rows.len())
        {
            origin.attach(&mut bands);
        }
        bands
    }

    /// A variable's own unit, and the lower half of big digits, go with their value.
    fn attach_conditions<'v>(&'v self, voice: Voice<'v>, bands: &mut [Band<'v>]) {
        for band in bands {
            let mut above = Vec::new();
            for strip in &mut band.strips {
                let mut only_if = None;
                for piece in &mut strip.pieces {
                    if let Some(Origin { row, part }) = piece.origin {
                        let element = Element::in_line(voice.kept_or(&self.rows[row]).0, part);
                        only_if = element.and_then(|element| self.design.condition_of(&element));
                    }
                    piece.only_if = only_if;
                }
                for &(upper, lower) in &strip.links {
                    strip.pieces[lower].only_if = above[upper];
                }
                above = strip.pieces.iter().map(|piece| piece.only_if).collect();
            }
        }
    }

    fn paint(
        voice: Voice,
        Seat {
            mut band,
            page,
            row,
            columns,
        }: Seat,
        placed: &mut Placed,
    ) {
        if page >= PAGE_LIMIT {
            placed
                .remarks
                .push(Remark::at(DiagnosticKind::DoesNotFit { row }, Place::default()));
            return;
        }
        band.squeeze(columns.len());
        placed.has_rows_side_by_side |= columns.start > 0;
        voice.paint(
            &band,
            placed,
            page,
            Place {
                row,
                column: columns.start,
            },
            columns.len(),
        );
    }

    /// On the glass that it was typed on, and over a menu, the cursor keeps its cell in every language.
    fn settle_cursor(&self, placed: &mut Placed, columns: usize, has_moved_rows: bool) {
        let Some((CursorOrigin { at, .. }, typed_columns)) = self.cursor else {
            return;
        };
        let is_over_menu = self.menu.is_some() && at.row >= self.rows.len();
        if is_over_menu || (typed_columns == columns && !has_moved_rows) {
            for page in &mut placed.pages {
                page.cursor = Some(at).filter(|at| at.row < self.lines && at.column < columns);
            }
        }
    }
}
