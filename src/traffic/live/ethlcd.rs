//! LCDproc's `ethlcd` connection: a command byte, for some an argument, and the command again as the answer.

use std::io::{Read, Write};
use std::net::TcpStream;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

use crate::rig::Event;
use crate::runtime::Key;

pub const PORT: u16 = 2425;

const INSTRUCTION: u8 = 1;
const DATA: u8 = 2;
const BUTTONS: u8 = 3;
const BACKLIGHT: u8 = 4;
const BEEP: u8 = 5;
const BACKLIGHT_OFF: u8 = 3;

/// Its bit among the buttons. In LCDd's key matrix these are 4_3, 4_2, 4_1, 5_2, 5_1 and 4_4.
pub fn button(key: Key) -> u8 {
    match key {
        Key::Down => 1,
        Key::Up => 2,
        Key::Enter => 4,
        Key::Right => 8,
        Key::Left => 16,
        Key::Back => 32,
    }
}

fn byte(mut socket: &TcpStream) -> Option<u8> {
    let mut byte = [0];
    socket.read_exact(&mut byte).ok().map(|()| byte[0])
}

/// Serves one client until it leaves, sends anything else, or `play` fails.
pub fn serve(mut socket: &TcpStream, buttons: &AtomicU8, mut play: impl FnMut(Event) -> Option<()>) -> Option<()> {
    loop {
        let command = byte(socket)?;
        let mut answer = vec![command];
        match command {
            INSTRUCTION => play(Event::Command(vec![byte(socket)?]))?,
            DATA => play(Event::Data(vec![byte(socket)?]))?,
            BACKLIGHT => play(Event::Backlight(byte(socket)? != BACKLIGHT_OFF))?,
            BEEP => _ = byte(socket)?,
            // A pressed button is low.
            BUTTONS => answer.push(!buttons.load(Relaxed)),
            _ => return None,
        }
        socket.write_all(&answer).ok()?;
    }
}
