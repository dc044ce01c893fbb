//! Glue for makers' SDKs on stand-in headers, and the embedded-hal adapters on our own board.

use super::KILN;
use super::case::{Case, STRICT};
use crate::support::*;

const HEADERS: [&str; 14] = [
    "main.h",
    "driver/gpio.h",
    "driver/spi_master.h",
    "driver/i2c_master.h",
    "esp_rom_sys.h",
    "esp_timer.h",
    "freertos/FreeRTOS.h",
    "freertos/task.h",
    "nvs_flash.h",
    "hardware/flash.h",
    "hardware/sync.h",
    "hardware/spi.h",
    "hardware/i2c.h",
    "pico/stdlib.h",
];
const LABELS: &str = "RS E D4 D5 D6 D7 CS RESET UP DOWN LEFT RIGHT ENTER BACK LIGHT";

fn write_stand_ins(case: &Case) {
    case.copy_harness();
    let labels = joined(LABELS.split(' '), |name| {
        format!("#define LCD_{name}_GPIO_Port \"{name}\"\n#define LCD_{name}_Pin 1\n")
    });
    let numbers = joined(0..40, |number| format!("#define GPIO_NUM_{number} {number}\n"));
    for header in HEADERS {
        std::fs::create_dir_all(case.scratch.path(header).parent().unwrap()).unwrap();
        case.scratch
            .write(header, format!("#include \"sdk.h\"\n{labels}{numbers}"));
    }
}

#[test]
fn glue_takes_keys_and_keeps_a_value_through_a_power_cycle() {
    for (library, main) in [
        (
            "stm32-hal",
            "int main(void) { lcd_board_begin(); for (;;) lcd_board_poll(); }",
        ),
        ("esp-idf", "int main(void) { app_main(); }"),
        ("pico-sdk", ""),
    ] {
        for (module, bus) in [(None, "4bit"), (None, "i2c"), (Some("dogs164w"), "spi")] {
            let case = Case::new(in_package(KILN), module);
            write_stand_ins(&case);
            case.export(&format!("--to c --library {library} --bus {bus} -o glue/"));
            case.scratch
                .write("main.c", format!("#include \"glue/lcd_board.c\"\n{main}\n"));
            let pressed = case.shell(&format!(
                "gcc -std=c99 {STRICT} -I. main.c glue/lcd_screens.c && KEYS=1 ./a.out"
            ));
            let after_power_cycle = case.shell("./a.out");
            for (recording, options) in [
                (pressed, "--press enter,down,enter"),
                (after_power_cycle, "--set mode=Timed"),
            ] {
                assert_eq!(
                    case.replay(&recording, bus, 190)[0].dots,
                    case.dots(options),
                    "{library} by {bus}"
                );
            }
        }
    }
}

#[test]
#[ignore = "builds a crate of its own; .ci/run runs it"]
fn the_embedded_hal_adapters_draw_on_our_board() {
    let pins = |names: &str| joined(names.split(' '), |name| format!("board.pin(Pin::{name}), "));
    let parallel = |strobes, data| {
        format!(
            "screens::ParallelBus::new(board.pin(Pin::Rs), [{}], [{}], board.delay())",
            pins(strobes),
            pins(data)
        )
    };
    let on_i2c = "screens::I2cBus::new(board.i2c(), screens::I2C_ADDRESS, board.delay())";
    let scratch = Scratch::new();
    let (root, program) = (in_package(""), include_str!("../../harness/on_hal.rs.txt"));
    let manifest = format!(
        "[package]\nname = \"adapters\"\nedition = \"2021\"\n[[bin]]\nname = \"adapters\"\npath = \"main.rs\"\n\
         [dependencies]\nembedded-hal = \"1\"\nlcdsim = {{ path = {root:?}, default-features = false }}\n\
         [profile.dev]\ndebug = false\n"
    );
    scratch.write("Cargo.toml", manifest);
    std::fs::copy(in_package("Cargo.lock"), scratch.path("Cargo.lock")).unwrap();
    for (module, bus, adapter) in [
        ("hd44780-20x4", "4bit", parallel("E", "D4 D5 D6 D7")),
        ("hd44780-40x4", "8bit", parallel("E E2", "D0 D1 D2 D3 D4 D5 D6 D7")),
        ("hd44780-20x4", "i2c", on_i2c.into()),
        (
            "dogs164w",
            "spi",
            "screens::SpiBus::new(board.spi(), board.delay())".into(),
        ),
    ] {
        let case = Case::new(in_package(KILN), Some(module));
        scratch.write(
            "screens.rs",
            case.export(&format!("--to rust --library embedded-hal --bus {bus}")),
        );
        scratch.write(
            "main.rs",
            program
                .replace("MODULE", module)
                .replace("= BUS", &format!("= {adapter}")),
        );
        let build = in_package("target/adapters");
        let dots = succeeded(
            scratch
                .command("cargo", &["run", "--quiet", "--offline", "--target-dir", &build])
                .output()
                .unwrap(),
        );
        assert_eq!(
            dots.lines().collect::<Vec<_>>(),
            case.dots("--press enter"),
            "{module} by {bus}"
        );
    }
}
