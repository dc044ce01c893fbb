//! The editor, driven with no window.

mod fitting;
mod menus;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::chip::ad9821::{Ad9821, AfeSettings};
use crate::diagnostic::DiagnosticKind;
use crate::named::Named;
use crate::project::art::{Art, Extent};
use crate::project::behaviour::Effect;
use crate::project::condition::Condition;
use crate::project::field::Align;
use crate::project::row::Row;

fn blank() -> Editor {
    Editor::new(Project::default(), None).unwrap()
}

/// As a file of format 2 opens.
fn with_fixed_cells() -> Editor {
    Editor::new(
        Project::from_ron(r#"(version: 2, module: "hd44780-16x2", screens: [()])"#).unwrap(),
        None,
    )
    .unwrap()
}

fn typed(text: &str) -> Editor {
    let mut editor = blank();
    editor.apply(Edit::Type(Row::plain(text).0));
    editor
}

fn lines(editor: &Editor) -> Vec<String> {
    editor
        .screen()
        .text()
        .iter()
        .map(|line| line.trim_end().to_owned())
        .collect()
}

fn findings(editor: &Editor) -> Vec<crate::compile::review::Finding> {
    crate::compile::review::review(editor.project(), editor.tables())
}

fn rows(editor: &Editor) -> Vec<String> {
    editor.grid().rows.iter().map(Row::to_string).collect()
}

fn click(editor: &mut Editor, row: usize, column: usize) {
    editor.move_caret(Motion::To(Place { row, column }), false);
}

fn add_number(editor: &mut Editor) -> Option<String> {
    editor.apply(Edit::AddField(NewField::kinds().remove(0)))
}

fn cells(columns: usize, rows: usize) -> Extent {
    Extent {
        columns,
        rows,
        tall: false,
    }
}

/// Every cell of it differs.
fn tile(name: &str, extent: Extent) -> CustomGlyph {
    CustomGlyph::new(name, Art::from_fn(extent, |x, y| x % 5 == x / 5 && y % 8 <= y / 8))
}

#[test]
fn undo_names_what_it_undid_and_selects_it() {
    let mut editor = typed("one");
    editor.apply(Edit::AddGlyphs(vec![tile("a", Extent::CELL), tile("b", Extent::CELL)]));
    editor.select_glyph(0, 0);
    editor.apply(Edit::Draw(Art::from_fn(Extent::CELL, |_, _| true)));
    editor.select_glyph(1, 0);
    assert_eq!(editor.next_undo(), Some("drawing"));

    let reverted = editor.undo().unwrap();
    assert_eq!(
        reverted,
        Reverted {
            subject: Subject::Glyph,
            message: "Undid drawing (glyph “a”).".into()
        }
    );
    assert_eq!(editor.glyph(), Some(&tile("a", Extent::CELL)));
    assert_eq!(editor.redo().unwrap().message, "Redid drawing (glyph “a”).");
    assert!(editor.glyph().unwrap().frames[0].lit(4, 7));
}

#[test]
fn undo_goes_back_to_the_screen_that_was_typed_on() {
    let mut editor = typed("one");
    editor.apply(Edit::AddScreen);
    editor.apply(Edit::Type(Row::plain("two").0));
    editor.select_screen(0);
    assert_eq!(editor.undo().unwrap().message, "Undid typing (screen “two”).");
    assert_eq!(editor.selection().screen, 1);
    assert_eq!(lines(&editor), ["", ""]);
}

#[test]
fn a_burst_of_typing_is_one_step_and_a_pause_starts_another() {
    let mut editor = blank();
    for (millis, text) in [(0, "a"), (300, "b"), (2000, "c")] {
        editor.gesture = Gesture::Typing { at: Nanos::ms(millis) };
        editor.apply(Edit::Type(Row::plain(text).0));
    }
    editor.undo();
    assert_eq!(lines(&editor)[0], "ab");
    editor.undo();
    assert_eq!(lines(&editor)[0], "");
    assert!(!editor.is_changed());
}

#[test]
fn an_edit_that_changes_nothing_is_no_step() {
    let mut editor = blank();
    editor.apply(Edit::Clear);
    assert_eq!(editor.next_undo(), None);
}

#[test]
fn a_drag_of_the_ad9821_is_undone_to_where_it_began() {
    let start = Ad9821::default().settings();
    let middle = AfeSettings { stby: true, ..start };
    let end = AfeSettings { noise: true, ..middle };
    let mut editor = blank();
    editor.gesture = Gesture::Drag { began: Nanos::ZERO };
    editor.apply(Edit::SetAfe {
        before: start,
        after: middle,
    });
    editor.apply(Edit::SetAfe {
        before: middle,
        after: end,
    });
    assert_eq!(
        editor.undo().unwrap().subject,
        Subject::Afe {
            before: end,
            after: start
        }
    );
    assert_eq!(
        editor.redo().unwrap().subject,
        Subject::Afe {
            before: start,
            after: end
        }
    );
}

#[test]
fn a_resized_tile_keeps_its_dots_in_place() {
    let mut editor = blank();
    editor.apply(Edit::PutGlyph(tile("t", cells(2, 2))));
    let before = editor.screen().dots();
    assert_eq!(editor.apply(Edit::ResizeGlyph(cells(3, 2))), None);
    assert_eq!(rows(&editor), ["{t}{t|2}{t|3}", "{t|4}{t|5}{t|6}"]);
    assert_eq!(editor.screen().dots(), before);
    editor.apply(Edit::ResizeGlyph(cells(1, 2)));
    assert_eq!(rows(&editor), ["{t}", "{t|2}"]);
}

#[test]
fn a_growing_tile_overwrites_no_text_and_says_so() {
    let mut editor = blank();
    editor.apply(Edit::PutGlyph(tile("t", Extent::CELL)));
    editor.apply(Edit::Type(Row::plain("x").0));
    let message = editor.apply(Edit::ResizeGlyph(cells(2, 2))).unwrap();
    assert!(message.contains("“Screen 1”"), "{message}");
    assert_eq!(rows(&editor), ["{t}x", "{t|3}{t|4}"]);
}

#[test]
fn deleting_a_glyph_in_use_says_where_it_was() {
    let mut editor = blank();
    editor.apply(Edit::PutGlyph(tile("t", Extent::CELL)));
    assert_eq!(
        editor.apply(Edit::RemoveGlyph).unwrap(),
        "Deleted “t”, and blanked its cells on “Screen 1”."
    );
}

#[test]
fn a_new_field_stops_short_of_text_or_moves_past_it() {
    let mut editor = typed("T=  °C and more");
    click(&mut editor, 0, 2);
    assert_eq!(add_number(&mut editor), None);
    assert_eq!(lines(&editor), ["T=42ﾟC and more", ""]);
    click(&mut editor, 0, 7);
    assert!(add_number(&mut editor).unwrap().contains("row 2, column 1"));
    assert_eq!(lines(&editor), ["T=42ﾟC and more", "  42"]);
}

#[test]
fn a_new_field_replaces_selected_text_and_says_so() {
    let mut editor = typed("T=99.9 C");
    click(&mut editor, 0, 2);
    editor.move_caret(Motion::To(Place { row: 0, column: 5 }), true);
    assert_eq!(add_number(&mut editor).unwrap(), "The field replaces “99.9”.");
    assert_eq!(rows(&editor), ["T=     C"]);
}

#[test]
fn a_full_screen_takes_no_field() {
    let mut editor = typed(&"x".repeat(32));
    assert!(add_number(&mut editor).unwrap().contains("not enough free cells"));
    assert!(editor.grid().fields.is_empty());
}

#[test]
fn a_field_that_is_moved_over_text_is_noted() {
    let mut editor = with_fixed_cells();
    editor.apply(Edit::Type(Row::plain("text").0));
    add_number(&mut editor);
    editor.apply(Edit::MoveField(Place::default()));
    assert_eq!(
        editor.compiled().diagnostics[0].kind,
        DiagnosticKind::FieldCoversText { row: 0, column: 0 }
    );
}

#[test]
fn a_clicked_field_is_copied_and_cut() {
    let mut editor = typed("T=");
    add_number(&mut editor);
    click(&mut editor, 0, 4);
    let text = editor.copy();
    editor.apply(Edit::Cut);
    assert_eq!(lines(&editor), ["T=", ""]);
    click(&mut editor, 1, 3);
    editor.apply(Edit::Paste(text));
    assert_eq!(lines(&editor), ["T=", "     42"]);
}

#[test]
fn rows_pasted_below_the_glass_are_pointed_out_and_can_be_deleted() {
    let mut editor = with_fixed_cells();
    assert!(
        editor
            .apply(Edit::Paste("a\r\nb\r\nc".into()))
            .unwrap()
            .contains("below the glass")
    );
    assert!(editor.compiled().has_warnings());
    editor.apply(Edit::TrimRow(2));
    assert_eq!(rows(&editor), ["a", "b"]);
    assert!(!editor.compiled().has_warnings());
}

#[test]
fn screens_play_in_turn_from_the_selected_one() {
    let mut editor = typed("one");
    editor.apply(Edit::AddScreen);
    editor.play(Playing::AllScreens, Nanos::ms(500));
    assert_eq!(editor.advance(Nanos::ms(1500)), Some(Nanos::ms(2000)));
    assert_eq!(editor.selection().screen, 1);
    editor.advance(Nanos::ms(3500));
    assert_eq!(lines(&editor)[0], "one");
}

/// Each seed is one thing that a user does.
fn act(editor: &mut Editor, (choice, a, b): (u8, usize, usize)) {
    let modules = ["hd44780-8x2", "hd44780-20x4", "dogs164w", "ea-x16017"];
    let edit = match choice {
        0 => return editor.move_caret(Motion::To(Place { row: a, column: b }), false),
        1 => return editor.move_caret(Motion::To(Place { row: a, column: b }), true),
        2 => return editor.select_screen(a),
        3 => return editor.select_glyph(a, b),
        4 => Edit::Type(Row::plain(&"ж~ x".repeat(b)).0),
        5 => Edit::Erase(if a == 0 { Erase::AtCaret } else { Erase::BeforeCaret }),
        6 => Edit::Paste(editor.copy()),
        7 => Edit::Cut,
        8 => Edit::Align(Align::Centre),
        9 => Edit::TrimRow(a),
        10 => Edit::PutGlyph(tile("t", cells(a + 1, b % 4 + 1))),
        11 => Edit::AddField(NewField::kinds()[b % 8].clone()),
        12 => Edit::MoveField(Place { row: a, column: b }),
        13 => Edit::DuplicateScreen,
        14 => Edit::RemoveScreen,
        15 => Edit::MoveScreen(a),
        16 => Edit::ResizeGlyph(cells(a + 1, b % 4 + 1)),
        17 => Edit::AddFrame,
        18 => Edit::RemoveGlyph,
        19 => Edit::MakeValue,
        20 => Edit::Type(Row::plain(["56.5°C", "T 01:30", " On", "-7 %"][a]).0),
        21 => Edit::Fit(Fitting::Anchor(Align::ALL[b % 3])),
        22 => Edit::Fit(
            [
                Fitting::InsertRow,
                Fitting::RemoveRow,
                Fitting::LayOutByHand,
                Fitting::RemoveHandLayout,
            ][a],
        ),
        23 => Edit::Fit(Fitting::Fit),
        24 => Edit::SetUnit(a, Row::plain(&"V".repeat(b % 3))),
        25 => Edit::RemoveVariable(a),
        26 => Edit::Behave(
            [
                Behaviour::AddMenu,
                Behaviour::RemoveMenu,
                Behaviour::MenuFirstRow(b),
                Behaviour::AddItem(NewItem::Submenu),
            ][a]
                .clone(),
        ),
        27 => Edit::SetRow {
            row: a,
            text: editor.row_text(b % 4),
        },
        28 => Edit::ChangeScreen(ScreenSetting::Cursor(crate::chip::CursorStyle::Underline)),
        29 => return editor.inserts = !editor.inserts,
        30 => return editor.click_item(a, b),
        31 => Edit::Label(Labelling::Next),
        32 => Edit::Behave(Behaviour::MoveItem(Slot { screen: a, index: b })),
        33 => Edit::Behave(
            [
                Behaviour::AddMenuScreen,
                Behaviour::RemoveItem,
                Behaviour::MakeItem(NewItem::Submenu),
                Behaviour::AddItem(NewItem::Variable(new_variables()[b % 6].clone())),
            ][a]
                .clone(),
        ),
        35 => Edit::ChangeKind(a, new_variables()[b % 6].clone()),
        34 => Edit::Alarm(Alarming::Add(a, Effect::Open(editor.project().new_screen_name()))),
        36 => Edit::SetSaved(a, b % 2 == 0),
        37..=39 => {
            let comparable = editor.project().variables.get(a).filter(|own| !own.holds.is_text());
            let condition = comparable.map(|own| Condition::on(&own.name, &own.holds));
            let Some(element) = editor.element() else { return };
            Edit::Behave(Behaviour::ShowOnlyIf(element, condition))
        }
        40 => Edit::Behave(Behaviour::AddItem(NewItem::Variable(
            new_variables()[4 + a % 2].clone(),
        ))),
        _ => Edit::SetModule(Module::find(modules[a]).unwrap()),
    };
    editor.apply(edit);
    editor.screen_to_type_on();
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(44780), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_edits_leave_a_project_that_opens_and_can_all_be_undone(
        actions in prop::collection::vec((0..42_u8, 0..4_usize, 0..20_usize), 0..40),
        is_fitted: bool,
    ) {
        let mut editor = if is_fitted { blank() } else { with_fixed_cells() };
        let first = editor.project().clone();
        for action in actions {
            act(&mut editor, action);
        }
        let edited = editor.project().clone();
        let reopened = Project::from_ron(&edited.to_unchecked_ron().unwrap()).unwrap();
        prop_assert_eq!(&Tables::of(&reopened, editor.module()), editor.tables());
        while editor.undo().is_some() {}
        prop_assert_eq!(editor.project(), &first);
        while editor.redo().is_some() {}
        prop_assert_eq!(editor.project(), &edited);
    }
}

#[test]
fn a_new_name_follows_through_to_every_use() {
    let oven = Project::from_ron(include_str!("../../../presets/projects/reflow-oven.ron")).unwrap();
    let mut editor = Editor::new(oven, None).unwrap();
    editor.apply(Edit::RenameVariable(0, "chamber".into()));
    editor.select_screen(3);
    editor.apply(Edit::ChangeScreen(ScreenSetting::Name("Overheated".into())));
    let saved = editor.project().to_ron().unwrap();
    assert_eq!(saved.matches("\"chamber\"").count(), 2);
    assert_eq!(saved.matches("{$chamber").count(), 6);
    assert_eq!(saved.matches("\"Overheated\"").count(), 2);
    assert_eq!(findings(&editor), []);
}
