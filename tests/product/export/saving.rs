//! Saved values, on storage that the test supplies.

use super::KILN;
use super::case::Case;

const CHANGE: &str =
    r#"lcd_set_goal(1230); lcd_set_mode(1); lcd_set_owner("Bob"); lcd_set_language(1); lcd_set_heat(77);"#;
const TELL: &str = r#"printf("= %d %d %s %d %d\n", lcd_get_goal(), lcd_get_mode(), lcd_get_owner(), lcd_get_language(), lcd_get_heat());"#;

/// The lines that `calls` print after an equals sign.
fn told(case: &Case, language: &str, calls: &str) -> Vec<String> {
    let recording = case.record(language, "i2c", calls);
    recording
        .lines()
        .filter_map(|line| line.strip_prefix("= "))
        .map(String::from)
        .collect()
}

fn in_c(case: &Case, calls: &str) -> Vec<String> {
    told(
        case,
        "c",
        &format!("load_storage(); power_on(); {calls} keep_storage();"),
    )
}

#[test]
fn saved_values_and_the_language_come_back_and_others_do_not() {
    let calls = format!(
        "{TELL} {CHANGE} lcd_update(0); lcd_update(499); power_on(); {TELL}
        {CHANGE} lcd_update(0); lcd_update(500); power_on(); {TELL}"
    );
    assert_eq!(
        in_c(&Case::of(KILN), &calls),
        ["900 0  0 21", "900 0  0 21", "1230 1 Bob 1 21"]
    );
}

#[test]
fn a_power_cut_in_any_write_leaves_the_old_values_or_the_new() {
    let calls = format!(
        "static unsigned saves, cut;
        for (saves = 1; saves <= 3; saves++) for (cut = 1; cut <= 60; cut++) {{
            memset(storage, 0xFF, sizeof storage);
            fatal_write = 0;
            power_on();
            for (unsigned save = saves; save > 0; save--) {{ lcd_set_goal(490 + 10 * (int32_t)save); lcd_save(); }}
            fatal_write = write_count + cut;
            debris = (uint8_t)(cut * 37 + saves);
            if (!setjmp(power_cut)) {{ {CHANGE} lcd_save(); }}
            power_on();
            {TELL}
        }}"
    );
    let mut outcomes = in_c(&Case::of(KILN), &calls);
    outcomes.sort();
    outcomes.dedup();
    assert_eq!(outcomes, ["1230 1 Bob 1 21", "500 0  0 21"]);
}

#[test]
fn storage_of_another_program_gives_the_starting_values() {
    let case = Case::of(KILN);
    let mut random = fastrand::Rng::with_seed(1);
    for bytes in [vec![0; 512], (0..512).map(|_| random.u8(..) & 0x0F).collect()] {
        case.scratch.write("storage", bytes);
        assert_eq!(in_c(&case, TELL), ["900 0  0 21"]);
    }
}

