//! Sends a frame a few bytes at a time, so that the rest of the firmware is not kept waiting.

use super::table::Table;
use super::{Frame, Port, Runtime};

/// A frame that is on its way, and what it was drawn for.
#[derive(Clone)]
struct Parcel {
    frame: Frame,
    screen: u8,
    language: u8,
    page: u8,
    sent: usize,
}

#[derive(Clone, Default)]
pub struct Pacer(Option<Parcel>);

/// Lets through the bytes whose numbers are in a range. The same frame gives the same bytes each time.
struct Window<'a, P> {
    port: &'a mut P,
    range: core::ops::Range<usize>,
    count: usize,
}

impl<P: Port> Window<'_, P> {
    fn admits(&mut self) -> bool {
        self.count += 1;
        self.range.contains(&(self.count - 1))
    }
}

impl<P: Port> Port for Window<'_, P> {
    fn command(&mut self, byte: u8) {
        if self.admits() {
            self.port.command(byte);
        }
    }

    fn data(&mut self, byte: u8) {
        if self.admits() {
            self.port.data(byte);
        }
    }

    fn select(&mut self, chips: u8) {
        if self.count < self.range.end {
            self.port.select(chips);
        }
    }
}

impl Pacer {
    /// Whether a frame has been begun, and not all sent.
    pub fn is_busy(&self) -> bool {
        self.0.is_some()
    }

    /// Goes on with the frame that is on its way, or begins that of `step`. It sends at most `bytes`.
    pub fn send<T, M>(&mut self, runtime: &mut Runtime<T, M>, step: u32, bytes: usize, port: &mut impl Port)
    where
        T: AsRef<[u8]>,
        M: AsRef<[u8]> + AsMut<[u8]>,
    {
        let parcel = self.0.get_or_insert_with(|| Parcel {
            frame: runtime.frame(step),
            screen: runtime.position.screen,
            language: runtime.language,
            page: runtime.page,
            sent: 0,
        });
        let end = parcel.sent.saturating_add(bytes);
        let mut window = Window {
            port,
            range: parcel.sent..end,
            count: 0,
        };
        let table = Table::new(runtime.table.as_ref(), parcel.language).on_page(parcel.page);
        let mut glass = runtime.glass.clone();
        glass.show(&parcel.frame, table, table.screen(parcel.screen), &mut window);
        parcel.sent = end;
        if window.count <= end {
            runtime.glass = glass;
            self.0 = None;
        }
    }
}
