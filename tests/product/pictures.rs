//! Pictures: every dot is where the sheets put it, and can be read back.

use std::path::Path;

use lcdsim::Module;

use crate::support::*;

/// The delay of each frame, in hundredths of a second.
pub fn gif_frames(path: &Path) -> Vec<u16> {
    let mut decoder = gif::DecodeOptions::new()
        .read_info(std::fs::File::open(path).unwrap())
        .unwrap();
    std::iter::from_fn(|| decoder.read_next_frame().unwrap().map(|frame| frame.delay)).collect()
}

/// A project whose every cell has some character in it.
fn full_screen() -> Scratch {
    let rows = joined(0..4, |row| {
        let text: String = "Wq8#kE2m%Zx".chars().cycle().skip(row).take(40).collect();
        format!("\"{text}\",")
    });
    Scratch::with(
        "a.ron",
        format!("(version: 1, module: \"hd44780-16x2\", screens: [(rows: [{rows}])])"),
    )
}

fn brightness(picture: &image::RgbaImage, [x, y]: [f32; 2]) -> i32 {
    picture.get_pixel(x as u32, y as u32).0[..3]
        .iter()
        .map(|&channel| i32::from(channel))
        .sum()
}

#[test]
fn the_centre_of_each_dot_gives_back_the_chips_dots_on_every_module() {
    let scratch = full_screen();
    for module in catalogue() {
        let [dot, pitch, cell, [cursor_gap, _]] =
            ["dot", "dot_pitch", "cell_pitch", "cursor_gap"].map(|key| figures(&module, key));
        let result = scratch.json(&["a.ron", "--module", module.id()]);
        let art = strings(&result["dots"]);
        let height = art.len() / module.rows();
        let along = |axis: usize, index: usize| {
            let per_cell = [5, height][axis];
            let within = index % per_cell;
            let is_cursor_row = axis == 1 && within == per_cell - 1;
            let gap = if is_cursor_row { cursor_gap } else { 0.0 };
            (index / per_cell) as f32 * cell[axis] + within as f32 * pitch[axis] + gap
        };
        let whole = [along(0, art[0].len() - 1) + dot[0], along(1, art.len() - 1) + dot[1]];
        for view in [&["--scale", "9"][..], &["--scale", "9", "--flat"]] {
            scratch.ok(&[&["render", "a.ron", "-o", "a.png", "--module", module.id()], view].concat());
            let picture = image::open(scratch.path("a.png")).unwrap().into_rgba8();
            let middle = [picture.width() as f32 / 2.0, picture.height() as f32 / 2.0];
            let at = |index: [usize; 2]| {
                let centre = [0, 1].map(|axis| {
                    let millimetres = along(axis, index[axis]) + dot[axis] / 2.0 - whole[axis] / 2.0;
                    middle[axis] + 9.0 * millimetres
                });
                brightness(&picture, centre)
            };
            // The top left dot of W is lit; the cursor row is not.
            let first_lit_row = art.iter().position(|row| row.starts_with('#')).unwrap();
            let lit = at([0, first_lit_row]);
            let unlit = at([12, height - 1]);
            let read = |x: usize, y: usize| {
                let seen = at([x, y]);
                let is_lit = (seen - lit).abs() < (seen - unlit).abs();
                if is_lit { '#' } else { '.' }
            };
            for (y, expected) in art.iter().enumerate() {
                let row: String = (0..art[0].len()).map(|x| read(x, y)).collect();
                assert_eq!(row, *expected, "{} {view:?}, row {y}", module.id());
            }
        }
    }
}

#[test]
fn fitted_to_a_width_every_dot_is_the_same_size() {
    let scratch = Scratch::with("a.lcd", format!("{HD}data{}", " FF".repeat(16)));
    for width in ["500", "777", "1280", "1920"] {
        scratch.ok(&["render", "a.lcd", "-o", "a.png", "--flat", "--width", width]);
        let picture = image::open(scratch.path("a.png")).unwrap().into_luma8();
        assert_eq!(picture.width().to_string(), width);
        let darkest_row = picture
            .rows()
            .map(|row| row.map(|pixel| pixel[0]).collect::<Vec<_>>())
            .min_by_key(|row| row.iter().map(|&value| u32::from(value)).sum::<u32>())
            .unwrap();
        let ink = *darkest_row.iter().min().unwrap();
        let runs: Vec<usize> = darkest_row
            .split(|&value| value != ink)
            .map(<[u8]>::len)
            .filter(|&length| length > 0)
            .collect();
        assert_eq!(runs, [runs[0]; 80], "{width}");
    }
}

#[test]
fn one_pixel_a_dot_is_the_json() {
    let scratch = full_screen();
    scratch.ok(&["render", "a.ron", "-o", "a.png", "--dots", "--module", "dogs164b"]);
    let picture = image::open(scratch.path("a.png")).unwrap().into_luma8();
    let art: Vec<String> = picture
        .rows()
        .map(|row| row.map(|pixel| if pixel[0] == 0 { '#' } else { '.' }).collect())
        .collect();
    assert_eq!(art, strings(&scratch.json(&["a.ron", "--module", "dogs164b"])["dots"]));
}

/// How far the top right dot of each line's first cell stands out from the gap beside it, on a 16x2.
fn first_dots(script: &str, options: &[&str]) -> [i32; 2] {
    let scratch = Scratch::with("a.lcd", script);
    scratch.ok(&[&["render", "a.lcd", "-o", "a.png", "--scale", "10"], options].concat());
    let picture = image::open(scratch.path("a.png")).unwrap().into_rgba8();
    // The sheet's active area of 56.2 by 11.5 mm, centred in a picture of 85 by 41 mm.
    [150.0, 210.0].map(|y| (brightness(&picture, [170.0, y]) - brightness(&picture, [177.0, y])).abs())
}

