//! The exported source as a reviewer and a linker meet it.

use super::case::{Case, STRICT};
use super::{KILN, OVEN};
use crate::support::*;

#[test]
fn a_changed_label_is_a_small_diff() {
    let project = std::fs::read_to_string(in_package(super::COOKER)).unwrap();
    let scratch = Scratch::with("a.ron", &project);
    scratch.write("b.ron", project.replace("Guten Appetit", "Mahlzeit"));
    for language in ["arduino", "c", "rust", "python", "micropython"] {
        let [before, after] = ["a.ron", "b.ron"].map(|file| scratch.ok(&["export", file, "--to", language]));
        let changed: Vec<_> = after
            .lines()
            .filter(|line| !before.lines().any(|own| own == *line))
            .collect();
        assert!(
            changed.len() <= 4 && changed.concat().contains("Mahlzeit"),
            "{language}: {changed:#?}"
        );
    }
}

#[test]
fn two_displays_share_a_program() {
    let case = Case::of(OVEN);
    case.export("--to c --prefix front -o ./");
    case.scratch
        .ok(&["export", &in_package(KILN), "--to", "c", "--prefix", "back", "-o", "./"]);
    let board = joined(["front", "back"], |name| {
        format!(
            "#include \"{name}_screens.h\"\nvoid {name}_delay_us(uint32_t micros) {{ (void)micros; }}\n\
             void {name}_strobe(uint8_t rs, uint8_t bits) {{ (void)rs; (void)bits; }}\n"
        )
    });
    let main = "int main(void) { front_init(); back_init(); front_key(FRONT_KEY_ENTER);\n\
        return front_get_screen() != FRONT_SCREEN_SETTINGS || back_get_screen() != BACK_SCREEN_HOME; }\n";
    case.scratch.write("main.c", board + main);
    case.shell(&format!(
        "gcc {STRICT} main.c front_screens.c back_screens.c && ./a.out"
    ));
}
