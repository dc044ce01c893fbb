//! The commands, the script language and files as people save them.

use std::io::Write;
use std::process::Stdio;

use crate::support::*;

#[test]
fn modules_lists_every_id_first_on_its_line() {
    let listing = Scratch::new().ok(&["modules"]);
    let mut ids: Vec<_> = listing
        .lines()
        .map(|line| in_package(&format!("presets/modules/{}.ron", line.split(' ').next().unwrap())))
        .collect();
    ids.sort();
    assert_eq!(ids, files_in("presets/modules"));
}

#[test]
fn run_reads_standard_input_and_prints_the_screen() {
    let scratch = Scratch::new();
    let mut child = scratch
        .command(env!("CARGO_BIN_EXE_lcdsim"), &["run", "-", "--trace"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(b"cmd 38 0C\ntext \"Hi\"")
        .unwrap();
    assert_says(
        &succeeded(child.wait_with_output().unwrap()),
        &[
            "Function set: 8-bit bus, 2 lines",
            "Write 'i' to DDRAM 01",
            "│Hi              │",
        ],
    );
}

#[test]
fn warnings_change_the_exit_status_only_when_denied() {
    let scratch = Scratch::with("a.lcd", format!("{HD}cmd A8\ncmd A8"));
    let output = scratch.run(&["run", "a.lcd"]);
    assert_says(
        &String::from_utf8_lossy(&output.stderr),
        &["a.lcd:2", "invalid-address", "2 times"],
    );
    assert_eq!(output.status.code(), Some(0));
    let denied = scratch.run(&["run", "a.lcd", "--deny-warnings"]);
    assert_eq!(denied.status.code(), Some(1));
}

#[test]
fn options_override_the_script() {
    let scratch = Scratch::with("a.lcd", format!("module dem16215\nrom a00\n{HD}text \"é\""));
    assert_eq!(
        scratch.json(&["a.lcd", "--module", "HD44780-8x2", "--rom", "A02"])["codes"][0],
        "E9 20 20 20 20 20 20 20"
    );
    let project = in_package("tests/fixtures/version-1.ron");
    let result = scratch.json(&[&project, "--screen", "2", "--rom", "ssd1803a-a"]);
    assert_eq!(result["rom"], "ssd1803a-a");
    scratch.write(
        "b.lcd",
        "oscillator 350; cmd 38; wait 40us; read status".replace(';', "\n"),
    );
    assert_eq!(scratch.json(&["b.lcd", "--oscillator", "190"])["reads"][0], "80");
    assert!(reported(&scratch.json(&["a.lcd", "--module", "dogs164w"]), "note").contains(&"rom-replaced"));
    assert_says(&scratch.refused(&["run", "a.lcd", "--rom", "epson"]), &["epson", "a00"]);
}

#[test]
fn every_spelling_of_bytes_times_and_quotes_is_read() {
    let bytes = play(HD, "DATA 41,0x42 $43 44h 0b01000101 0B 0Bh # comment");
    assert_eq!(bytes.screen().codes()[0][..7], *b"ABCDE\x0B\x0B");
    let times = play("", "wait 1s; wait 1.5 ms; wait 2us; wait 3µs; wait 4μs; WAIT 500NS");
    assert_eq!(times.elapsed().as_nanos(), 1_001_509_500);
    for quoted in [r#""a#\"b""#, r#"“a#\"b”"#, r#"„a#\"b“ # "c""#] {
        assert_eq!(lines(&play(HD, &format!("text {quoted}")))[0], "a#\"b", "{quoted}");
    }
}

#[test]
fn bad_statements_are_refused_with_file_line_and_cause() {
    for (statement, cause) in [
        ("cmd", "missing"),
        ("cmd 3G", "`3G`"),
        ("nibble 10", "`10`"),
        ("wait -1ms", "out of range"),
        ("wait 1,5ms", "point"),
        ("text hello", "quotes"),
        ("text \"open", "closing"),
        ("text \"\\n\"", "escape"),
        ("text \"\\x4\"", "two hex digits"),
        ("read data 99999999999", "limit"),
        ("i2c 80 00", "7-bit"),
        ("spi F8", "no SPI bus"),
        ("module dem16215", "before any traffic"),
        ("oscillator 99kHz", "100 to 600"),
        ("oscillator 601kHz", "100 to 600"),
        ("afe write clamp 256", "0 to 255"),
        ("afe sample nan", "voltage"),
        ("afe sample 0 x99999999", "limit"),
        ("reset now", "`now`"),
    ] {
        assert_says(
            &Scratch::with("a.lcd", format!("cmd 38\n{statement}\n")).refused(&["run", "a.lcd"]),
            &["a.lcd:2", cause],
        );
    }
}

#[test]
fn a_legacy_code_page_is_never_guessed() {
    for (encoding, rom, text) in [
        (encoding_rs::WINDOWS_1251, "cyrillic", "Жил"),
        (encoding_rs::WINDOWS_1252, "a02", "Größe"),
        (encoding_rs::SHIFT_JIS, "a00", "ｶﾀｶﾅ"),
    ] {
        let scratch = Scratch::with("a.lcd", encoding.encode(&format!("rom {rom}\n{HD}text \"{text}\"")).0);
        assert_says(&scratch.refused(&["run", "a.lcd"]), &["a.lcd:3", "--encoding"]);
        assert_eq!(
            strings(&scratch.json(&["a.lcd", "--encoding", encoding.name()])["text"])[0],
            text
        );
    }
}

#[test]
fn utf16_without_a_mark_and_old_line_endings_are_read() {
    let script = "cmd 38 0C\rtext \"ok\"\r";
    for bytes in [
        script.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        script.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        script.as_bytes().to_vec(),
    ] {
        assert_eq!(
            strings(&Scratch::with("a.lcd", bytes).json(&["a.lcd"])["text"])[0],
            "ok"
        );
    }
}

#[test]
fn a_part_number_gives_its_size_and_rom() {
    let scratch = Scratch::with("a.lcd", format!("{HD}text \"Ж\""));
    let result = scratch.json(&["a.lcd", "--module", "scs02004a0fly30"]);
    assert_eq!(result["module"], "SCS02004A0FLY30");
    assert_eq!(result["rom"], "cyrillic");
    assert_eq!(strings(&result["text"]), ["Ж", "", "", ""]);
    assert_eq!(
        scratch.json(&["a.lcd", "--module", "SCS01602P0JEW15"])["rom"],
        "st7066u-0a"
    );
    for (number, cause) in [
        ("SGF32024A0JCW10", "position 2"),
        ("SCX01602P0JEW15", "position 3"),
        ("SCS02402P0JEW15", "positions 4-6"),
        ("SCS04004A0HLT10", "positions 7-8"),
        ("SCS01602U0JEW15", "positions 9-10"),
        ("SCS01602P0ZEW15", "position 11"),
        ("SCS01602P0JNW15", "positions 12-13"),
        ("SCS01602P0JEQ15", "position 13"),
        ("SCS01602P0JEWA5", "position 14"),
        ("SCS01602P0JEW1", "14 positions"),
    ] {
        assert_says(&scratch.refused(&["run", "a.lcd", "--module", number]), &[cause]);
    }
}

#[test]
fn a_users_own_module_is_a_file_and_no_code() {
    let spec = std::fs::read_to_string(in_package("presets/modules/hd44780-40x2.ron")).unwrap();
    let scratch = Scratch::with(
        "own.ron",
        spec.replace("columns: 40", "columns: 24")
            .replace("\"hd44780-40x2\"", "\"own-24x2\""),
    );
    scratch.write("a.lcd", HD);
    let result = scratch.json(&["a.lcd", "--module", "own.ron"]);
    assert_eq!(result["dots"][0].as_str().unwrap().len(), 120);
    for (good, bad, parts) in [
        ("columns: 40", "columns: 41", ["own.ron:7", "80 cells"]),
        ("dot: (0.6", "dot: (-0.6", ["own.ron", "dot"]),
        ("Hd44780u", "Ks0108", ["own.ron:5", "Ks0108"]),
    ] {
        scratch.write("own.ron", spec.replace(good, bad));
        assert_says(&scratch.refused(&["run", "a.lcd", "--module", "own.ron"]), &parts);
    }
}

#[test]
fn help_version_and_completions_are_there() {
    let scratch = Scratch::new();
    assert_says(&scratch.ok(&["--help"]), &["Examples:", "--listen"]);
    assert_says(&scratch.ok(&["--version"]), &[env!("CARGO_PKG_VERSION")]);
    assert_says(&scratch.ok(&["completions", "bash"]), &["--deny-warnings"]);
    assert_says(&scratch.refused(&["run", "absent.lcd"]), &["absent.lcd"]);
}

#[cfg(all(feature = "gui", target_os = "linux"))]
#[test]
fn with_no_display_the_message_says_what_to_do() {
    let output = Scratch::new()
        .command(env!("CARGO_BIN_EXE_lcdsim"), &[])
        .env_clear()
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert_says(&String::from_utf8_lossy(&output.stderr), &["no display", "lcdsim run"]);
}

#[test]
fn errors_have_a_kind() {
    use lcdsim::{ErrorKind, Module};
    let scratch = Scratch::with("legacy.ron", b"(id: \"\xE4\")");
    let kind = |name: &str| Module::load(scratch.path(name)).unwrap_err().kind();
    assert_eq!(kind("missing.ron"), ErrorKind::Io);
    assert_eq!(kind("legacy.ron"), ErrorKind::UnknownEncoding);
    assert_eq!(Module::find("no such module").unwrap_err().kind(), ErrorKind::Invalid);
}
