//! What goes to a customer: comparisons, captions and the page.

use crate::support::{Scratch, assert_says, catalogue, in_package, strings, succeeded};

const OFFER: &str = r#"(version: 2, module: "dem16215", screens: [(rows: ["Hello"])], comparison: [
    (module: "dem16215", backlight: Amber),
    (module: "scs01602"),
    (module: "dogs164w", backlight: Red),
    (module: "dogs164w", backlight: Green),
])"#;

fn with_comparison(preset: &str, modules: &[&str]) -> String {
    let project = std::fs::read_to_string(in_package(&format!("presets/projects/{preset}.ron"))).unwrap();
    let exhibits: Vec<_> = modules.iter().map(|id| format!("(module: \"{id}\")")).collect();
    let project = match project.split_once("comparison: [") {
        Some((before, rest)) => before.to_owned() + rest.split_once("],").unwrap().1,
        None => project,
    };
    let start = format!("comparison: [{}], screens: [", exhibits.join(", "));
    project.replacen("screens: [", &start, 1)
}

#[test]
fn a_comparison_has_every_caption_and_marks_what_is_not_sold() {
    let scratch = Scratch::with("a.ron", OFFER);
    for name in ["a.svg", "a.html"] {
        scratch.ok(&["render", "a.ron", "-o", name]);
        let text = scratch.read(name);
        assert_says(
            &text,
            &[
                "DEM 16215",
                "SCS01602",
                "amber backlight",
                "red backlight",
                "green backlight",
            ],
        );
        assert_eq!(text.matches("What-if: not sold").count(), 1, "{name}");
    }
    scratch.ok(&["render", "a.ron", "-o", "b.svg", "--alone"]);
    assert!(!scratch.read("b.svg").contains("<text"));
}

#[test]
fn a_what_if_alone_gets_its_mark_in_every_picture() {
    let scratch = Scratch::with("a.ron", OFFER);
    let height = |name: &str, backlight: &str| {
        scratch.ok(&[
            "render",
            "a.ron",
            "-o",
            name,
            "--width",
            "400",
            "--backlight",
            backlight,
        ]);
        let bytes = std::fs::read(scratch.path(name)).unwrap();
        // Each format has its height in its header.
        let [high, low] = if name == "a.png" { [22, 23] } else { [9, 8] };
        u16::from_be_bytes([bytes[high], bytes[low]])
    };
    for name in ["a.png", "a.gif"] {
        assert!(height(name, "amber") > height(name, "yellow-green") + 20);
    }
}

#[test]
fn a_wrong_or_ninth_exhibit_is_refused_with_its_line() {
    let refusal = |project: String| Scratch::with("a.ron", project).refused(&["run", "a.ron"]);
    assert_says(&refusal(OFFER.replace("scs01602", "scs9")), &["a.ron:3", "scs9"]);
    assert_says(
        &refusal(with_comparison("thermostat", &["dem16215"; 9])),
        &["limit of 8"],
    );
}

#[test]
fn a_glyph_that_steps_every_25_ms_moves_in_a_gif() {
    let frame = |row: &str| format!("{:?}", [row; 8]);
    let project = format!(
        r#"(version: 2, module: "hd44780-8x2", screens: [(rows: ["{{a}}"], step_ms: 25, seconds: 1.0)], glyphs: [(name: "a", frames: [{}, {}])])"#,
        frame("#...."),
        frame("....#")
    );
    let scratch = Scratch::with("a.ron", project);
    scratch.ok(&["render", "a.ron", "-o", "a.gif", "--flat", "--width", "200"]);
    let mut decoder = gif::Decoder::new(std::fs::File::open(scratch.path("a.gif")).unwrap()).unwrap();
    let frames = std::iter::from_fn(|| decoder.read_next_frame().unwrap().map(|_| ()));
    assert_eq!(frames.count(), 40);
}

#[cfg(unix)]
#[test]
fn a_save_goes_through_a_dangling_link_and_keeps_the_owner() {
    use std::os::unix::fs::{MetadataExt, chown, symlink};
    let scratch = Scratch::with("a.ron", OFFER);
    symlink("real.svg", scratch.path("link.svg")).unwrap();
    scratch.ok(&["render", "a.ron", "-o", "link.svg"]);
    assert!(scratch.path("link.svg").is_symlink() && scratch.read("real.svg").starts_with("<svg"));
    // Only root can give it away.
    _ = chown(scratch.path("real.svg"), Some(1234), Some(1234));
    let owner = || {
        scratch
            .path("real.svg")
            .metadata()
            .map(|file| (file.uid(), file.gid()))
            .unwrap()
    };
    let before = owner();
    scratch.ok(&["render", "a.ron", "-o", "link.svg"]);
    assert_eq!(owner(), before);
}

