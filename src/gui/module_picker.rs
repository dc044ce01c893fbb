//! The list of modules: grouped by maker, and searched by typing.

use egui::{ComboBox, Id, PopupCloseBehavior, Response, RichText, ScrollArea, TextEdit, Ui};

use super::widgets::{closes_menu, named_as, placeholder, submitted};
use crate::module::Module;
use crate::named::Named;

fn maker(module: &Module) -> &str {
    match module.spec().maker.as_str() {
        "" if module.is_generic() => "Generic",
        "" => "Other",
        maker => maker,
    }
}

/// Every word is somewhere in its name, id, maker, controller or buses.
fn matches(module: &Module, words: &str) -> bool {
    let buses: Vec<_> = module.interfaces().iter().map(|interface| interface.id()).collect();
    let about = [
        &module.name_with_size(),
        module.id(),
        maker(module),
        module.spec().controller.label(),
        &buses.join(" "),
    ];
    let about = about.join(" ").to_lowercase();
    words
        .to_lowercase()
        .replace('×', "x")
        .split_whitespace()
        .all(|word| about.contains(word))
}

/// Returns the list's button, and the module that was picked.
pub fn show(ui: &mut Ui, catalogue: &[Module], current: &Module) -> (Response, Option<Module>) {
    let id = Id::unique("module search");
    let list = ComboBox::from_id_salt("module")
        .width(190.0)
        .height(f32::INFINITY)
        .close_behavior(PopupCloseBehavior::CloseOnClickOutside);
    let shown = list.selected_text(current.name_with_size()).show_ui(ui, |ui| {
        let earlier: Option<String> = ui.data(|data| data.get_temp(id));
        let mut words = earlier.clone().unwrap_or_default();
        let field = TextEdit::singleline(&mut words)
            .desired_width(240.0)
            .hint_text(placeholder("Search: 20x4, spi, a part number"));
        let field = named_as(ui.add(field), "Search modules");
        if earlier.is_none() && !ui.is_sizing_pass() {
            field.request_focus();
        }
        let mut found: Vec<_> = catalogue
            .iter()
            .filter(|module| matches(module, &words))
            .cloned()
            .collect();
        if found.is_empty() {
            found.extend(Module::find(words.trim()));
        }
        if !ui.is_sizing_pass() {
            ui.data_mut(|data| data.insert_temp(id, words));
        }
        if submitted(&field) && !found.is_empty() {
            ui.close();
            return found.into_iter().next();
        }
        // A taller list would get a second scroll bar from the popup.
        let height = (ui.ctx().content_rect().height() - 130.0).clamp(120.0, 540.0);
        ScrollArea::vertical()
            .max_height(height)
            .min_scrolled_height(height)
            .show(ui, |ui| groups(ui, &found, current))
            .inner
    });
    if shown.inner.is_none() {
        ui.data_mut(|data| data.remove::<String>(id));
    }
    (shown.response, shown.inner.flatten())
}

fn groups(ui: &mut Ui, modules: &[Module], current: &Module) -> Option<Module> {
    ui.spacing_mut().item_spacing.y = 1.0;
    if modules.is_empty() {
        ui.weak("No module has all these words.");
    }
    let mut picked = None;
    let mut makers: Vec<&str> = Vec::new();
    for name in modules.iter().map(maker) {
        if makers.contains(&name) {
            continue;
        }
        makers.push(name);
        ui.add_space(4.0);
        ui.label(RichText::new(name).small().weak());
        for module in modules.iter().filter(|module| maker(module) == name) {
            let item = ui.selectable_label(module.spec() == current.spec(), module.name_with_size());
            if closes_menu(ui, &item) {
                picked = Some(module.clone());
            }
        }
    }
    picked
}
