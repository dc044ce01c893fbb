//! Each page in light and dark, on a small laptop. `UPDATE_SNAPSHOTS=1` draws them anew.

use egui::Theme;
use egui_kittest::SnapshotResults;

use crate::user::User;

fn in_both_themes(name: &str, go_there: impl Fn(&mut User)) {
    let mut results = SnapshotResults::new();
    for (theme, suffix) in [(Theme::Light, "light"), (Theme::Dark, "dark")] {
        let mut user = User::on_laptop(theme);
        go_there(&mut user);
        user.harness.remove_cursor();
        // Long enough for the liquid crystal and every animation to settle.
        user.harness.run_steps(30);
        results.add(user.harness.try_snapshot(format!("{name}-{suffix}")));
    }
}

#[test]
fn design() {
    in_both_themes("design", |_| {});
}

#[test]
fn glyphs() {
    in_both_themes("glyphs", |user| user.click("Glyphs"));
}

#[test]
fn showroom() {
    in_both_themes("showroom", |user| user.click("Showroom"));
}

#[test]
fn bus() {
    in_both_themes("bus", |user| {
        user.click("Bus");
        user.click("Common faults");
        user.click("First letter missing");
    });
}

#[test]
fn imaging_front_end() {
    in_both_themes("ad9821", |user| {
        user.click("AD9821");
        user.click("Open wide");
    });
}

fn open_the_oven(user: &mut User) {
    user.open("oven.ron", include_str!("../../presets/projects/reflow-oven.ron"));
}

#[test]
fn map() {
    in_both_themes("map", |user| {
        open_the_oven(user);
        user.click("Map");
    });
}

#[test]
fn languages() {
    in_both_themes("languages", |user| {
        open_the_oven(user);
        user.click("Languages");
    });
}