/// The dots of each exhibit after each step.
fn in_chromium(scratch: &Scratch, steps: &[&str]) -> Vec<Vec<String>> {
    scratch.ok(&["render", "a.ron", "-o", "a.html"]);
    let customer = format!(
        "<script>const STEPS = {steps:?};\n{}</script><title>",
        include_str!("../harness/page.js")
    );
    scratch.write("b.html", scratch.read("a.html").replacen("<title>", &customer, 1));
    let options = [
        "--headless",
        "--no-sandbox",
        "--disable-gpu",
        "--disable-background-networking",
        "--user-data-dir=profile",
        "--dump-dom",
        "b.html",
    ];
    let document = succeeded(scratch.command("chromium", &options).output().unwrap());
    serde_json::from_str(document.rsplit("RESULTS").nth(1).unwrap()).unwrap()
}

fn dots(scratch: &Scratch, options: &[&str]) -> String {
    strings(&scratch.json(options)["dots"]).concat()
}

#[test]
#[ignore = "needs chromium; .ci/run provides it"]
fn the_page_has_the_windows_dots_under_random_keys() {
    const STEPS: [&str; 10] = [
        "up", "down", "down", "down", "left", "right", "enter", "enter", "back", "5100ms",
    ];
    let mut random = fastrand::Rng::with_seed(44780);
    let all = catalogue();
    for (index, group) in all.chunks(7).enumerate() {
        let modules: Vec<_> = group.iter().map(lcdsim::Module::id).collect();
        for (preset, language, tag, has_six_keys) in [
            ("reflow-oven", "language 1", "ru", true),
            ("thermostat", "20ms", "en", true),
            ("sous-vide", "language 2", "ru", false),
        ] {
            let is_offered = |step: &&str| has_six_keys || !["left", "right", "back"].contains(step);
            let scratch = Scratch::with("a.ron", with_comparison(preset, &modules));
            let keys: Vec<_> = std::iter::repeat_with(|| STEPS[random.usize(..STEPS.len())])
                .filter(is_offered)
                .take(30)
                .collect();
            let shown = in_chromium(&scratch, &[&[language], &keys[..]].concat());
            for count in (1..=keys.len()).filter(|count| (count + index) % 3 == 0) {
                let pressed = keys[..count].join(",");
                for (module, shown) in modules.iter().zip(&shown[count]) {
                    let options = ["a.ron", "--module", module, "--language", tag, "--press", &pressed];
                    let result = scratch.json(&options);
                    // Its cursor blinks, which `run` does not show.
                    if result["screen"] != "Set point" {
                        assert_eq!(*shown, strings(&result["dots"]).concat(), "{preset} {options:?}");
                    }
                }
            }
        }
    }
}

#[test]
#[ignore = "needs chromium; .ci/run provides it"]
fn the_page_hides_items_and_takes_text_and_a_pin() {
    let scratch = Scratch::with("a.ron", include_str!("../fixtures/kiln.ron"));
    let keys: Vec<_> = "enter down enter down down enter down enter up right down down enter down enter up right \
                        right up up enter down enter back 20100ms enter enter"
        .split(' ')
        .collect();
    let shown = in_chromium(&scratch, &keys);
    for count in 1..=keys.len() {
        assert_eq!(
            shown[count - 1][0],
            dots(&scratch, &["a.ron", "--press", &keys[..count].join(",")]),
            "key {count}"
        );
    }
}

#[test]
#[ignore = "needs chromium; .ci/run provides it"]
fn typed_text_has_the_dots_that_a_design_would() {
    let text = "Grüße Привет<b>";
    let scratch = Scratch::with("a.ron", OFFER);
    let shown = in_chromium(&scratch, &[&format!("type {text}")]);
    scratch.write("b.ron", OFFER.replace("Hello", text));
    for (module, shown) in ["dem16215", "scs01602", "dogs164w"].iter().zip(&shown[0]) {
        assert_eq!(*shown, dots(&scratch, &["b.ron", "--module", module]), "{module}");
    }
}
