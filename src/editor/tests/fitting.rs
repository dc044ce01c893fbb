//! Typing on a project that lays itself out.

use super::*;
use crate::project::variable::Holds;

fn use_module(editor: &mut Editor, id: &str) {
    editor.apply(Edit::SetModule(Module::find(id).unwrap()));
}

/// A key at a time.
fn type_at(editor: &mut Editor, row: usize, column: usize, text: &str) {
    click(editor, row, column);
    for cell in Row::plain(text).0 {
        editor.apply(Edit::Type(vec![cell]));
    }
}

fn on_20x4(rows: &[&str]) -> Editor {
    let mut editor = blank();
    use_module(&mut editor, "hd44780-20x4");
    for (row, text) in rows.iter().enumerate() {
        type_at(&mut editor, row, 0, text);
    }
    editor
}

fn with_water() -> Editor {
    let mut editor = on_20x4(&["Water         56.5°C"]);
    editor.apply(Edit::MakeValue);
    editor
}

fn translate(editor: &mut Editor, text: &str, translation: &str) {
    editor.apply(Edit::Translate(Translating::AddLanguages(vec!["de".into()])));
    editor.apply(Edit::Translate(Translating::Text(text.into(), 1, translation.into())));
}

fn in_german(editor: &mut Editor) -> Vec<String> {
    editor.show_state(&crate::compile::compiled::State::in_language(1));
    lines(editor)
}

fn ids(editor: &Editor) -> Vec<&'static str> {
    findings(editor).iter().map(|finding| finding.kind.id()).collect()
}

#[test]
fn typed_text_becomes_a_value_in_place_and_in_one_step() {
    for (typed, name, unit, lowest, highest) in [
        ("Water 56.5°C", "water", "°C", "0.0", "99.9"),
        ("Out: -7°C", "out", "°C", "-9", "9"),
        ("Fan  80%", "fan", "%", "0", "100"),
        ("U=13.80 V", "u", " V", "0.00", "99.99"),
        ("Time left 01:30", "time left", "", "00:00", "99:59"),
        ("Alarm 06:45", "alarm", "", "00:00", "23:59"),
        ("Count 0042", "count", "", "0", "9999"),
        ("Pump On", "pump", "", "Off", "On"),
    ] {
        let mut editor = on_20x4(&[typed]);
        let before = lines(&editor);
        assert_eq!(editor.apply(Edit::MakeValue), None, "{typed}");
        assert_eq!(lines(&editor), before);
        let variable = &editor.project().variables[0];
        let ends =
            [*variable.holds.range().start(), *variable.holds.range().end()].map(|raw| variable.holds.in_words(raw));
        assert_eq!(
            (variable.name.as_str(), variable.unit.to_string().as_str()),
            (name, unit)
        );
        assert_eq!(ends, [lowest, highest], "{typed}");
        assert_eq!(
            editor.undo().unwrap().message,
            "Undid making a value (screen “Screen 1”)."
        );
        assert!(editor.project().variables.is_empty());
    }
}

#[test]
fn what_is_typed_is_anchored_by_where_it_stands() {
    let mut editor = with_water();
    type_at(&mut editor, 1, 7, "Heater");
    type_at(&mut editor, 2, 2, "Idle");
    use_module(&mut editor, "hd44780-16x4");
    assert_eq!(lines(&editor), ["Water     56.5ﾟC", "     Heater", "  Idle", ""]);
}

#[test]
fn an_anchor_that_is_chosen_outlasts_typing_in_its_row() {
    let mut editor = on_20x4(&["", "       Heater"]);
    click(&mut editor, 1, 8);
    editor.apply(Edit::Fit(Fitting::Anchor(Align::Left)));
    type_at(&mut editor, 1, 7, "B");
    assert_eq!(editor.anchor(), Some(Align::Left));
    use_module(&mut editor, "hd44780-40x2");
    assert_eq!(lines(&editor)[1], "       Beater");
    editor.apply(Edit::Fit(Fitting::Anchor(Align::Right)));
    assert_eq!(lines(&editor)[1], format!("{:>40}", "Beater"));
}

#[test]
fn a_value_stays_at_the_right_while_its_label_grows() {
    let mut editor = with_water();
    editor.inserts = true;
    type_at(&mut editor, 0, 0, "Cooling ");
    assert_eq!(lines(&editor)[0], "Cooling Water 56.5ﾟC");
    use_module(&mut editor, "hd44780-24x2");
    assert_eq!(lines(&editor)[0], "Cooling Water     56.5ﾟC");
}

