//! Labels on the glass, the names that follow them, the tree of menus, and alarms.

use super::*;
use crate::project::behaviour::AlarmIndex;

fn type_text(editor: &mut Editor, text: &str) {
    for character in text.chars() {
        editor.apply(Edit::Type(Row::plain(&character.to_string()).0));
    }
}

fn add_item(editor: &mut Editor, new: NewItem, label: &str) {
    editor.apply(Edit::Behave(Behaviour::AddItem(new)));
    type_text(editor, label);
}

fn flag() -> NewItem {
    NewItem::Variable(new_variables()[2].clone())
}

fn with_a_menu() -> Editor {
    let mut editor = typed("Title");
    editor.apply(Edit::SetModule(Module::find("hd44780-20x4").unwrap()));
    editor.apply(Edit::Behave(Behaviour::AddMenu));
    editor
}

fn labels(editor: &Editor, screen: usize) -> Vec<String> {
    let items = editor.project().screens[screen].items();
    items.iter().map(|item| item.label.to_string()).collect()
}

fn variables(editor: &Editor) -> Vec<&str> {
    editor
        .project()
        .variables
        .iter()
        .map(|variable| variable.name.as_str())
        .collect()
}

#[test]
fn typing_after_adding_an_item_gives_its_label_and_its_variables_name() {
    let mut editor = with_a_menu();
    add_item(&mut editor, flag(), "Water pump");
    assert_eq!(lines(&editor)[..2], ["Title", ">Water pump      Off"]);
    assert_eq!(variables(&editor), ["water pump"]);

    editor.apply(Edit::RenameVariable(0, "motor".into()));
    type_text(&mut editor, "s");
    assert_eq!(
        (labels(&editor, 0), variables(&editor)),
        (vec!["Water pumps".into(), "Back".into()], vec!["motor"])
    );
}

#[test]
fn a_saved_name_does_not_follow_its_label() {
    let mut editor = with_a_menu();
    add_item(&mut editor, flag(), "Pump");
    let mut reopened = Editor::new(editor.project().clone(), None).unwrap();
    reopened.select_item(0);
    type_text(&mut reopened, "Fan");
    assert_eq!(variables(&reopened), ["pump"]);
}

#[test]
fn a_values_name_follows_the_label_in_its_row() {
    let mut editor = typed("Bath      56.5°C");
    editor.apply(Edit::MakeValue);
    click(&mut editor, 0, 0);
    type_text(&mut editor, "Water");
    assert_eq!(variables(&editor), ["water"]);
}

#[test]
fn enter_starts_the_next_item_and_links_one_that_names_a_variable() {
    let mut editor = typed("Heat 20");
    editor.apply(Edit::MakeValue);
    editor.apply(Edit::Behave(Behaviour::AddMenuScreen));
    for label in ["Heat", "About"] {
        type_text(&mut editor, label);
        editor.apply(Edit::Label(Labelling::Next));
    }
    assert_eq!(labels(&editor, 1), ["Heat", "About", "Back"]);
    assert_eq!(editor.design().items()[0].does, [Effect::Edit("heat".into())]);
}

#[test]
fn a_submenu_takes_its_items_label_and_items_move_into_it_but_not_its_own() {
    let mut editor = with_a_menu();
    add_item(&mut editor, flag(), "Sound");
    add_item(&mut editor, NewItem::Submenu, "System");
    assert_eq!(editor.project().screens[1].name, "System");
    let into_submenu = Edit::Behave(Behaviour::MoveItem(Slot { screen: 1, index: 0 }));
    assert!(editor.apply(into_submenu.clone()).unwrap().contains("cannot go into"));

    editor.select_item(0);
    editor.apply(into_submenu);
    assert_eq!(
        [labels(&editor, 0), labels(&editor, 1)],
        [["System", "Back"], ["Sound", "Back"]]
    );
    assert_eq!(lines(&editor)[0].trim(), "System");
}

#[test]
fn an_alarm_stays_with_its_value_whatever_becomes_of_the_screens() {
    let mut editor = typed("Heat 20");
    editor.apply(Edit::MakeValue);
    editor.apply(Edit::Alarm(Alarming::Add(0, Effect::Open("Hot".into()))));
    assert!(findings(&editor).is_empty(), "{:?}", findings(&editor));
    editor.apply(Edit::DuplicateScreen);
    editor.select_screen(0);
    editor.apply(Edit::RemoveScreen);
    let alarms: Vec<_> = editor
        .project()
        .alarms()
        .map(|(_, alarm)| (alarm.everywhere, &alarm.then[..]))
        .collect();
    assert_eq!(alarms, [(true, &[Effect::Open("Hot".into())][..])]);

    editor.apply(Edit::Alarm(Alarming::Limit(
        AlarmIndex { screen: 0, index: 0 },
        Some(1),
    )));
    assert!(
        findings(&editor)
            .iter()
            .any(|finding| finding.kind.id() == "idle-alarm")
    );
}

#[test]
fn a_centred_title_stays_centred_as_it_is_retyped_and_names_its_screen() {
    let mut editor = with_a_menu();
    editor.apply(Edit::Behave(Behaviour::AddMenuScreen));
    click(&mut editor, 0, 8);
    type_text(&mut editor, "All settings");
    assert_eq!(lines(&editor)[0], "    All settings");
    assert_eq!(editor.design().name, "All settings");
}

#[test]
fn an_exported_name_no_longer_follows_its_label_even_after_an_undo() {
    let mut editor = with_a_menu();
    add_item(&mut editor, flag(), "Pump");
    editor.apply(Edit::AddScreen);
    editor.settle_names();
    editor.undo();
    editor.select_screen(0);
    editor.select_item(0);
    type_text(&mut editor, "Fan");
    assert_eq!((&labels(&editor, 0)[0][..], variables(&editor)), ("Fan", vec!["pump"]));
}

#[test]
fn a_label_in_a_layout_by_hand_renames_nothing() {
    let mut editor = typed("Bath      56.5°C");
    editor.apply(Edit::MakeValue);
    editor.apply(Edit::Fit(Fitting::LayOutByHand));
    click(&mut editor, 0, 0);
    type_text(&mut editor, "W");
    assert!(lines(&editor)[0].starts_with("Wath"));
    assert_eq!(variables(&editor), ["bath"]);
}

#[test]
fn a_menus_title_follows_its_screens_name_while_they_agree() {
    let mut editor = typed("Home");
    editor.apply(Edit::Behave(Behaviour::AddMenuScreen));
    for name in ["Men", "", "S", "Settings"] {
        editor.apply(Edit::ChangeScreen(ScreenSetting::Name(name.into())));
    }
    assert_eq!(lines(&editor)[0], "    Settings");
}
