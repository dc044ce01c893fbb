//! The head of each language's column: its tag, and the glass in a state that shows the selected text.

use egui::{Align, Id, Layout, Sense, Ui, vec2};

use crate::compile::compiled::{CompiledScreen, State};
use crate::editor::{Editor, Translating};
use crate::gui::state::WindowState;
use crate::gui::theme::{Colours, icon};
use crate::gui::widgets::module_view::thumbnail_size;
use crate::gui::widgets::{Button, TextBox, committed, from_the_right, named_as, sized, small};
use crate::project::texts::Text;

const TALLEST_PICTURE: f32 = 120.0;

/// On the page that has the text, or the remark that it is cut.
fn showing(editor: &Editor, text: Option<&Text>, language: usize) -> CompiledScreen {
    let project = editor.project();
    let state = text.map_or(State::in_language(language), |text| {
        project.state_showing(text.place, language)
    });
    let design = &project.screens[state.screen];
    let compiled = project.compile_in(design, editor.module(), &state);
    let placed = compiled.placed();
    let page = text.and_then(|text| {
        let cut = placed
            .remarks
            .iter()
            .find(|remark| remark.label.as_ref() == Some(&text.source));
        cut.map(|remark| remark.page)
            .or_else(|| placed.page_with(project.wording(&text.source, language)))
    });
    match page {
        Some(page @ 1..) => project.compile_in(design, editor.module(), &State { page, ..state }),
        _ => compiled,
    }
}

pub fn headings(ui: &mut Ui, state: &mut WindowState, text: Option<&Text>, width: f32) {
    let mut change = None;
    for language in 0..state.editor.project().languages.len() {
        ui.allocate_ui_with_layout(vec2(width, 0.0), Layout::top_down(Align::Min), |ui| {
            ui.set_width(width);
            let compiled = showing(&state.editor, text, language);
            let tag = &state.editor.project().languages[language];
            change = ui
                .horizontal(|ui| tag_line(ui, tag, language, &compiled))
                .inner
                .or(change.take());
            let (rect, _) = ui.allocate_exact_size(
                thumbnail_size(&compiled.module, vec2(width, TALLEST_PICTURE)),
                Sense::hover(),
            );
            let look = state.look();
            state.views.thumbnail(
                ui,
                Id::unique(("language", language)),
                rect,
                &compiled.module,
                &look,
                || compiled.screen(0),
            );
        });
    }
    if let Some(change) = change {
        super::translate(state, change);
    }
}

fn tag_line(ui: &mut Ui, tag: &str, language: usize, compiled: &CompiledScreen) -> Option<Translating> {
    let text_box = TextBox::new(Id::unique(("tag", language))).limit(12);
    let (field, typed) = sized(ui, 56.0, |ui| text_box.draft(ui, tag.into()));
    let is_renamed = committed(&named_as(field, &format!("Tag of language {}", language + 1))) && typed != tag;
    let remark = if compiled.has_warnings() {
        small("Does not fit").color(Colours::of(ui).warning)
    } else {
        small(format!(
            "{} of {} slots",
            compiled.glyphs(0).len(),
            compiled.module.cgram().slots
        ))
    };
    ui.add(egui::Label::new(remark).truncate());
    let remover = |ui: &mut Ui| Button::icon(icon::REMOVE, &format!("Remove language {tag}")).clicked(ui);
    let is_removed = language > 0 && from_the_right(ui, remover);
    let renaming = is_renamed.then(|| Translating::RenameLanguage(language, typed.trim().into()));
    is_removed.then_some(Translating::RemoveLanguage(language)).or(renaming)
}