#[test]
fn a_new_export_keeps_what_still_makes_sense() {
    let mut case = Case::of(KILN);
    in_c(&case, &format!("{CHANGE} lcd_save();"));
    let project = std::fs::read_to_string(&case.file).unwrap();
    let edited = project
        .replace(
            "variables: [",
            r#"variables: [(name: "ramp", holds: Number((value: 5.0)), saved: true),"#,
        )
        .replace(r#"["en", "de"]"#, r#"["en", "fr", "de"]"#)
        .replace("min: 100.0, max: 1300.0", "min: 100.0, max: 1000.0");
    case.scratch.write("edited.ron", edited);
    case.file = "edited.ron".into();
    let calls = format!(r#"{TELL} printf("= %d\n", lcd_get_ramp());"#);
    assert_eq!(in_c(&case, &calls), ["900 1 Bob 2 21", "5"]);
}

#[test]
fn writes_are_few() {
    let calls = r#"
        uint32_t now = 0;
        for (int save = 0; save < 2; save++) { lcd_set_hold(save); lcd_save(); }
        write_count = 0;
        for (int tick = 0; tick < 100; tick++) { lcd_set_heat(tick); lcd_set_hold(1); lcd_update(now += 1000); }
        printf("= %u\n", write_count);
        lcd_switch_backlight(1); lcd_key(LCD_KEY_ENTER); lcd_key(LCD_KEY_DOWN);
        for (int press = 0; press < 41; press++) { lcd_key(LCD_KEY_ENTER); lcd_update(now += 100); }
        lcd_update(now += 1000);
        printf("= %u\n", write_count);
        write_count = 0;
        for (int second = 0; second < 3600; second++) { lcd_set_hold(second); lcd_update(now += 1000); }
        printf("= %u\n", write_count);"#;
    let counts: Vec<u32> = in_c(&Case::of(KILN), calls)
        .iter()
        .map(|count| count.parse().unwrap())
        .collect();
    // A save writes the sequence, two bytes of checksum, and the bytes that differ from the save before last.
    assert_eq!(counts[0], 0);
    assert!((1..=5).contains(&counts[1]), "{counts:?}");
    assert!((17..=(16 + 6) * 6).contains(&counts[2]), "{counts:?}");
}

/// What C leaves in storage after `CHANGE`.
fn saved_by_c(case: &Case) -> Vec<u8> {
    in_c(case, &format!("{CHANGE} lcd_save();"));
    std::fs::read(case.scratch.path("storage")).unwrap()
}

#[test]
fn rust_reads_and_writes_the_storage_that_c_does() {
    let case = Case::of(KILN);
    let bytes = saved_by_c(&case);
    let calls = format!(
        r#"{{ struct Bytes([u8; 512]);
        impl screens::Storage for Bytes {{
            fn size(&self) -> u16 {{ 512 }}
            fn read(&mut self, address: u16) -> u8 {{ self.0[usize::from(address)] }}
            fn write(&mut self, address: u16, byte: u8) {{ self.0[usize::from(address)] = byte; }}
        }}
        let mut ui = screens::Prototype::with_listener(print_notice);
        ui.restore(&mut Bytes({bytes:?}));
        println!("= {{}} {{:?}} {{:?}}", ui.get_goal(), ui.get_owner(), ui.get_language());

        let (mut ui, mut erased) = (screens::Prototype::default(), Bytes([0xFF; 512]));
        ui.restore(&mut erased);
        ui.set_goal(1230); ui.set_mode(screens::ModeChoice::Timed); ui.set_owner("Bob"); ui.set_language(screens::Language::De);
        for millis in [0, 500] {{ ui.save_when_due(&mut erased, millis); }}
        println!("= {{:?}}", erased.0); }}"#
    );
    assert_eq!(
        told(&case, "rust", &calls),
        [r#"1230 Some("Bob") De"#.into(), format!("{bytes:?}")]
    );
}

#[test]
#[ignore = "needs node and MicroPython's npm package; .ci/run provides them"]
fn micropython_reads_and_writes_the_storage_that_c_does_and_files() {
    let case = Case::of(KILN);
    let bytes = saved_by_c(&case);
    let start = "lcd, ui = start(Serial())";
    let on_list =
        "ui.use_storage(lambda at: kept[at], lambda at, byte: kept.insert(at, byte) or kept.pop(at + 1), 512)";
    let change =
        "ui.set_goal(1230); ui.set_mode(1); ui.set_owner('Bob'); ui.set_language(1); ui.update(0); ui.update(500)";
    let tell = "print('=', ui.get_goal(), ui.get_owner(), ui.get_language())";
    let calls = format!(
        "kept = {bytes:?}; {start}; {on_list}; {tell}\n\
         kept = [255] * 512; {start}; {on_list}; {change}; print('=', kept)\n\
         {start}; ui.use_file('settings'); {change}; {start}; ui.use_file('settings'); {tell}\n"
    );
    assert_eq!(
        told(&case, "micropython", &calls),
        ["1230 Bob 1", &format!("{bytes:?}"), "1230 Bob 1"]
    );
}