#[test]
fn contrast_follows_drive_voltage_duty_and_light() {
    let block = format!("{HD}data FF");
    let [lit, unlit] = first_dots(&block, &[]);
    assert!(lit > 250);
    assert!(unlit < 30);
    assert!(first_dots(&block, &["--contrast", "-100"])[0] < 20, "blank");
    assert!(first_dots(&block, &["--contrast", "100"])[1] > 250, "all boxes");
    let [boxes, undriven] = first_dots("", &[]);
    assert!(boxes > 150, "an uninitialised module shows a row of boxes");
    assert!(undriven < 15, "and only one");
    assert!(first_dots(&block, &["--module", "scs01602"])[0] > 250);
    assert!(
        first_dots(&block, &["--module", "scs01602", "--backlight", "off"])[0] < 30,
        "a negative module needs its backlight"
    );
    let in_the_dark = ["--rear", "reflective", "--ambient", "0", "--backlight", "white"];
    assert!(first_dots(&block, &in_the_dark)[0] < 5, "a reflective one takes none");
}

#[test]
fn svg_is_in_true_millimetres() {
    let scratch = Scratch::with("a.lcd", format!("module dem16215\n{HD}data FF"));
    scratch.ok(&["render", "a.lcd", "-o", "a.svg"]);
    // The sheet's dot of 1.00 by 1.15 at a pitch of 1.05, from the corner of its 95.2 by 20 active area.
    assert_says(
        &scratch.read("a.svg"),
        &[
            "width=\"127mm\"",
            "viewBox=\"-63.5 -24.5 127 49\"",
            "M-47.6 -10h1v1.15h-1zM-46.55 -10h1v1.15h-1z",
        ],
    );
}

#[test]
fn users_text_stays_text_in_svg_and_html() {
    let scratch = Scratch::new();
    let file = in_package("tests/fixtures/awkward.ron");
    for (name, drawings) in [("a.svg", 1), ("a.html", 4)] {
        scratch.ok(&["render", &file, "-o", name]);
        let text = scratch.read(name);
        assert_says(&text, &["&lt;/svg&gt;&amp;amp; ]]&gt;"]);
        // The page has its data and its own script.
        assert_eq!(text.matches("<script").count(), if drawings == 1 { 0 } else { 2 });
        assert!(!text.contains("src="));
        assert_eq!(text.matches("</svg>").count(), drawings);
    }
}

#[test]
fn the_backlight_resistors_are_within_an_ohm_of_the_dogs164_sheet() {
    let module = Module::find("dogs164w").unwrap();
    // White, green, red, amber in parallel, amber in series.
    for (volts, sheet) in [
        (3.3, [Some(10.0), Some(7.0), Some(27.0), Some(20.0), None]),
        (5.0, [67.0, 45.0, 65.0, 48.0, 27.0].map(Some)),
    ] {
        let facts = lcdsim::internal::backlight_facts(&module, volts);
        assert_eq!(facts.len(), sheet.len());
        for ((_, shown), expected) in facts.into_iter().zip(sheet) {
            let Some(expected) = expected else {
                // Two LEDs in series need more than this supply gives.
                assert_says(&shown, &["4.2 V"]);
                assert!(!shown.contains('Ω'), "{shown} at {volts} V");
                continue;
            };
            let ohms: f32 = shown.split(" Ω").next().unwrap().parse().unwrap();
            assert!((ohms - expected).abs() <= 1.0, "{shown} at {volts} V");
        }
    }
}

#[test]
fn a_gif_plays_every_screen_for_its_time() {
    let scratch = Scratch::new();
    scratch.ok(&[
        "render",
        &in_package("tests/fixtures/version-1.ron"),
        "-o",
        "a.gif",
        "--width",
        "160",
    ]);
    let delays = gif_frames(&scratch.path("a.gif"));
    assert!(delays.len() > 12, "six marquee steps, each with a rise and decay");
    assert_eq!(delays.iter().sum::<u16>(), 450);
}

#[test]
fn a_refused_picture_leaves_the_old_file_and_nothing_else() {
    let scratch = full_screen();
    scratch.write("a.png", "old");
    for (options, cause) in [
        (&["-o", "a.png", "--width", "999999"][..], "16384"),
        (&["-o", "a.png", "--scale", "400"], "limit"),
        (&["-o", "a.gif", "--width", "4000"], "2048"),
        (&["-o", "a.bmp"], ".png"),
        (&["-o", "absent/a.png"], "does not exist"),
        (&["-o", "a.png", "--backlight", "pink"], "amber"),
    ] {
        assert_says(&scratch.refused(&[&["render", "a.ron"], options].concat()), &[cause]);
    }
    assert_eq!(scratch.read("a.png"), "old");
    assert_eq!(std::fs::read_dir(scratch.path("")).unwrap().count(), 2);
}

#[test]
fn a_dimmed_backlight_does_not_shorten_a_gif() {
    let toggles = "i2c 27 08\nwait 4ms\ni2c 27 00\nwait 4ms\n".repeat(1000);
    let scratch = Scratch::with("a.lcd", format!("wait 50ms\n{toggles}"));
    scratch.ok(&["render", "a.lcd", "-o", "a.gif", "--width", "160"]);
    let hundredths: u16 = gif_frames(&scratch.path("a.gif")).iter().sum();
    assert!(hundredths >= 800, "{hundredths}");
}