#[test]
fn a_value_is_not_moved_on_to_text() {
    let mut editor = with_water();
    assert!(
        editor
            .apply(Edit::MoveField(Place::default()))
            .unwrap()
            .contains("cannot lie on text")
    );
    assert_eq!(lines(&editor)[0], "Water         56.5ﾟC");
}

#[test]
fn a_glyph_that_is_added_later_shows_in_every_language() {
    let mut editor = on_20x4(&[" Water        56.5°C"]);
    editor.apply(Edit::MakeValue);
    translate(&mut editor, "Water", "Wasser");
    click(&mut editor, 0, 0);
    editor.apply(Edit::PutGlyph(tile("thermo", Extent::CELL)));
    assert_eq!(in_german(&mut editor)[0], "\u{FFFD}Wasser       56.5ﾟC");
    assert_eq!(ids(&editor), [""; 0]);
}

#[test]
fn a_row_that_is_cleared_and_retyped_keeps_its_translation_as_stale() {
    let mut editor = on_20x4(&["Set point", "On"]);
    translate(&mut editor, "Set point", "Sollwert");
    translate(&mut editor, "On", "Ein");
    editor.apply(Edit::SetRow {
        row: 0,
        text: String::new(),
    });
    // On the way it is another label of the project, for a moment.
    type_at(&mut editor, 0, 0, "Once more");
    assert_eq!(in_german(&mut editor)[..2], ["Sollwert", "Ein"]);
    assert_eq!(ids(&editor), ["stale-translation"]);
    assert_eq!(
        editor.project().translations["de"].keys().collect::<Vec<_>>(),
        ["On", "Once more"]
    );
    editor.apply(Edit::Translate(Translating::Confirm("Once more".into(), 1)));
    assert_eq!(ids(&editor), [""; 0]);
}

#[test]
fn a_label_that_is_typed_back_is_no_longer_stale() {
    let mut editor = on_20x4(&["Water"]);
    translate(&mut editor, "Water", "Wasser");
    type_at(&mut editor, 0, 0, "L");
    editor.apply(Edit::AddVariable(Holds::Text(Row::plain("1"))));
    assert_eq!(ids(&editor), ["stale-translation"]);
    type_at(&mut editor, 0, 0, "W");
    assert_eq!(ids(&editor), [""; 0]);
}

#[test]
fn a_row_on_a_further_page_is_reached_with_the_caret_and_typed_on() {
    let mut editor = on_20x4(&["The first row", "The second row", "The third row"]);
    use_module(&mut editor, "hd44780-16x2");
    assert_eq!(editor.top_row(), None);
    type_at(&mut editor, 2, 0, "One");
    assert!(editor.shows_as_typed());
    let typed_on: Vec<_> = editor
        .screen_to_type_on()
        .text()
        .iter()
        .map(|line| line.trim_end().to_owned())
        .collect();
    assert_eq!(typed_on, ["The second row", "One third row"]);
    use_module(&mut editor, "hd44780-20x4");
    assert_eq!(lines(&editor), ["The first row", "The second row", "One third row", ""]);
}

#[test]
fn a_layout_by_hand_is_for_its_size_alone() {
    let mut editor = with_water();
    use_module(&mut editor, "hd44780-16x2");
    editor.apply(Edit::Fit(Fitting::LayOutByHand));
    type_at(&mut editor, 1, 0, "Small");
    use_module(&mut editor, "dem16215");
    assert_eq!(lines(&editor)[1], "Small");
    use_module(&mut editor, "hd44780-16x4");
    assert_eq!(lines(&editor)[..2], ["Water     56.5ﾟC", ""]);
}

#[test]
fn a_unit_takes_the_place_of_the_same_one_typed() {
    let mut editor = typed("T=  °C");
    click(&mut editor, 0, 2);
    add_number(&mut editor);
    editor.apply(Edit::SetUnit(0, Row::plain("°C")));
    assert_eq!(lines(&editor)[0], "T=42ﾟC");
    editor.apply(Edit::SetUnit(0, Row::plain("K")));
    assert_eq!(lines(&editor)[0], "T=42K");
}

#[test]
fn fitting_is_one_step() {
    let old = Project::from_ron(include_str!("../../../tests/fixtures/oven-version-2.ron")).unwrap();
    let mut editor = Editor::new(old.clone(), None).unwrap();
    assert!(editor.project().to_ron().unwrap().contains("version: 2"));
    editor.apply(Edit::Fit(Fitting::Fit));
    assert!(editor.project().to_ron().unwrap().contains("version: 3"));
    editor.undo();
    assert_eq!((editor.project(), editor.next_undo()), (&old, None));
}
