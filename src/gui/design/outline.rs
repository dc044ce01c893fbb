//! The list of screens, each with its menu as a tree. Screens and items are dragged to new places.

use std::collections::{BTreeSet, HashSet};

use egui::{Id, Rect, Response, RichText, Role, Sense, Ui, UiBuilder, Vec2, WidgetInfo, pos2, vec2};

use super::context_menu;
use super::inspector::{new_item_menu, screen_name_id};
use crate::editor::{Behaviour, Edit, Inspected, Playing, Slot, end_of};
use crate::gui::findings;
use crate::gui::shared::{play_button, value_icon};
use crate::gui::state::{Page, WindowState};
use crate::gui::theme::icon::{self, Icon};
use crate::gui::theme::{Colours, size};
use crate::gui::widgets::module_view::thumbnail_size;
use crate::gui::widgets::{
    self, Button, FollowSelection, Landing, ListRow, dropped_on, focus_soon, item_fill, one_line, paint_focus,
    paint_icon, paint_line, section, strong,
};
use crate::project::Project;
use crate::project::behaviour::{Effect, Item};
use crate::project::menu_tree::MenuTree;

const INSET: f32 = 6.0;
const TALLEST_PICTURE: f32 = 76.0;
const LEVEL: f32 = 14.0;
/// Deeper submenus are indented no further, or no room would be left for their labels.
const DEEPEST: usize = 4;

#[derive(Clone, Copy)]
enum Dragged {
    Screen(usize),
    Item(Slot),
}

/// What the user has done in the list. It is carried out once the list is drawn, since it changes what is listed.
type Deed = Box<dyn FnOnce(&mut WindowState)>;

#[derive(Default)]
pub struct Outline {
    follow: FollowSelection<(usize, Option<usize>)>,
    /// The screens whose items are hidden, by name.
    folded: HashSet<String>,
    deed: Option<Deed>,
}

/// What is the same for every row of one frame.
struct Listing {
    tree: MenuTree,
    flawed: BTreeSet<usize>,
    screen: usize,
    item: Option<usize>,
}

impl Listing {
    fn of(state: &WindowState) -> Self {
        let shown = state.shown_state();

        let is_on_item = state.trying.is_some() || matches!(state.editor.selection().inspected, Inspected::Item(_));
        Self {
            tree: state.editor.project().menu_tree(),
            flawed: findings::flawed_screens(state),
            screen: shown.screen,
            item: is_on_item.then_some(shown.item),
        }
    }
}

/// Why the device would be on this screen, where that is not a key.
fn occasion(project: &Project, screen: usize) -> Option<String> {
    if screen == 0 {
        return Some("start".into());
    }
    Some(project.condition_in_words(&project.alarm_opening(screen)?.condition()))
}

fn item_icon(project: &Project, item: &Item) -> Option<Icon> {
    if let Some(variable) = item.variable().and_then(|name| project.variable(name)) {
        return Some(value_icon(&variable.holds));
    }
    Some(match item.does.first()? {
        Effect::Open(_) => icon::RIGHT,
        Effect::Back => icon::BACK,
        Effect::NextLanguage => icon::LANGUAGE,
        _ => icon::ACTION,
    })
}

/// While the device runs, it goes there too.
fn go_to(state: &mut WindowState, screen: usize, item: Option<usize>) {
    state.editor.select_screen(screen);
    if let Some(item) = item {
        state.editor.select_item(item);
    }
    state.with_trial(|trial, rig| {
        trial.device.engine.open(screen as u8);
        trial.device.engine.select(item.unwrap_or(0) as u8);
        trial.refresh(rig);
    });
    state.status.clear();
    if state.settings.page == Page::Languages {
        state.go_to(Page::Design);
    }
}

fn dropped(dragged: Dragged, screen: usize, slot: Slot) -> Deed {
    Box::new(move |state| match dragged {
        Dragged::Screen(from) => {
            state.editor.select_screen(from);
            state.edit(Edit::MoveScreen(screen - usize::from(from < screen)));
        }
        Dragged::Item(from) => {
            go_to(state, from.screen, Some(from.index));
            state.edit(Edit::Behave(Behaviour::MoveItem(slot)));
        }
    })
}

/// An icon button at the right end of a row.
fn at_end(ui: &mut Ui, row: Rect, from_right: f32, content: impl FnOnce(&mut Ui)) {
    let corner = pos2(row.right() - size::ROW - from_right, row.center().y - size::ROW / 2.0);
    let mut child = ui.new_child(UiBuilder::new().max_rect(Rect::from_min_size(corner, Vec2::splat(size::ROW))));
    child.spacing_mut().interact_size.y = size::ROW;
    content(&mut child);
}

