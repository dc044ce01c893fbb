//! Firmware for other processors, which is refused as what it is.

use object::elf;

use crate::error::{Result, fail};

const ARM: &str = "an ARM microcontroller";
const STM32_FLASH: u32 = 0x0800_0000;
const PIC18_CONFIGURATION: u32 = 0x30_0000;
const PIC32_FLASH: u32 = 0x1D00_0000;
/// Of the mid-range PICs and of the enhanced ones, as byte addresses.
const PIC16_CONFIGURATIONS: [u32; 2] = [0x400E, 0x1_000E];
/// Only the start of a program is looked at.
const BYTES_JUDGED: usize = 512;
/// With fewer, an AVR's program could look like a PIC's by chance.
const FEWEST_PIC_BYTES: usize = 64;

fn refuse(chip: &str) -> Result<()> {
    fail!(
        "this is firmware for another chip, {chip}, and only AVRs are emulated. Record its bus with a logic analyser \
         and open the capture, or have its driver send to the live link (lcdsim --listen)"
    )
}

pub fn refuse_by_machine(machine: u16) -> Result<()> {
    const MICROCHIP_PIC: u16 = 204;
    const MICROCHIP_DSPIC: u16 = 118;
    const INTEL_8051: u16 = 165;
    let is = |known: elf::Machine| machine == known.0;
    refuse(match machine {
        _ if is(elf::EM_AVR) => return Ok(()),
        _ if is(elf::EM_ARM) => ARM,
        _ if is(elf::EM_XTENSA) => "an ESP32 or ESP8266",
        _ if is(elf::EM_RISCV) => "a RISC-V",
        _ if is(elf::EM_MSP430) => "an MSP430",
        _ if is(elf::EM_MIPS) => "a PIC32 or other MIPS",
        MICROCHIP_PIC | MICROCHIP_DSPIC => "a PIC",
        INTEL_8051 => "an 8051",
        _ => "which its ELF header does not call an AVR",
    })
}

/// A Cortex-M's vectors begin with a stack pointer in RAM and the odd address of its reset code.
fn has_arm_vectors(start: &[u8]) -> bool {
    matches!(*start, [stack, _, _, 0x10 | 0x20 | 0x24, reset, _, _, 0x00 | 0x08 | 0x10 | 0x60, ..] if stack % 4 == 0 && reset % 2 == 1)
}

/// Its words have 14 bits, where an AVR's jumps, branches, loads and stores all have a higher one set.
fn has_pic16_words(start: &[u8]) -> bool {
    start.iter().skip(1).step_by(2).all(|&high| high < 0x40) && start.iter().any(|&byte| byte != 0)
}

/// It opens with a jump, or with a MOV to a port or the accumulator, and has calls and returns.
fn is_8051(start: &[u8]) -> bool {
    const RET: u8 = 0x22;
    const AVR_RET: [u8; 2] = [0x08, 0x95];
    let opens_so = matches!(
        *start,
        [0x02, ..0xC0, ..] | [0x01 | 0x80 | 0x74 | 0x75 | 0x90 | 0xC2 | 0xD2 | 0x12, ..0x90, ..]
    );
    let is_long_jump = matches!(*start, [0x02, ..0xC0, ..]);
    opens_so && (is_long_jump || start.contains(&RET)) && !start.as_chunks().0.contains(&AVR_RET)
}

/// `blocks` are the file's bytes, each with its address.
pub fn refuse_by_content(blocks: &[(u32, &[u8])]) -> Result<()> {
    let Some(lowest) = blocks.iter().copied().map(|(address, _)| address).min() else {
        return Ok(());
    };
    let mut start = Vec::new();
    for (address, bytes) in blocks.iter().copied() {
        let offset = (address - lowest) as usize;
        if offset < BYTES_JUDGED {
            start.resize(start.len().max(offset + bytes.len()), 0);
            start[offset..offset + bytes.len()].copy_from_slice(bytes);
        }
    }
    let has = |wanted: u32| {
        blocks.iter().copied().any(|(address, bytes)| {
            wanted
                .checked_sub(address)
                .is_some_and(|offset| (offset as usize) < bytes.len())
        })
    };
    let is_pic16 =
        has_pic16_words(&start) && (start.len() >= FEWEST_PIC_BYTES || PIC16_CONFIGURATIONS.into_iter().any(has));
    match lowest {
        STM32_FLASH..0x0820_0000 => refuse("an STM32 (ARM)"),
        PIC32_FLASH..0x2000_0000 => refuse("a PIC32"),
        _ if has_arm_vectors(&start) => refuse(ARM),
        _ if has(PIC18_CONFIGURATION + 1) => refuse("a PIC18"),
        _ if is_pic16 => refuse("a PIC16"),
        0 if is_8051(&start) => refuse("an 8051"),
        _ => Ok(()),
    }
}

/// A file that is nothing but the contents of a flash, or a container of them.
pub fn refuse_binary(bytes: &[u8]) -> Result<()> {
    const ESPRESSIF_MAGIC: u8 = 0xE9;
    match bytes {
        [b'U', b'F', b'2', ..] => refuse("an RP2040 or other ARM microcontroller"),
        [ESPRESSIF_MAGIC, ..16, ..] => refuse("an ESP32 or ESP8266"),
        _ => refuse_by_content(&[(0, bytes)]),
    }
}
