//! Adding, ordering and removing screens.

use super::draft::Draft;
use crate::font::Rom;
use crate::module::Screen;
use crate::project::SCREEN_LIMIT;
use crate::project::behaviour::Effect;
use crate::project::layouts::Layouts;
use crate::project::library::CustomGlyph;
use crate::project::place::Place;
use crate::project::screen_design::{Content, ScreenDesign};
use crate::runtime::Key;

impl Draft<'_> {
    fn has_room_for_a_screen(&mut self) -> bool {
        let has_room = self.project.screens.len() < SCREEN_LIMIT;
        if !has_room {
            self.say(format!("The project already has {SCREEN_LIMIT} screens."));
        }
        has_room
    }

    /// Returns `index`, unless there is no room. The selection stays where it is, so `index` must lie after it.
    pub fn insert_screen(&mut self, index: usize, design: ScreenDesign) -> Option<usize> {
        self.has_room_for_a_screen().then(|| {
            let name = self.project.free_screen_name(&design.name);
            self.project.screens.insert(index, ScreenDesign { name, ..design });
            index
        })
    }

    /// After the selected one, under a name that is free.
    fn add_screen(&mut self, design: ScreenDesign) {
        if let Some(index) = self.insert_screen(self.selection.screen + 1, design) {
            self.selection.go_to_screen(index);
            self.selection.caret = Place::default();
        }
    }

    /// An alarm for every screen belongs to its variable, so it is not copied.
    pub fn duplicate_screen(&mut self) {
        let mut copy = self.design().clone();
        copy.alarms.retain(|alarm| !alarm.everywhere);
        self.add_screen(copy);
    }

    /// It is set up for the controller as the selected one is.
    pub fn blank_screen(&self, name: &str) -> ScreenDesign {
        let ScreenDesign {
            layout, top_view, rom, ..
        } = *self.design();
        ScreenDesign {
            name: self.project.free_screen_name(name),
            layout,
            top_view,
            rom,
            ..self.project.blank_screen()
        }
    }

    pub fn add_blank_screen(&mut self) {
        self.add_screen(self.blank_screen(&self.project.new_screen_name()));
    }

    /// Makes each screen that an effect opens and the project lacks. Enter goes back from it.
    pub fn add_missing_screens(&mut self) {
        let screens = &self.project.screens;
        let is_missing =
            |effect: &Effect| matches!(effect, Effect::Open(name) if self.project.screen_named(name).is_none());
        let missing = screens
            .iter()
            .flat_map(ScreenDesign::effects)
            .find(|effect| is_missing(effect));
        let Some(Effect::Open(name)) = missing.cloned() else {
            return;
        };
        let mut design = self.blank_screen(&name);
        design.keys.all_mut()[Key::Enter as usize].push(Effect::Back);
        if self.insert_screen(self.project.screens.len(), design).is_none() {
            let way_there = Effect::Open(name);
            for effects in self.project.effect_lists_mut() {
                effects.retain(|effect| *effect != way_there);
            }
        }
        self.add_missing_screens();
    }

    /// A screen of fixed cells, fitted if the project is.
    fn as_own(&self, name: &str, mut design: ScreenDesign, columns: usize) -> ScreenDesign {
        if let Some(grid) = design.grid().filter(|_| self.project.is_fitted()) {
            let rows = self.project.read_grid(grid, columns);
            design.content = Content::Fitted(Layouts {
                rows,
                ..Layouts::default()
            });
        }
        ScreenDesign {
            name: name.into(),
            ..design
        }
    }

    /// With nothing but a glyph of the library.
    pub fn add_screen_with(&mut self, glyph: &CustomGlyph) {
        self.add_screen(self.as_own(&glyph.name, glyph.alone_on(self.module), self.module.columns()));
    }

    pub fn take_screen(&mut self, screen: &Screen) {
        if !self.has_room_for_a_screen() {
            return;
        }
        let design = self.project.design_from(screen);
        let design = self.as_own("Captured", design, screen.module.columns());
        self.set_module(&screen.module);
        self.project.rom = Some(screen.module.rom());
        self.selection.screen = self.project.screens.len() - 1;
        self.add_screen(design);
        self.say("Added as a new screen, and the project now uses this module. Undo takes both back.");
    }

    pub fn move_screen(&mut self, to: usize) {
        let screens = &mut self.project.screens;
        let design = screens.remove(self.selection.screen);
        let to = to.min(screens.len());
        screens.insert(to, design);
        self.selection.screen = to;
    }

    /// A name that another screen has is passed over, since keys and items find a screen by it.
    pub fn rename_screen(&mut self, name: &str) {
        if self.project.screen_named(name).is_some() {
            if self.design().name != name {
                self.say(format!("Another screen is called “{name}”."));
            }
        } else {
            let old = self.design().name.clone();
            self.project.rename_screen(self.selection.screen, name);
            if self.design().menu.is_some() {
                super::naming::follow_title(self.design_mut(), &old);
            }
        }
    }

    /// The last one stays.
    pub fn remove_screen(&mut self) {
        if self.project.screens.len() > 1 {
            if self.project.remove_screen(self.selection.screen) > 0 {
                self.say("The keys and items that opened it no longer do. Undo brings them back.");
            }
            self.selection.go_to_screen(self.selection.screen);
        }
    }

    /// The screen's own ROM where it has one, and otherwise the project's.
    pub fn set_rom(&mut self, rom: Rom) {
        if self.module.features().switches_rom && self.design().rom.is_some() {
            self.design_mut().rom = Some(rom);
        } else {
            self.project.rom = Some(rom);
        }
    }
}