impl Outline {
    pub fn show(&mut self, ui: &mut Ui, state: &mut WindowState) {
        widgets::padded_heading(ui, |ui| {
            section(ui, "Screens", |ui| {
                if Button::icon(icon::ADD, "Add screen").tip("Ctrl+M").clicked(ui) {
                    state.go_to(Page::Design);
                    state.edit(Edit::AddScreen);
                }
                if state.trying.is_none() && state.editor.project().screens.len() > 1 {
                    play_button(ui, &mut state.editor, Playing::AllScreens);
                }
            });
        });
        let listing = Listing::of(state);
        widgets::scrolling(ui, "outline", |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for screen in listing.tree.roots() {
                ui.push_id(screen, |ui| self.screen(ui, state, &listing, screen));
                self.items(ui, state, &listing, screen, 0);
                ui.add_space(size::TIGHT);
            }
        });
        if let Some(deed) = self.deed.take() {
            deed(state);
        }
    }

    fn screen(&mut self, ui: &mut Ui, state: &mut WindowState, listing: &Listing, screen: usize) {
        let width = ui.available_width();
        let picture = thumbnail_size(state.editor.module(), vec2(width - 2.0 * INSET, TALLEST_PICTURE));
        let (rect, card) = ui.allocate_exact_size(
            vec2(width, size::ROW + 2.0 + picture.y + INSET),
            Sense::click_and_drag(),
        );
        let design = &state.editor.project().screens[screen];
        let (has_menu, end) = (design.menu.is_some(), end_of(design.items()));
        let is_selected = listing.screen == screen;
        card.widget_info(|| {
            WidgetInfo::selected(
                Role::Button,
                true,
                is_selected,
                format!("Screen {}: {}", screen + 1, design.name),
            )
        });
        if is_selected && listing.item.is_none() {
            self.follow.keep_in_sight((screen, None), &card);
        }
        if !ui.is_rect_visible(rect) {
            return;
        }
        ui.painter()
            .rect_filled(rect, size::GAP, item_fill(ui, &card, is_selected));
        paint_focus(ui, &card, rect.shrink(1.0));
        let title = Rect::from_min_size(rect.min + vec2(INSET, 1.0), vec2(width - INSET - 2.0, size::ROW));
        paint_title(
            ui,
            state.editor.project(),
            screen,
            title,
            listing.flawed.contains(&screen),
        );
        let picture = Rect::from_min_size(title.left_bottom() + vec2(0.0, 1.0), picture);
        let (editor, look) = (&state.editor, state.look());
        state.views.thumbnail(
            ui,
            Id::unique(("screen", screen)),
            picture,
            editor.module(),
            &look,
            || editor.still(screen).clone(),
        );
        if has_menu {
            self.fold_button(ui, state, title, screen);
            at_end(ui, title, size::ROW, |ui| self.add_item_button(ui, state, screen));
        }

        card.dnd_set_drag_payload(Dragged::Screen(screen));
        widgets::paint_carried(ui, &card, &state.editor.project().screens[screen].name);
        let places: &[Landing] = match card.dnd_hover_payload::<Dragged>().as_deref() {
            Some(Dragged::Screen(_)) => &[Landing::Before, Landing::After],
            _ if has_menu => &[Landing::Into],
            _ => &[],
        };
        if let Some((dragged, landing)) = dropped_on(ui, &card, places) {
            self.deed = Some(dropped(
                *dragged,
                screen + usize::from(landing == Landing::After),
                Slot { screen, index: end },
            ));
        }
        if card.double_clicked() {
            focus_soon(ui.ctx(), screen_name_id(screen));
        }
        self.obey(&card, state, screen, None);
    }

    fn obey(&mut self, row: &Response, state: &mut WindowState, screen: usize, item: Option<usize>) {
        if row.clicked() || row.secondary_clicked() {
            go_to(state, screen, item);
        }
        widgets::context_menu(row, |ui| {
            let edit = match item {
                Some(_) => context_menu::of_item(ui, state),
                None => context_menu::of_screen(ui, state),
            };
            if let Some(edit) = edit {
                self.deed = Some(Box::new(|state| state.edit(edit)));
            }
        });
    }

    fn fold_button(&mut self, ui: &mut Ui, state: &WindowState, row: Rect, screen: usize) {
        let name = &state.editor.project().screens[screen].name;
        let (icon, verb) = if self.folded.contains(name) {
            (icon::NEXT, "Show")
        } else {
            (icon::OPEN_LIST, "Hide")
        };
        at_end(ui, row, 0.0, |ui| {
            if Button::icon(icon, &format!("{verb} the items of {name}")).clicked(ui) && !self.folded.remove(name) {
                self.folded.insert(name.clone());
            }
        });
    }

    fn add_item_button(&mut self, ui: &mut Ui, state: &WindowState, screen: usize) {
        let project = state.editor.project();
        let name = format!("Add an item to {}", project.screens[screen].name);
        if let Some(Some(new)) = Button::icon(icon::ADD, &name).menu(ui, |ui| new_item_menu(ui, project)) {
            self.folded.remove(&project.screens[screen].name);
            self.deed = Some(Box::new(move |state| {
                state.go_to(Page::Design);
                state.editor.select_screen(screen);
                state.edit(Edit::Behave(Behaviour::AddItem(new)));
            }));
        }
    }

    fn items(&mut self, ui: &mut Ui, state: &mut WindowState, listing: &Listing, screen: usize, depth: usize) {
        let design = &state.editor.project().screens[screen];
        if self.folded.contains(&design.name) {
            return;
        }
        for index in 0..design.items().len() {
            ui.push_id((screen, index), |ui| {
                self.item(ui, state, listing, Slot { screen, index }, depth);
            });
            if let Some(submenu) = listing.tree.submenu(screen, index) {
                self.items(ui, state, listing, submenu, depth + 1);
            }
        }
    }

    fn item(&mut self, ui: &mut Ui, state: &mut WindowState, listing: &Listing, slot: Slot, depth: usize) {
        let Slot { screen, index } = slot;
        let project = state.editor.project();
        let item = &project.screens[screen].items()[index];
        let submenu = listing.tree.submenu(screen, index);
        let label = item.label.to_string();
        let name = format!("Item {} of {}", label.trim(), project.screens[screen].name);
        let is_selected = match listing.item {
            Some(own) => (listing.screen, own) == (screen, index),
            None => submenu == Some(listing.screen),
        };
        let row = ListRow::new(if label.is_empty() { "…" } else { label.trim() }, &name, is_selected)
            .with_icon(if submenu.is_some() {
                icon::MENU
            } else {
                item_icon(project, item).unwrap_or(icon::GRIP)
            })
            .badge(item.only_if.as_ref().map(|_| icon::CONDITIONAL))
            .indent(LEVEL * depth.min(DEEPEST) as f32)
            .room_at_end(if submenu.is_some() { 2.0 * size::ROW } else { 0.0 })
            .draggable()
            .show(ui);
        let into = submenu.map(|screen| Slot {
            screen,
            index: end_of(project.screens[screen].items()),
        });
        if is_selected {
            self.follow.keep_in_sight((screen, Some(index)), &row);
        }
        if let Some(submenu) = submenu {
            let end = row.rect.shrink2(vec2(2.0, 0.0));
            self.fold_button(ui, state, end, submenu);
            at_end(ui, end, size::ROW, |ui| self.add_item_button(ui, state, submenu));
        }

        row.dnd_set_drag_payload(Dragged::Item(slot));
        let places: &[Landing] = match row.dnd_hover_payload::<Dragged>().as_deref() {
            Some(Dragged::Screen(_)) => &[],
            _ if submenu.is_some() => &[Landing::Before, Landing::Into, Landing::Into],
            _ => &[Landing::Before, Landing::After],
        };
        if let Some((dragged, landing)) = dropped_on(ui, &row, places) {
            let beside = Slot {
                screen,
                index: index + usize::from(landing == Landing::After),
            };
            self.deed = Some(dropped(
                *dragged,
                screen,
                into.filter(|_| landing == Landing::Into).unwrap_or(beside),
            ));
        }
        match submenu.filter(|_| row.double_clicked()) {
            Some(submenu) => go_to(state, submenu, None),
            None => self.obey(&row, state, screen, Some(index)),
        }
    }
}

fn paint_title(ui: &Ui, project: &Project, screen: usize, rect: Rect, is_flawed: bool) {
    let colours = Colours::of(ui);
    let design = &project.screens[screen];
    let mut left = rect.left_center();
    let right = rect.right() - if design.menu.is_some() { 2.0 * size::ROW } else { 0.0 };
    if is_flawed {
        paint_icon(ui, left + vec2(7.0, 0.0), icon::WARNING, 15.0, colours.warning);
        left.x += size::ICON + 1.0;
    }
    let name = one_line(ui, strong(&design.name), right - left.x);
    let after = left + vec2(name.size().x, 0.0);
    paint_line(ui, left, name, colours.text);
    if let Some(occasion) = occasion(project, screen).filter(|_| right - after.x > 40.0) {
        let words = RichText::new(format!(" · {occasion}")).size(size::CODE);
        paint_line(ui, after, one_line(ui, words, right - after.x), colours.weak);
    }
}
