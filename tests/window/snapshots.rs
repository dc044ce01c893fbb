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

fn clicking(labels: &'static [&'static str]) -> impl Fn(&mut User) {
    move |user| labels.iter().for_each(|label| user.click(label))
}

const COOKER: &str = "Example: Sous-vide cooker";

#[test]
fn start() {
    in_both_themes("start", clicking(&[]));
}

#[test]
fn design() {
    in_both_themes("design", clicking(&[COOKER, "Value water"]));
}

#[test]
fn map() {
    in_both_themes("map", clicking(&[COOKER, "Map"]));
}

#[test]
fn languages() {
    in_both_themes("languages", clicking(&[COOKER, "Languages"]));
}

#[test]
fn glyphs() {
    in_both_themes("glyphs", clicking(&["Example: Thermostat", "Glyphs"]));
}

#[test]
fn show() {
    in_both_themes(
        "show",
        clicking(&[
            "Show modules",
            "Compare DEM 16215 SYH-LY-CYR22",
            "Compare EA DOGS164W-A",
        ]),
    );
}

#[test]
fn bench() {
    in_both_themes(
        "bench",
        clicking(&["Run a sketch", "Common faults", "First letter missing"]),
    );
}

#[test]
fn imaging_front_end() {
    in_both_themes("ad9821", clicking(&["AD9821", "Open wide"]));
}
